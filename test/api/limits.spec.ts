import { getIntrospectionQuery } from 'graphql';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readLimits } from '../../apps/api/src/limits/limits.js';
import { ROOT, TestServer } from '../testing/server.js';
import { until } from '../testing/until.js';
import { STATION } from './station.js';

let server: TestServer;
let plan: string;
beforeAll(async () => {
  const env = {
    SATRN_LIMIT_BODY_BYTES: '100000',
    SATRN_LIMIT_QUEUED_REQUESTS: '2',
    SATRN_LIMIT_EDITS_PER_BATCH: '3',
    SATRN_LIMIT_SUBSCRIPTIONS: '3',
  };
  server = await TestServer.start({ env });
  plan = await server.plan(STATION);
});
afterAll(() => server?.stop());

const over = (limit) => [
  { message: expect.stringContaining(`limit: ${limit}`), extensions: { code: 'LIMIT_EXCEEDED', limit } },
];
const nested = (levels) =>
  `{ plan(id: "${plan}") { activities { ${'requires { '.repeat(levels)} id ${'}'.repeat(levels)} } } }`;
const doubling = (levels) =>
  `{ me { ...f0 } } ${Array.from({ length: levels }, (_, index) => `fragment f${index} on Me { ...f${index + 1} ...f${index + 1} }`).join(' ')} fragment f${levels} on Me { user }`;

test('the manual states every limit', () => {
  const manual = readFileSync(join(ROOT, 'docs/limits.md'), 'utf8');
  for (const [limit, max] of Object.entries(readLimits({})))
    expect(manual).toMatch(new RegExp(`\`${limit}\` +\\| ${max.toLocaleString('en')} `));
});

test.each([
  ['queryDepth', () => nested(30)],
  [
    'queryCost',
    () => `{ plan(id: "${plan}") { ${Array.from({ length: 20 }, (_, index) => `a${index}: document`).join(' ')} } }`,
  ],
  ['queryCost', () => doubling(60)],
  ['queryTokens', () => `{ ${'me { user } '.repeat(2000)} }`],
])('past %s, the refusal names it, over HTTP and over a socket', async (limit, query) => {
  expect(await server.admin.send(query())).toMatchObject({ status: 400, errors: over(limit) });
  const socket = server.admin.subscribe(query());
  expect(await until(() => socket.ended)).toMatchObject(over(limit));
});

test('the size of a page counts, also as a variable', async () => {
  const fields = Array.from({ length: 60 }, (_, index) => `a${index}: id`).join(' ');
  const query = `query ($first: Int! = 10000) { plan(id: "${plan}") { requests(first: $first) { nodes { ${fields} } } } }`;
  expect((await server.admin.send(query)).errors).toMatchObject(over('queryCost'));
  expect((await server.admin.send(query, { first: 10 })).errors).toBeUndefined();
});

test('what tools and editors ask is within the limits', async () => {
  for (const query of [getIntrospectionQuery(), nested(12)])
    expect((await server.admin.send(query)).errors).toBeUndefined();
});

test('a body that is too large, too deep or not JSON is refused', async () => {
  expect(await server.admin.send('{ me { user } }', { padding: 'x'.repeat(100_000) })).toMatchObject({
    status: 413,
    errors: over('bodyBytes'),
  });
  const post = (body) =>
    fetch(`${server.url}/graphql`, {
      method: 'POST',
      body,
      headers: { 'content-type': 'application/json', authorization: `Bearer ${server.admin.token}` },
    });
  const deep = await post(`{"query":"{ me { user } }","variables":{"a":${'['.repeat(40_000)}${']'.repeat(40_000)}}}`);
  expect(await deep.json()).toMatchObject({ errors: over('variableDepth') });
  for (const body of ['{"query":', '[]', '{"query":7}', JSON.stringify({ query: '{'.repeat(4000) })]) {
    const response = await post(body);
    expect([response.status, await response.text()]).toEqual([
      400,
      expect.not.stringMatching(/stacktrace|node_modules/),
    ]);
  }
});

test('a document with too many aliases or too much nesting is refused with its place', async () => {
  const aliases = Array.from(
    { length: 12 },
    (_, index) => `x-${index + 1}: &a${index + 1} [${Array(9).fill(`*a${index}`)}]`,
  ).join('\n');
  for (const extra of [`x-0: &a0 x\n${aliases}`, `x-deep: ${'['.repeat(5000)}${']'.repeat(5000)}`]) {
    expect(await server.admin.push('bomb', STATION + extra)).toMatchObject({
      code: 'INVALID',
      faults: [{ file: 'plan.yaml', line: expect.any(Number) }],
    });
  }
});

test("one team's full queue does not stop another's", async () => {
  const ask = (id, model) => server.admin.mutate('submitRequest', { plan, input: { id, kind: 'ACTIVITY', model } });
  const answers = [
    await ask('a', 'sample'),
    await ask('b', 'sample'),
    await ask('c', 'sample'),
    await ask('d', 'secret-recipe'),
  ];
  expect(answers.map(({ limit }) => limit)).toEqual([undefined, undefined, 'queuedRequests', undefined]);
});

test('a batch and a socket have their limits', async () => {
  const edits = Array(4).fill({ moveItem: { id: 'first' } });
  expect(await server.admin.mutate('edit', { plan, baseVersion: 1, edits })).toMatchObject({
    code: 'LIMIT_EXCEEDED',
    limit: 'editsPerBatch',
    max: 3,
  });
  const subscriptions = [1, 2, 3, 4].map(() =>
    server.admin.subscribe(`subscription { presence(plan: "${plan}") { user } }`),
  );
  expect(await until(() => subscriptions[3].ended)).toMatchObject(over('subscriptions'));
});

test('a user who is over their rate is told so, and others are not held up', async () => {
  const strict = await TestServer.start({ env: { SATRN_LIMIT_REQUESTS_PER_SECOND: '1' } });
  try {
    const [ana, ben] = [await strict.user('ana'), await strict.user('ben')];
    const replies = await Promise.all(Array.from({ length: 40 }, () => ana.send('{ me { user } }')));
    expect(replies.find(({ status }) => status === 429).errors).toMatchObject(over('requestsPerSecond'));
    expect((await ben.send('{ me { user } }')).status).toBe(200);
  } finally {
    await strict.stop();
  }
});
