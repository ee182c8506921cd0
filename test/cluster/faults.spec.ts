import { setTimeout } from 'node:timers/promises';
import { count } from '../store/helpers.js';
import { decidedIn, historyOf, workPlan } from '../testing/ledger.js';
import { until } from '../testing/until.js';
import { GIVEN_BROKERS, useKafka } from './kafka/use-kafka.js';
import { Load } from './load.js';
import { SESSION_MILLISECONDS, Site } from './site.js';

const KAFKA_CALLS = 'satrn_queue_calls_total{source="kafka"}';
const kafka = useKafka();
const site = new Site();
let plans = 0;
let loads: Load[];

beforeAll(() => site.start(kafka.environment));
afterAll(() => site.stop());

const progress = (some = loads) => Promise.all(some.map((load) => load.progress()));

beforeEach(async () => {
  loads = await Promise.all(count(3).map(() => new Load(site.nodes, `plan-${++plans}`).start()));
  await progress();
});

afterEach(() => Promise.all(loads.map((load) => load.stop())));

/**
 * Every process is ready again and calls flow through Kafka. Every acknowledged command is there once, every request is
 * decided once and in order, the subscribers on both APIs have seen each event once, and the audit passes.
 */
async function expectRecovery() {
  await site.ready();
  const calls = await site.total(KAFKA_CALLS);
  await until(async () => (await site.total(KAFKA_CALLS)) > calls, 120);
  await progress();
  const histories = await Promise.all(loads.map((load) => load.check()));
  for (const [index, { plan }] of loads.entries()) {
    const audit = await site.nodes[index % 2].cli(['audit', '--plan', plan]);
    expect(audit).toMatchObject({ status: 0, stdout: expect.stringContaining(histories[index].at(-1).hash) });
  }
  return histories;
}

/** Puts a hard request in the first plan, and returns the process that is solving it. */
async function hold(request: string) {
  await loads[0].submit(request);
  return (await site.gates.solvers(request))[0];
}

test('with no fault, both schedulers take a share of the plans', async () => {
  loads.push(...(await Promise.all(count(3).map(() => new Load(site.nodes, `plan-${++plans}`).start()))));
  await expectRecovery();
  expect(Math.min(...(await site.counts('satrn_decisions_total{status="scheduled"}')))).toBeGreaterThan(0);
  for (const node of site.nodes) expect(node.log).not.toContain(node.admin.token);
});

test('a scheduler is killed in mid-solve', async () => {
  const node = site.nodeOf(await hold('held-killed'));
  await node.kill('scheduler');
  await site.gates.solvers('held-killed', 2);
  site.gates.open('held-killed');
  await progress();
  await node.run('scheduler');
  await expectRecovery();
});

test('an API is killed with its relay, and then the other', async () => {
  for (const node of site.nodes) {
    await node.kill('api');
    const before = loads[0].acknowledged.length;
    await until(() => loads[0].acknowledged.length > before + 4);
    await node.run('api');
  }
  await expectRecovery();
});

(GIVEN_BROKERS ? test.skip : test)('the broker is killed and restarted', async () => {
  await kafka.broker.kill();
  await until(async () => (await site.readiness()).every((status) => status === 503));
  expect(await site.readiness('?exclude=kafka')).toEqual([200, 200, 503, 503]);
  const before = loads[0].acknowledged.length;
  await until(() => loads[0].acknowledged.length > before + 4);
  await kafka.broker.start();
  await expectRecovery();
});

test('the store is restarted', async () => {
  site.store.stop();
  await until(async () => (await site.readiness()).every((status) => status === 503));
  await site.store.start();
  await expectRecovery();
});

test('the replies to appends are lost', async () => {
  let appends = 0;
  site.store.appendFault = () => (['lose-reply', 'time-out'] as const)[appends++ % 5];
  await until(() => appends > 100);
  await progress();
  site.store.appendFault = () => undefined;
  await expectRecovery();
});

test('a push too large for one append is decided, and read whole on the other API', async () => {
  const [here, there] = site.nodes.map((node) => node.admin);
  const document = workPlan(['a', 'b']);
  for (const n of count(30)) document.activities[`long-${n}`] = { duration: '1h', description: 'x'.repeat(50_000) };
  await here.push('large', document);
  expect(site.store.log.names()).toContainEqual(expect.stringContaining('.parts-'));
  await there.decided('large');
  expect(decidedIn(await historyOf(there, 'large'))).toEqual(['a', 'b']);
  expect((await site.nodes[1].cli(['audit', '--plan', 'large'])).status).toBe(0);
});

test('messages come twice, out of order and to the wrong partition', async () => {
  const messages = loads.flatMap(({ plan }) =>
    [9, 9, 3, 1_000_000, 1].map((version) => ({ key: plan, value: JSON.stringify({ plan, version }) })),
  );
  for (const partition of [undefined, 0, 1, undefined]) {
    await kafka.send(
      site.topic,
      messages.map((message) => ({ ...message, partition })),
    );
    await progress();
  }
  await expectRecovery();
});

test('malformed messages are counted and passed over', async () => {
  const malformed = ['not JSON', '{"plan":7}', 'null', null, Buffer.from([0xff, 0xfe])];
  const values = [...malformed, '{"plan":"no such plan"}'];
  await kafka.send(
    site.topic,
    values.map((value) => ({ key: loads[0].plan, value })),
  );
  await until(async () => (await site.total('satrn_queue_malformed_messages_total')) >= malformed.length);
  await expectRecovery();
});

test('a request crashes the engine', async () => {
  await loads[0].submit('throw-1');
  const [events] = await expectRecovery();
  expect(events.filter(({ type }) => type === 'RequestFailed')).toMatchObject([{ requestId: 'throw-1' }]);
});

test("a solve outlasts the consumer group's timeout, while the other plans go on", async () => {
  await hold('held-long');
  await setTimeout(1.5 * SESSION_MILLISECONDS);
  await progress(loads.slice(1));
  site.gates.open('held-long');
  await expectRecovery();
});

test('a scheduler freezes in mid-solve, is replaced, and then wakes with its answer', async () => {
  const pid = await hold('held-frozen');
  process.kill(pid, 'SIGSTOP');
  try {
    await site.gates.solvers('held-frozen', 2);
    site.gates.open('held-frozen');
    await progress();
  } finally {
    process.kill(pid, 'SIGCONT');
  }
  await expectRecovery();
});

test('the topic is deleted', async () => {
  await kafka.deleteTopic(site.topic);
  await progress();
  await expectRecovery();
});

test('presence reaches a user on the other API', async () => {
  const { plan } = loads[0];
  const [here, there] = site.nodes.map((node) => node.client(node.admin.token));
  const { received } = there.subscribe(`subscription { presence(plan: "${plan}") { user session } }`);
  await until(async () => {
    await here.succeed('setPresence', { plan, session: 'window-1' }, 'seconds');
    return received.at(-1)?.length;
  });
  expect(received.at(-1)).toEqual([{ user: 'admin', session: 'window-1' }]);
  await here.succeed('setPresence', { plan, session: 'window-1', present: false }, 'seconds');
  await until(() => received.at(-1).length === 0);
});

test('SIGTERM stops a node cleanly under load', async () => {
  const [node] = site.nodes;
  expect(await Promise.all([node.kill('scheduler', 'SIGTERM'), node.kill('api', 'SIGTERM')])).toEqual([0, 0]);
  await Promise.all([node.run('api'), node.run('scheduler')]);
  await expectRecovery();
});
