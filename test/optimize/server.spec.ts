import { decidedPlan, starts } from '../history/observatory.js';
import { TestServer } from '../testing/server.js';
import { until } from '../testing/until.js';
import { DISH } from './dish.js';

let server: TestServer;
beforeAll(async () => {
  server = await TestServer.start({ scheduler: true, env: { SATRN_SWEEP_SECONDS: '5' } });
});
afterAll(() => server?.stop());

const FIELDS = 'id status branch failure progress { steps baseline { value } best { value } }';
const start = (plan: string, rest: object) =>
  server.admin.mutate('startOptimization', { plan, goal: 'PRIORITY', ...rest }, FIELDS);
const cancel = (plan: string, id: string, keepBest = false) =>
  server.admin.succeed('cancelOptimization', { plan, id, keepBest }, FIELDS);

function reached(plan: string, id: string, holds: (run) => unknown) {
  const query = `query ($plan: ID!, $id: ID!) { optimization(plan: $plan, id: $id) { ${FIELDS} } }`;
  return until(async () => {
    const { optimization } = await server.admin.query(query, { plan, id });
    return holds(optimization) && optimization;
  });
}
const ended = (plan: string, id: string) => reached(plan, id, ({ status }) => !['QUEUED', 'RUNNING'].includes(status));
const searching = (plan: string, id: string) => reached(plan, id, ({ progress }) => progress?.steps > 0);
const audit = async (plan: string) =>
  (await server.admin.query('query ($plan: ID!) { audit(plan: $plan) { ok } }', { plan })).audit.ok;

test('the result lands on a branch, which passes the audit and can be merged', async () => {
  const plan = await decidedPlan(server, DISH);
  const version = await server.admin.version(plan);
  const branch = `${plan}-best`;
  const args = ['optimize', '--plan', plan, '--goal', 'use:dish', '--steps', '200', '--branch', branch, '--json'];
  expect(JSON.parse((await server.cli(args)).stdout)).toMatchObject({
    status: 'DONE',
    progress: { baseline: { value: 3.5 }, best: { value: 4 } },
  });
  expect(await server.admin.version(plan)).toBe(version);
  expect(await audit(branch)).toBe(true);
  await server.admin.succeed('mergeBranch', { plan, branch });
  const { a, b, hog } = await starts(server.admin, plan);
  expect([a, b, hog].sort()).toEqual(['08:00', '10:00', 'UNDECIDED']);
  expect(await audit(plan)).toBe(true);
  expect((await server.cli(['optimization', 'list', '--plan', plan])).stdout).toContain('4 hours of dish');
});

test('pinned work stays, with what it relies on', async () => {
  const plan = await decidedPlan(server, DISH);
  await server.admin.succeed('pinTask', { plan, task: 'burn', start: '2027-03-01T11:00:00Z' });
  const { branch, ...run } = await ended(plan, (await start(plan, { steps: 200 })).id);
  expect(run).toMatchObject({ status: 'DONE', progress: { baseline: { value: 1 }, best: { value: 2 } } });
  expect(await starts(server.admin, branch)).toMatchObject({ brew: '08:00', burn: '11:00', hog: 'REJECTED' });
});

test('frozen work stays, however much it is in the way', async () => {
  const plan = await decidedPlan(server, DISH);
  await server.admin.succeed('freezeTimeline', { plan, until: '2027-03-01T08:30:00Z' });
  const { branch } = await ended(plan, (await start(plan, { steps: 50 })).id);
  expect(await starts(server.admin, branch)).toEqual(await starts(server.admin, plan));
  expect(await audit(branch)).toBe(true);
});

test('requests are decided while it runs, subscribers follow it, and a cancelled one leaves no branch', async () => {
  const plan = await decidedPlan(server, DISH);
  const { id, branch } = await start(plan, { seconds: 3600, commandId: 'once' });
  expect((await start(plan, { seconds: 3600, commandId: 'once' })).id).toBe(id);
  const updates = server.admin.subscribe(
    `subscription ($plan: ID!, $id: ID!) { optimizationUpdates(plan: $plan, id: $id) { ${FIELDS} } }`,
    { plan, id },
  );
  await until(() => updates.received.some(({ progress }) => progress?.best.value === 4));
  await server.admin.succeed('submitRequest', { plan, input: { id: 'more', kind: 'ACTIVITY', model: 'brew' } });
  await server.admin.decided(plan);
  expect((await cancel(plan, id)).status).toBe('CANCELLED');
  expect(await until(() => updates.ended)).toBe('complete');
  expect(updates.received.at(-1).status).toBe('CANCELLED');
  await expect(server.admin.version(branch)).rejects.toThrow(/NOT_FOUND/);
});

test('a scheduler that stops gives its run back, and one that is killed loses it to the next', async () => {
  const plan = await decidedPlan(server, DISH);
  const { id, branch } = await start(plan, { seconds: 3600 });
  await searching(plan, id);
  await server.kill('scheduler', 'SIGTERM');
  await server.run('scheduler');
  await until(() => server.log.split(`"${id}","msg":"an optimisation began"`).length === 3);
  await searching(plan, id);
  await server.kill('scheduler', 'SIGKILL');
  await cancel(plan, id, true);
  await server.run('scheduler');
  expect((await ended(plan, id)).status).toBe('DONE');
  expect(await audit(branch)).toBe(true);
});

test('a bad order is refused at once', async () => {
  const plan = await decidedPlan(server, DISH);
  const codeOf = async (rest: object) => (await start(plan, rest)).code;
  expect(await codeOf({ goal: 'USE', resource: 'fuel', steps: 1 })).toBe('INVALID');
  expect(await codeOf({ goal: 'USE', steps: 1 })).toBe('INVALID');
  expect(await codeOf({ seconds: 3601 })).toBe('LIMIT_EXCEEDED');
  expect(await codeOf({ steps: 1, branch: plan })).toBe('NAME_TAKEN');
  await server.admin.push(plan, DISH.replace('T12:00', 'T11:00'));
  expect((await start(plan, { steps: 1 })).message).toMatch(/Repair it first/);
});
