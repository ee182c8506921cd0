import { join } from 'node:path';
import Database from 'better-sqlite3';
import { useCleanUp } from '../testing/clean-up.js';
import { EngineGates } from '../testing/engine-gates.js';
import { decidedIn, historyOf, isDecision, workPlan } from '../testing/ledger.js';
import { TestServer } from '../testing/server.js';
import { until } from '../testing/until.js';

const { later } = useCleanUp();
let gates: EngineGates;
let server: TestServer;

/** The scheduler has one worker thread. */
async function start(env = {}) {
  gates = new EngineGates();
  later(() => gates.remove());
  server = await TestServer.start({ scheduler: true, env: { ...gates.env, ...env } });
  later(() => server.stop());
}

async function decisionsOf(plan: string) {
  await server.admin.decided(plan);
  return (await historyOf(server.admin, plan)).filter(isDecision).map(({ type }) => type.replace('Request', ''));
}

test("one plan's hard request holds up no other plan", async () => {
  await start();
  const hard = await server.plan(workPlan(['held-1', 'after']));
  await gates.solvers('held-1');
  expect(await decisionsOf(await server.plan(workPlan(['easy'])))).toEqual(['Scheduled']);
  expect(decidedIn(await historyOf(server.admin, hard))).toEqual([]);
  gates.open('held-1');
  expect(await decisionsOf(hard)).toEqual(['Scheduled', 'Scheduled']);
});

test('a request that throws or exhausts its memory fails, and the queue moves on', async () => {
  await start({ SATRN_WORKER_MEMORY_MB: '96' });
  const plan = await server.plan(workPlan(['a', 'throw-1', 'b', 'glutton-1', 'c']));
  expect(await decisionsOf(plan)).toEqual(['Scheduled', 'Failed', 'Scheduled', 'Failed', 'Scheduled']);
  await until(() => /"request":"glutton-1","fault":"The engine crashed: .*memory/.test(server.log));
});

test('a request that never ends fails at the time limit', async () => {
  await start({ SATRN_SOLVE_SECONDS: '3' });
  expect(await decisionsOf(await server.plan(workPlan(['held-1', 'a'])))).toEqual(['Failed', 'Scheduled']);
});

test('SIGTERM in mid-solve stops both apps cleanly, and the request waits for the next start', async () => {
  await start();
  const plan = await server.plan(workPlan(['held-1']));
  await gates.solvers('held-1');
  const subscription = server.admin.subscribe(`subscription { planUpdates(plan: "${plan}", after: 0) { version } }`);
  await until(() => subscription.received.length > 0);
  expect(await Promise.all([server.kill('scheduler', 'SIGTERM'), server.kill('api', 'SIGTERM')])).toEqual([0, 0]);
  gates.open('held-1');
  await Promise.all([server.run('api'), server.run('scheduler')]);
  expect(await decisionsOf(plan)).toEqual(['Scheduled']);
});

test('a damaged plan stops no other', async () => {
  await start();
  await server.kill('scheduler');
  const [damaged, whole] = [await server.plan(workPlan(['a'])), await server.plan(workPlan(['a']))];
  const database = new Database(join(server.folder, 'satrn.db'));
  database.prepare("UPDATE events SET text = '{' WHERE stream = ? AND version = 2").run(`plan-${damaged}`);
  database.close();
  await server.run('scheduler');
  expect(await decisionsOf(whole)).toEqual(['Scheduled']);
  await until(() => server.log.includes(`Event 2 of plan-${damaged} is damaged`));
});
