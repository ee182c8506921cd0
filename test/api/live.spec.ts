import { once } from 'node:events';
import WebSocket from 'ws';
import { TestServer } from '../testing/server.js';
import { until } from '../testing/until.js';
import { STATION } from './station.js';

let server: TestServer;
let plan: string;
beforeAll(async () => {
  server = await TestServer.start();
});
beforeEach(async () => {
  plan = await server.plan(STATION);
});
afterAll(() => server?.stop());

const UPDATES =
  'subscription ($plan: ID!, $after: Int) { planUpdates(plan: $plan, after: $after) { version events { version type } } }';
const versionsOf = ({ received }) => received.flatMap(({ events }) => events.map(({ version }) => version));
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
const reached = (subscription, version) =>
  until(() => subscription.ended ?? subscription.received.at(-1)?.version >= version);
const create = (name, client = server.admin) =>
  client.succeed('createActivity', { plan, baseVersion: 1, input: { name } });
const subscribers = (count, at = server) => until(async () => (await at.metric('satrn_subscribers')) === count);

test('a subscription resumes from any version with no gap and no repeat, while edits go on', async () => {
  const activities = Object.fromEntries(range(1, 4500).map((index) => [`a${index}`, {}]));
  plan = await server.plan({ satrn: 1, plan: { start: '2027-03-01', end: '2027-03-02' }, activities });
  const starts = [0, 7, 2600, 4503];
  const editing = Promise.all(range(1, 50).map((index) => create(`b${index}`)));
  const subscriptions = starts.map((after) => server.admin.subscribe(UPDATES, { plan, after }));
  await editing;
  const version = await server.admin.version(plan);
  for (const [index, subscription] of subscriptions.entries()) {
    await reached(subscription, version);
    expect(versionsOf(subscription)).toEqual(range(starts[index] + 1, version));
    subscription.stop();
  }
  const ahead = server.admin.subscribe(UPDATES, { plan, after: version + 1 });
  expect(await until(() => ahead.ended)).toMatchObject([{ extensions: { code: 'INVALID' } }]);
});

test('subscribers who share an update each get what they asked for and may see', async () => {
  const tia = await server.member(plan, 'tia', ['TASK_EXPERT'], ['lab']);
  const query = `subscription ($plan: ID!, $after: Int, $named: Boolean!) {
    planUpdates(plan: $plan, after: $after) { goneModels models { id name @include(if: $named) } }
  }`;
  const after = await server.admin.version(plan);
  const subscriptions = [
    [server.admin, true],
    [server.admin, false],
    [tia, true],
  ].map(([client, named]) => (client as typeof tia).subscribe(query, { plan, after, named }));
  await subscribers(3);
  await server.admin.edit(plan, 'updateSequence', { id: 'study', team: 'galley' });
  await until(() => subscriptions.every(({ received }) => received.length));
  expect(subscriptions.map(({ received }) => received[0])).toEqual([
    { goneModels: [], models: [{ id: 'study', name: 'study' }] },
    { goneModels: [], models: [{ id: 'study' }] },
    { goneModels: ['study'], models: [] },
  ]);
  subscriptions.forEach(({ stop }) => stop());
});

test('opening and closing 200 subscriptions leaves no listener behind', async () => {
  await subscribers(0);
  const clients = range(1, 20).map(() => server.client(server.admin.token));
  const presence = 'subscription ($plan: ID!) { presence(plan: $plan) { user } }';
  const subscriptions = clients.flatMap((client) =>
    range(1, 10).map((index) => client.subscribe(index % 2 ? UPDATES : presence, { plan })),
  );
  await subscribers(200);
  subscriptions.slice(0, 95).forEach(({ stop }) => stop());
  await subscribers(105);
  await Promise.all(clients.map((client) => client.close()));
  await subscribers(0);
  expect(server.log).not.toMatch(/"level":"(warn|error)"/);
});

test('a client that stops reading is cut off with a reason, holds up nobody, and can resume', async () => {
  const strict = await TestServer.start({ folder: server.folder, env: { SATRN_LIMIT_SLOW_CLIENT_SECONDS: '2' } });
  try {
    const socket = new WebSocket(`${strict.url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws');
    const slow = { received: [] };
    await once(socket, 'open');
    socket.send(
      JSON.stringify({ type: 'connection_init', payload: { authorization: `Bearer ${server.admin.token}` } }),
    );
    await once(socket, 'message');
    socket.on('message', (text) => slow.received.push(JSON.parse(String(text)).payload.data.planUpdates));
    socket.send(
      JSON.stringify({ id: '1', type: 'subscribe', payload: { query: UPDATES, variables: { plan, after: 0 } } }),
    );
    await until(() => slow.received.length);
    socket.pause();
    await create('while it sleeps', strict.admin);
    await subscribers(0, strict);
    const { version } = await create('after it is gone', strict.admin);
    socket.resume();
    const [code, reason] = await once(socket, 'close');
    expect([code, String(reason)]).toEqual([1013, expect.stringContaining('slowClientSeconds')]);

    const resumed = server.admin.subscribe(UPDATES, { plan, after: slow.received.at(-1).version });
    await reached(resumed, version);
    expect([...versionsOf(slow), ...versionsOf(resumed)]).toEqual(range(1, version));
    resumed.stop();
  } finally {
    await strict.stop();
  }
});

test('presence shows who has what open, ends with the socket, and is not stored', async () => {
  const ana = await server.member(plan, 'ana', ['PLANNER']);
  const version = await ana.version(plan);
  const watcher = server.admin.subscribe(
    'subscription ($plan: ID!) { presence(plan: $plan) { user model selection } }',
    { plan },
  );
  await until(() => watcher.received.length);
  ana.subscribe('subscription ($plan: ID!) { presence(plan: $plan) { user } }', { plan });
  ana.subscribe(
    'mutation ($plan: ID!) { setPresence(plan: $plan, session: "tab", model: "study", selection: ["first"]) { __typename } }',
    { plan },
  );
  await until(() => watcher.received.length === 2);
  await ana.close();
  await until(() => watcher.received.length === 3);
  expect(watcher.received).toEqual([[], [{ user: 'ana', model: 'study', selection: ['first'] }], []]);
  expect(await ana.version(plan)).toBe(version);
});
