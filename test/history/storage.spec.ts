import Database from 'better-sqlite3';
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EventStoreDbStandIn } from '../eventstoredb/stand-in.js';
import { ROOT, TestServer } from '../testing/server.js';
import { decidedPlan, OBSERVATORY, starts } from './observatory.js';

let server: TestServer;
beforeAll(async () => {
  server = await TestServer.start({ scheduler: true });
});
afterAll(() => server?.stop());

const NO_SERVER = { env: { SATRN_URL: '', SATRN_TOKEN: '' } };

function onDatabase(folder: string, sql: string, ...parameters: unknown[]) {
  const database = new Database(join(folder, 'satrn.db'));
  database.prepare(sql).run(...parameters);
  database.close();
}

async function withServer(options, work) {
  const other = await TestServer.start(options);
  try {
    await work(other);
  } finally {
    await other.stop();
  }
}

describe('satrn audit', () => {
  test('prints the head, and a later audit holds the stream to it', async () => {
    const plan = await decidedPlan(server);
    const first = await server.cli(['audit', '--plan', plan]);
    expect(first).toMatchObject({ status: 0, stdout: expect.stringContaining('4 decisions verified; 4 made again') });
    const [, head, version] = /Head: (\w+) \(version (\d+)/.exec(first.stdout);
    await server.admin.succeed('withdrawRequest', { plan, request: 'x' });
    expect((await server.cli(['audit', '--plan', plan, '--head', head])).status).toBe(0);

    onDatabase(server.folder, 'DELETE FROM events WHERE stream = ? AND version >= ?', `plan-${plan}`, Number(version));
    expect(await server.cli(['audit', '--plan', plan, '--head', head])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('cut short'),
    });
  });

  test('names the first bad event, and no backup is made of it', async () => {
    const plan = await decidedPlan(server);
    onDatabase(
      server.folder,
      `UPDATE events SET text = replace(text, '"admin"', '"ada"') WHERE stream = ? AND version IN (5, 7)`,
      `plan-${plan}`,
    );
    expect(await server.cli(['audit', '--plan', plan])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('first bad event is 5.'),
    });
    expect((await server.cli(['backup', '--plan', plan, '-o', 'bad.jsonl'])).status).toBe(1);
    expect(readdirSync(server.folder).filter((name) => name.startsWith('bad'))).toEqual([]);
  });
});

describe('a backup', () => {
  test('is audited with no server, and restored into either kind of store with the same hashes', async () => {
    const plan = await decidedPlan(server, OBSERVATORY.replace('Observatory', '"Ob\\u2028ser \\ud83d\\udd2d"'));
    await server.admin.succeed('pinTask', { plan, task: 'x', start: '2027-03-01T14:00:00Z' });
    const file = join(server.folder, 'plan.jsonl.gz');
    await server.cli(['backup', '--plan', plan, '-o', file]);
    const report = await server.cli(['audit', '--file', file, '--json'], NO_SERVER);
    expect(JSON.parse(report.stdout)).toMatchObject({ ok: true, repeated: 5 });

    const standIn = new EventStoreDbStandIn();
    await standIn.start();
    for (const env of [{}, { SATRN_EVENTSTORE_URL: standIn.url }]) {
      await withServer({ env, scheduler: true }, async (other) => {
        for (let attempt = 0; attempt < 2; attempt++)
          expect(await other.cli(['restore', file])).toMatchObject({ status: 0 });
        expect((await other.cli(['audit', '--plan', plan, '--json'])).stdout).toBe(report.stdout);
        await other.admin.succeed('submitRequest', { plan, input: { id: 'z', kind: 'ACTIVITY', model: 'snap' } });
        await other.admin.decided(plan);
        expect(await starts(other.admin, plan)).toEqual({ ...(await starts(server.admin, plan)), z: '07:00' });
      });
    }
    await standIn.stop();
  });

  test('that is cut short, or is no backup, or would replace a plan, restores nothing', async () => {
    const [plan, other] = [await decidedPlan(server), await decidedPlan(server)];
    const file = join(server.folder, 'whole.jsonl');
    await server.cli(['backup', '--plan', plan, '-o', file]);
    expect(await server.cli(['restore', file, '--plan', other])).toMatchObject({
      status: 3,
      stderr: expect.stringContaining('already'),
    });
    await server.admin.succeed('startThread', { plan, element: 'plan', text: 'Later than the backup.' });
    expect(await server.cli(['restore', file])).toMatchObject({
      status: 3,
      stderr: expect.stringContaining('already'),
    });
    writeFileSync(file, readFileSync(file, 'utf8').replace(/.*\n$/, ''));
    expect(await server.cli(['restore', file, '--plan', 'copy'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('ends before'),
    });
    writeFileSync(file, OBSERVATORY);
    expect(await server.cli(['restore', file])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('not the backup'),
    });
    expect((await server.admin.query('{ plans { id } }')).plans).not.toContainEqual({ id: 'copy' });
  });

  test('that is too large for one request is restored in parts', async () => {
    const plan = await decidedPlan(server);
    const file = join(server.folder, 'parts.jsonl');
    await server.cli(['backup', '--plan', plan, '-o', file]);
    const bytes = readFileSync(file);
    const [first, last] = [bytes.subarray(0, 1000), bytes.subarray(1000)].map((part) => part.toString('base64'));
    const { id } = await server.admin.succeed('uploadBackupPart', { base64: first }, 'id');
    await server.admin.succeed('restorePlan', { plan: 'in-parts', uploaded: [id], base64: last });
    expect(await starts(server.admin, 'in-parts')).toEqual(await starts(server.admin, plan));
  });
});

