import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PLAN_EVENT_TYPES, type PlanEventType, schemaVersionOf } from '#domain';
import { ROOT, TestServer } from '../testing/server.js';

const FIXTURES = join(ROOT, 'test/history/fixtures');
const PLANS = readdirSync(FIXTURES).flatMap((name) => /^(.*)\.jsonl$/.exec(name)?.[1] ?? []);
const read = (name: string) => readFileSync(join(FIXTURES, name), 'utf8');

test('the stored plans hold every type of event in its latest schema version', () => {
  const events = PLANS.flatMap((plan) => read(`${plan}.jsonl`).trim().split('\n').slice(1)).map(
    (line) => JSON.parse(line).event,
  );
  const isStored = (type: PlanEventType) =>
    events.some((event) => event.type === type && event.schemaVersion === schemaVersionOf(type));
  // To mend this, add a backup that has the event, as fixtures/README.md says.
  expect(PLAN_EVENT_TYPES.filter((type) => !isStored(type))).toEqual([]);
});

describe('what an earlier release stored', () => {
  let server: TestServer;
  const folder = mkdtempSync(join(tmpdir(), 'satrn-test-'));
  beforeAll(async () => {
    copyFileSync(join(FIXTURES, 'bakery.db'), join(folder, 'satrn.db'));
    server = await TestServer.start({ folder });
  });
  afterAll(async () => {
    await server?.stop();
    rmSync(folder, { recursive: true });
  });

  /** Only a plan's id and the keys that later releases add may differ. */
  async function expectAsStored(id: string, plan: string) {
    const { 'x-satrn': origin, ...document } = JSON.parse(read(`${plan}.pull.json`));
    const [pulled, timeline] = await Promise.all(
      ['pull', 'timeline'].map((command) => server.cli([command, '--plan', id, '--json'])),
    );
    expect(JSON.parse(pulled.stdout)).toMatchObject({ ...document, 'x-satrn': { version: origin.version } });
    expect(JSON.parse(timeline.stdout)).toMatchObject(JSON.parse(read(`${plan}.timeline.json`)));
  }

  test('opens as a database', () => expectAsStored('bakery', 'bakery'));

  test.each(PLANS)('is restored from the backup %s, passes the audit and opens at every version', async (plan) => {
    const id = `restored-${plan}`;
    await server.admin.succeed('restorePlan', {
      plan: id,
      base64: Buffer.from(read(`${plan}.jsonl`)).toString('base64'),
    });
    await expectAsStored(id, plan);
    expect((await server.cli(['audit', '--plan', id])).status).toBe(0);
    const { history } = await server.admin.read(id, 'history(first: 1000) { nodes { version remaining summary } }');
    for (const { version } of history.nodes.filter(({ remaining }) => remaining === 0)) {
      const past = await server.admin.query(`{ plan(id: "${id}", version: ${version}) { version document } }`);
      expect(past.plan.version).toBe(version);
    }
  });
});
