import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, TestServer } from '../testing/server.js';
import { until } from '../testing/until.js';
import { STATION } from './station.js';

let server: TestServer;
beforeAll(async () => {
  server = await TestServer.start({ scheduler: true });
});
afterAll(() => server?.stop());

const file = (name, content) => (writeFileSync(join(server.folder, name), content), name);
const json = async (...args) => JSON.parse((await server.cli([...args, '--json'])).stdout);

test('the example, pushed, is decided byte for byte as its files are', async () => {
  const files = ['vehicle.yaml', 'science.yaml'].map((name) => join(ROOT, 'examples/ace', name));
  const pushed = await server.cli(['push', ...files, '--plan', 'ace', '--wait']);
  for (const format of [['--json'], []]) {
    const [local, served] = await Promise.all([
      server.cli(['schedule', ...files, ...format]),
      server.cli(['timeline', '--plan', 'ace', ...format]),
    ]);
    expect(served).toEqual(local);
    expect(pushed.status).toBe(local.status);
  }
  const version = await server.admin.version('ace');
  expect((await server.cli(['push', ...files, '--plan', 'ace'])).stdout).toContain('already');
  expect(await server.admin.version('ace')).toBe(version);
});

test('rejections and odd names come back as `schedule` gives them, with exit status 1', async () => {
  const path = join(ROOT, 'test/cases/rules/odd-names.yaml');
  expect(await server.cli(['push', path, '--plan', 'odd', '--wait'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('1 scheduled, 2 rejected'),
  });
  expect(await server.cli(['timeline', '--plan', 'odd', '--json'])).toEqual(
    await server.cli(['schedule', path, '--json']),
  );
});

test('a faulty push lists each fault with its place and a suggestion, and stores nothing', async () => {
  const name = file(
    'faulty.yaml',
    STATION.replace('use: crew }] }\n  anneal', 'use: crow }] }\n  anneal').replace('2h', '2'),
  );
  const [pushed, validated] = await Promise.all([
    server.cli(['push', name, '--plan', 'faulty']),
    server.cli(['validate', name]),
  ]);
  expect(pushed).toEqual(validated);
  expect(pushed).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^faulty.yaml:12:\d+: .*Did you mean "crew"/),
  });
  expect((await server.admin.query('{ plans { id } }')).plans).not.toContainEqual({ id: 'faulty' });
});

test('a file in UTF-16 is the same plan', async () => {
  const plan = await server.plan(STATION);
  const name = file('wide.yaml', Buffer.from(`\ufeff${STATION}`, 'utf16le'));
  expect(await json('push', name, '--plan', plan)).toMatchObject({ changes: 0 });
});

test('a stale pull is merged, and refused where it would overwrite', async () => {
  const plan = await server.plan(STATION);
  const pulled = (await server.cli(['pull', '--plan', plan])).stdout;
  const ana = await server.member(plan, 'ana', ['PLANNER']);
  await ana.edit(plan, 'updateResource', { id: 'water', initial: '7' });

  expect(await server.admin.push(plan, pulled.replace('capacity: 1000', 'capacity: 1100'))).toMatchObject({
    changes: 1,
  });
  const name = file('stale.yaml', pulled.replace('initial: 5', 'initial: 6'));
  expect(await server.cli(['push', name, '--plan', plan])).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/resource water +initial +"6" +"7" +ana/),
  });
  expect((await json('pull', '--plan', plan)).resources).toMatchObject({
    power: { capacity: 1100 },
    water: { initial: 7 },
  });
  expect(await json('push', name, '--plan', plan, '--force')).toMatchObject({ changes: 2 });
});

test('a pull that is pushed again does not claim that the plan is in line with it', async () => {
  const plan = await server.plan(STATION);
  const { document } = await server.admin.read(plan, 'document');
  expect(await server.admin.push(plan, document.replace('capacity: 1000', 'capacity: 1100'))).toMatchObject({
    notes: [],
  });
  expect(await server.cli(['push', file('reverted.yaml', document), '--plan', plan])).toMatchObject({
    stdout: expect.stringContaining('unchanged'),
    stderr: expect.stringContaining('Pull it again'),
  });
});

test('a timeline that a change of the world has broken says so, with exit status 1', async () => {
  const plan = await server.plan(`${STATION}requests: [{ id: hot, activity: anneal }]`);
  await server.admin.decided(plan);
  await server.admin.edit(plan, 'updateResource', { id: 'power', capacity: '100' });
  expect(await server.cli(['timeline', '--plan', plan, '--json'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('1 request is broken: hot'),
  });
});

test('a pull starts another plan', async () => {
  const { document } = await server.admin.read(await server.plan(STATION), 'document');
  expect(await server.admin.push('copy', document)).toMatchObject({ created: true });
});

test('the past is read by version or by instant', async () => {
  const plan = await server.plan(`${STATION}requests: [{ id: a, activity: sample }]`);
  await server.admin.decided(plan);
  const history = await json('history', '--plan', plan);
  const { version, at } = history.at(-1);
  expect(history.map((event) => event.version)).toEqual(history.map((_, index) => index + 1));
  expect(history.at(-1)).toMatchObject({ type: 'RequestScheduled', actor: 'satrn:scheduler' });
  await until(() => Date.now() > Date.parse(at));
  await server.admin.push(
    plan,
    `${STATION.replace('initial: 5', 'initial: 9')}requests: [{ id: b, activity: sample }]`,
  );
  await server.admin.decided(plan);

  for (const when of [String(version), at]) {
    expect((await json('pull', '--plan', plan, '--at', when)).resources.water.initial).toBe(5);
    expect((await json('timeline', '--plan', plan, '--at', when)).results).toHaveLength(1);
  }
  expect(await server.cli(['pull', '--plan', plan, '--at', '2001-01-01'])).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('did not exist'),
  });
  expect(await server.cli(['pull', '--plan', plan, '--at', 'noon'])).toMatchObject({ status: 2 });
});