test('a plan that is damaged, or of a newer release, is refused clearly and the others go on', () =>
  withServer({ scheduler: true }, async (other) => {
    const plans = [
      await decidedPlan(other),
      await decidedPlan(other),
      await decidedPlan(other),
      await decidedPlan(other),
    ];
    const [garbled, senseless, newer, sound] = plans;
    await Promise.all([other.kill('api'), other.kill('scheduler')]);
    const rewrite = (plan, text) =>
      onDatabase(
        other.folder,
        `UPDATE events SET text = ${text} WHERE stream = ? AND type = 'RequestScheduled'`,
        `plan-${plan}`,
      );
    rewrite(garbled, `'{'`);
    rewrite(senseless, `replace(text, '"request":', '"other":')`);
    rewrite(newer, `replace(text, '"schemaVersion":1', '"schemaVersion":99')`);
    await other.run('api');
    await other.run('scheduler');

    for (const plan of [garbled, senseless])
      await expect(other.admin.version(plan)).rejects.toThrow(/UNREADABLE: Event \d+ .* is damaged/);
    await expect(other.admin.version(newer)).rejects.toThrow(/UNREADABLE: .*newer release/);
    expect(await other.cli(['audit', '--plan', garbled])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('first bad event'),
    });
    expect((await other.admin.query('{ plans { id } }')).plans).toEqual([{ id: sound }]);
    await other.admin.succeed('submitRequest', { plan: sound, input: { id: 'z', kind: 'ACTIVITY', model: 'snap' } });
    await other.admin.decided(sound);
  }));

test('a full disk fails the command, and all that was acknowledged is there once there is room', async () => {
  const env = {
    NODE_OPTIONS: `--import ${JSON.stringify(join(ROOT, 'test/history/small-disk.mjs'))}`,
    SMALL_DISK_PAGES: '40',
  };
  await withServer({ env }, async (other) => {
    const plan = await other.plan(OBSERVATORY);
    const write = () =>
      other.admin.edit(plan, 'updateActivity', { id: 'snap', description: randomBytes(5000).toString('hex') });
    let acknowledged;
    await expect(async () => {
      for (let count = 0; count < 100; count++) acknowledged = (await write()).version;
    }).rejects.toThrow(/STORE_FULL/);
    await expect(other.admin.mutate('branchPlan', { plan, id: 'copy' })).rejects.toThrow(/STORE_FULL/);
    expect(await other.admin.version(plan)).toBe(acknowledged);

    await other.kill('api');
    env.NODE_OPTIONS = '';
    await other.run('api');
    expect((await write()).version).toBe(acknowledged + 1);
    expect((await other.admin.query('{ plans { id } }')).plans).toEqual([{ id: plan }]);
    expect((await other.cli(['audit', '--plan', plan])).status).toBe(0);
  });
});
