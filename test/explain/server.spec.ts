import { STATION } from '../api/station.js';
import { decidedPlan } from '../history/observatory.js';
import { TestServer } from '../testing/server.js';
import { STUDIO } from './studio.js';

let server: TestServer;
beforeAll(async () => {
  server = await TestServer.start({ scheduler: true });
});
afterAll(() => server?.stop());

const REASONS = 'reasons { message about within element requests }';
const FIELDS = `status recordedStatus result placement { start } occurrences { id model needs { name } } ${REASONS}
  delays { task ${REASONS} } passedOver { occurrence label ${REASONS} }
  fixes { __typename message edits placement { start needs { name } } ... on WithdrawalFix { requests dependents } }`;

async function explain(plan: string, about: object, client = server.admin) {
  const query = `query ($plan: ID!, $request: ID, $task: ID) {
    explain(plan: $plan, request: $request, task: $task) { ${FIELDS} } }`;
  return (await client.query(query, { plan, ...about })).explain;
}

async function dryRun(plan: string, input: object, client = server.admin) {
  const query = `query ($plan: ID!, $input: RequestInput!) {
    dryRun(plan: $plan, input: $input, explain: true) { ${FIELDS} } }`;
  return (await client.query(query, { plan, input: { id: 'new', kind: 'SEQUENCE', ...input } })).dryRun;
}

const make = async (plan: string, { edits }) =>
  server.admin.succeed('edit', { plan, baseVersion: await server.admin.version(plan), edits });

test('a dry run records nothing, and gives the place that the request then gets', async () => {
  const plan = await decidedPlan(server, STUDIO);
  const version = await server.admin.version(plan);
  const input = { id: 'new', kind: 'ACTIVITY', model: 'record' };
  const tried = await dryRun(plan, input);
  expect(tried).toMatchObject({ recordedStatus: null, occurrences: [{ needs: [{ name: 'camera' }] }] });
  expect(await server.admin.version(plan)).toBe(version);
  await server.admin.succeed('submitRequest', { plan, input });
  await server.admin.decided(plan);
  const { request } = await server.admin.read(plan, 'request(id: "new") { result }');
  expect(request.result.placement).toEqual(tried.result.placement);
});

test.each(['WindowFix', 'CapacityFix'])(
  'after the edits of a %s, the rejected request would fit as promised',
  async (type) => {
    const plan = await decidedPlan(server, STUDIO);
    const fix = (await explain(plan, { request: 'late' })).fixes.find(({ __typename }) => __typename === type);
    await make(plan, fix);
    const now = await explain(plan, { request: 'late' });
    expect(now).toMatchObject({ status: 'SCHEDULED', recordedStatus: 'REJECTED' });
    if (type === 'CapacityFix') expect(now.placement.start).toBe(fix.placement.start);
    await server.admin.succeed('rescheduleRequest', { plan, request: 'late' });
  },
);

test('a model that contradicts itself is mended by the edits of a relation fix', async () => {
  const plan = await decidedPlan(server, STUDIO);
  const { fixes } = await dryRun(plan, { model: 'knot' });
  expect(fixes.map(({ __typename }) => __typename)).toEqual(['RelationFix', 'RelationFix']);
  await make(plan, fixes[0]);
  expect((await dryRun(plan, { model: 'knot' })).status).toBe('SCHEDULED');
});

test('frozen work is never offered for withdrawal, and nothing is tried in the frozen part', async () => {
  const plan = await decidedPlan(server, STUDIO);
  expect((await explain(plan, { request: 'late' })).fixes.at(-1)).toMatchObject({
    requests: ['survey'],
    dependents: ['notes'],
  });
  await server.admin.succeed('freezeTimeline', { plan, until: '2027-03-01T08:30:00Z' });
  const { fixes } = await explain(plan, { request: 'late' });
  expect(fixes.map(({ __typename }) => __typename)).toEqual(['WindowFix', 'CapacityFix']);
  expect(fixes[1].placement.start).toBe('2027-03-01T08:30:00Z');
  expect((await explain(plan, { task: 'survey' })).status).toBe('SCHEDULED');
});

test('a pinned task is held back by its pin', async () => {
  const plan = await decidedPlan(server, STUDIO);
  await server.admin.succeed('pinTask', { plan, task: 'after', start: '2027-03-01T15:00:00Z' });
  expect(JSON.stringify((await explain(plan, { task: 'after' })).delays)).toMatch(/pin/);
});

test('the command says that a rejected request would fit now', async () => {
  const plan = await decidedPlan(server, STUDIO);
  expect(await server.cli(['dry-run', '--plan', plan, '--sequence', 'shoot'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('would not fit'),
  });
  await server.admin.succeed('withdrawRequest', { plan, request: 'survey', cascade: true });
  expect(await server.cli(['explain', '--plan', plan])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('late is recorded as rejected, and would fit now'),
  });
});

test("no reason, fix or placement tells of another team's work or a service's insides", async () => {
  const plan = await decidedPlan(
    server,
    `${STATION}  picnic: { team: lab, items: { eat: { sequence: lunch }, rest: { activity: anneal } } }
requests: [{ id: secret-request, activity: secret-recipe }, { id: outing, sequence: picnic }, { id: mine, activity: sample }]`,
  );
  const lab = await server.member(plan, 'lin', ['TASK_EXPERT'], ['lab']);
  const window = { end: { time: '2027-03-01T10:00:00Z' } };
  const ask = async (client) => [
    await explain(plan, { request: 'outing' }, client),
    await explain(plan, { request: 'mine' }, client),
    await dryRun(plan, { model: 'lunch' }, client),
    await dryRun(plan, { model: 'lunch', window }, client),
    await dryRun(plan, { model: 'picnic', window }, client),
    await dryRun(plan, { kind: 'ACTIVITY', model: 'sample', window }, client),
  ];
  for (const answer of await ask(server.admin)) expect(JSON.stringify(answer)).toContain('secret');
  const answers = await ask(lab);
  expect(JSON.stringify(answers)).not.toContain('secret');
  expect(JSON.stringify(answers.slice(2, 5))).not.toContain('crew');
  expect(answers[5].fixes.map(({ __typename }) => __typename)).toEqual(['WindowFix', 'CapacityFix', 'WithdrawalFix']);
  await expect(explain(plan, { task: 'outing/eat/0/secret-step/0' }, lab)).rejects.toThrow(/NOT_FOUND/);
  await expect(explain(plan, { request: 'secret-request' }, lab)).rejects.toThrow(/NOT_FOUND/);
});
