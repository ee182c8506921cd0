import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { count } from '../store/helpers.js';
import { useCleanUp } from '../testing/clean-up.js';
import { EngineGates } from '../testing/engine-gates.js';
import { decidedIn, historyOf, submittedIn, work, workPlan } from '../testing/ledger.js';
import { ROOT } from '../testing/server.js';
import { until } from '../testing/until.js';
import { satrn, ServeProcess } from './serve-process.js';

const { later, temporaryFolder } = useCleanUp();
let cwd: string;

beforeEach(() => void (cwd = temporaryFolder()));

function serve(args = [], env = {}) {
  const server = new ServeProcess(cwd, args, env);
  later(() => server.stop());
  return server.started();
}

const resultsOf = async (...args: string[]) => JSON.parse((await satrn(cwd, [...args, '--json'])).stdout).results;

test('the example is loaded on the first start alone, and is scheduled as satrn schedule would', async () => {
  const server = await serve(['--example']);
  await server.admin.decided('ace');
  const results = await resultsOf('timeline', '--plan', 'ace');
  const files = ['vehicle.yaml', 'science.yaml'].map((file) => join(ROOT, 'examples/ace', file));
  expect(results).toEqual(await resultsOf('schedule', ...files));
  expect(new Set(results.map(({ status }) => status))).toEqual(new Set(['scheduled']));

  await server.admin.edit('ace', 'createActivity', { name: 'mine', duration: { min: '1h' } });
  const version = await server.admin.version('ace');
  expect(await server.stop()).toBe(0);
  expect(existsSync(join(cwd, '.satrn/server.url'))).toBe(false);
  expect(await (await serve(['--example'])).admin.version('ace')).toBe(version);
});

test('health, metrics and logs cover both processes, follow a command and hold no token', async () => {
  const server = await serve();
  const { url, admin } = server;
  await admin.push('p', workPlan(['a', 'b']), { commandId: 'command-7' });
  const services = () => new Set(server.log.flatMap((line) => (line.commandId === 'command-7' ? line.service : [])));
  await until(() => services().size === 2);
  expect(services()).toEqual(new Set(['api', 'scheduler']));
  expect(JSON.stringify(server.log)).not.toContain(admin.token);

  expect((await fetch(`${url}/healthz`)).status).toBe(200);
  expect(await (await fetch(`${url}/readyz`)).json()).toEqual({
    ready: true,
    checks: { store: true, scheduler: true },
  });
  const metrics = await until(async () => {
    const text = await (await fetch(`${url}/metrics`)).text();
    return text.includes('satrn_decision_latency_seconds_count 2\n') && text.split('\n');
  });
  expect(metrics).toEqual(
    expect.arrayContaining([
      'satrn_decisions_total{status="scheduled"} 2',
      'satrn_queue_depth 0',
      'satrn_subscribers 0',
      'satrn_command_conflicts_total 0',
    ]),
  );
  const families = metrics.filter((line) => line.startsWith('# TYPE'));
  expect(new Set(families).size).toBe(families.length);
});

test('after kill -9 of each process in mid-run, nothing acknowledged is lost and each request is decided once', async () => {
  const gates = new EngineGates();
  later(() => gates.remove());
  const pushed = count(600).map((n) => (n % 150 === 0 && n < 600 ? `held-${n}` : `r${n}`));
  let server = await serve([], gates.env);
  await server.admin.push('p', workPlan(pushed));
  const acknowledged = [];
  const submit = async (id: string) => {
    await until(() =>
      server.admin.succeed('submitRequest', { plan: 'p', commandId: id, input: work(id) }).catch(() => 0),
    );
    acknowledged.push(id);
  };

  for (const [request, app] of [
    ['held-150', 'scheduler'],
    ['held-300', 'api'],
  ] as const) {
    await gates.solvers(request);
    await submit(`before-${app}`);
    const inFlight = submit(`during-${app}`);
    process.kill(server.pids(app)[0], 'SIGKILL');
    gates.open(request);
    await inFlight;
    await until(() => server.pids(app).length === 2);
  }

  await gates.solvers('held-450');
  await submit('before-all');
  // This returns only when the apps have followed their parent.
  await server.stop('SIGKILL');
  gates.open('held-450');
  server = await serve();
  await server.admin.decided('p');

  const events = await historyOf(server.admin, 'p');
  expect(submittedIn(events)).toEqual([...pushed, ...acknowledged]);
  expect(decidedIn(events)).toEqual(submittedIn(events));
  writeFileSync(join(cwd, 'plan.json'), JSON.stringify(workPlan(submittedIn(events))));
  expect(await resultsOf('timeline', '--plan', 'p')).toEqual(await resultsOf('schedule', 'plan.json'));
});

describe('a start that cannot work says why, in a line, with status 2', () => {
  const refusal = (pattern: RegExp) => ({ status: 2, stdout: '', stderr: expect.stringMatching(pattern) });

  test('the port is in use', async () => {
    const squatter = createServer().listen(0, '127.0.0.1');
    later(() => squatter.close());
    await once(squatter, 'listening');
    const args = ['serve', '--port', String(squatter.address().port)];
    const outcome = await satrn(cwd, args, { SATRN_LOG_LEVEL: 'warn' });
    expect(outcome).toEqual(refusal(/^Port \d+ of 127.0.0.1 is in use\..*\n$/));
  });

  test('the data folder is in use', async () => {
    const { url } = await serve();
    expect(await satrn(cwd, ['serve', '--port', '0'])).toEqual(refusal(new RegExp(`^The data .* at ${url}\\..*\n$`)));
    expect((await satrn(cwd, ['push', join(ROOT, 'examples/first-plan.yaml'), '--plan', 'p'])).status).toBe(0);
  });

  test('the data folder is a file', async () => {
    writeFileSync(join(cwd, 'taken'), '');
    expect(await satrn(cwd, ['serve', '--data', 'taken'])).toEqual(refusal(/^Cannot use .*taken as the data folder/));
  });

  test('a variable is wrong', async () => {
    expect(await satrn(cwd, ['serve'], { KAFKA_BROKERS: 'nowhere' })).toEqual(refusal(/KAFKA_BROKERS must list/));
  });
});