test('a request that was changed in the files is left alone, and the push says so', async () => {
  const plan = await server.plan(`${STATION}requests: [{ id: a, activity: sample }]`);
  expect(await server.admin.push(plan, `${STATION}requests: [{ id: a, activity: anneal }]`)).toMatchObject({
    submitted: [],
    notes: [expect.stringContaining('"a" differs')],
  });
});

test('a server that refuses or is not there is exit status 3', async () => {
  const pull = ['pull', '--plan', 'ace'];
  const replies = await Promise.all([
    server.cli(pull, { token: 'wrong' }),
    server.cli(['pull', '--plan', 'nowhere']),
    server.cli(pull, { env: { SATRN_URL: '', SATRN_TOKEN: '' } }),
    server.cli(pull, { env: { SATRN_URL: `${server.url}/elsewhere` } }),
  ]);
  for (const reply of replies)
    expect(reply).toMatchObject({ status: 3, stdout: '', stderr: expect.stringMatching(/^[^\n]+\n$/) });
});

describe('the timeline', () => {
  const TASKS = `query ($plan: ID!, $from: Instant, $to: Instant, $after: String) {
    plan(id: $plan) { timeline { tasks(from: $from, to: $to, first: 7, after: $after) { nodes { id start end } pageInfo { hasNextPage endCursor } } } }
  }`;
  const allPages = async (variables) => {
    const tasks = [];
    for (let after, more = true; more;) {
      const { nodes, pageInfo } = (await server.admin.query(TASKS, { ...variables, after })).plan.timeline.tasks;
      tasks.push(...nodes);
      ({ endCursor: after, hasNextPage: more } = pageInfo);
    }
    return tasks;
  };

  test('gives the tasks of any range in order, each once, whatever the pages', async () => {
    const plan = await server.plan({
      satrn: 1,
      plan: { start: '2027-03-01', end: '2027-03-02' },
      activities: { blink: { duration: 0 }, look: { duration: '40m' } },
      sequences: {
        watch: {
          items: {
            mark: { activity: 'blink' },
            look: { activity: 'look', repeat: { min: 4, max: 4, separation: '1h' } },
          },
        },
      },
      requests: Array.from({ length: 12 }, (_, index) => ({
        id: `r${index}`,
        sequence: 'watch',
        window: { start: `2027-03-01T0${(index * 7) % 10}:00` },
      })),
    });
    await server.admin.decided(plan);
    const { requests } = await server.admin.read(plan, 'requests { nodes { occurrences { id kind start end } } }');
    const tasks = requests.nodes
      .flatMap(({ occurrences }) => occurrences.slice(1))
      .map(({ id, start, end }) => ({ id, start, end }))
      .sort((a, b) => a.start.localeCompare(b.start));
    expect(tasks).toHaveLength(60);
    expect(await allPages({ plan })).toEqual(tasks);
    const [from, to] = ['2027-03-01T03:00:00Z', '2027-03-01T07:00:00Z'];
    expect(await allPages({ plan, from, to })).toEqual(
      tasks.filter(({ start, end }) => start < to && (end > from || start === from)),
    );
  });

  test('leads from a task to what it needs, and from a request to what it pinned', async () => {
    const plan = await server.plan(STATION);
    await server.admin.succeed('submitRequest', {
      plan,
      input: { id: 'r', kind: 'SEQUENCE', model: 'study', window: { start: { event: 'pass', edge: 'END' } } },
    });
    await server.admin.decided(plan);
    const fields =
      'status outdated window { start { event edge } } decision { readVersion } pins { element { kind name } revision } occurrences { item start needs { kind name amount mode } }';
    const { request } = await server.admin.read(plan, `request(id: "r") { ${fields} }`);
    expect(request).toMatchObject({
      status: 'SCHEDULED',
      outdated: false,
      window: { start: { event: 'pass', edge: 'END' } },
    });
    expect(request.pins).toContainEqual({ element: { kind: 'MODE', name: 'heat' }, revision: 1 });
    expect(request.occurrences.find(({ item }) => item === 'second').needs).toMatchObject([
      { kind: 'EQUIPMENT', name: 'oven', mode: 'heat' },
      { kind: 'HOLD', name: 'power', amount: '400' },
    ]);
  });
});

test('the command line finds the local server, and sends its token to no other', async () => {
  file('server.url', server.url);
  const env = { SATRN_DATA: server.folder, SATRN_URL: '', SATRN_TOKEN: '' };
  expect((await server.cli(['token', 'list'], { env })).status).toBe(0);
  const other = { ...env, SATRN_URL: server.url.replace('127.0.0.1', 'localhost') };
  expect(await server.cli(['token', 'list'], { env: other })).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('Set SATRN_TOKEN'),
  });
  expect(server.log).not.toContain(readFileSync(join(server.folder, 'admin.token'), 'utf8').trim());
});
