import Database from 'better-sqlite3';
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { planStream } from '#domain';
import { openStore, SNAPSHOT_INTERVAL } from '#store';
import { TestServer } from '../testing/server.js';
import { until } from '../testing/until.js';
import { OBSERVATORY } from './observatory.js';

test('snapshots spare the early events, are never needed, and are never trusted by an audit', async () => {
  const server = await TestServer.start();
  const folder = join(server.folder, 'snapshots');
  const files = () =>
    (existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : []).filter((name) =>
      name.endsWith('.gz'),
    );
  const restart = async (meanwhile: () => void) => {
    await server.kill('api');
    meanwhile();
    await server.run('api');
  };
  try {
    const plan = await server.plan(OBSERVATORY);
    const once = { plan, until: '2027-03-01T09:00:00Z', commandId: 'once' };
    const { version: start } = await server.admin.succeed('freezeTimeline', once);
    const store = await openStore({ dataFolder: server.folder });
    const changes = Array.from({ length: SNAPSHOT_INTERVAL + 1500 }, (_, n) => ({
      actor: 'ada',
      at: new Date().toISOString(),
      commandId: `c${n}`,
      events: [
        {
          type: 'ActivityChanged',
          data: { model: 'snap', element: 'snap', changes: { description: { to: `${start + n + 1}` } } },
        },
      ],
    }));
    await store.stream(planStream(plan)).append(start, changes);
    await store.close();
    const last = start + changes.length;
    const expectNotes = async (...versions: number[]) => {
      for (const version of versions) {
        const data = await server.admin.query(
          `{ plan(id: "${plan}", version: ${version}) { model(id: "snap") { description } } }`,
        );
        expect(data.plan.model.description).toBe(String(version));
      }
    };
    const saved = () => until(() => files().filter((name) => name.includes(`${last}-`)).length === 2);

    await saved();
    await restart(() => files().forEach((name) => writeFileSync(join(folder, name), 'torn')));
    await expectNotes(last, last - 1, start + 1);
    await restart(() => rmSync(folder, { recursive: true }));
    await expectNotes(last);
    await saved();

    await restart(() => {
      const database = new Database(join(server.folder, 'satrn.db'));
      database.prepare(`UPDATE events SET text = '{' WHERE stream = ? AND version = 100`).run(planStream(plan));
      database.close();
    });
    await expectNotes(last, last - 1);
    expect(await server.admin.succeed('freezeTimeline', once)).toMatchObject({ repeated: true, version: start });
    expect((await server.admin.query(`{ audit(plan: "${plan}") { fault { version } } }`)).audit.fault).toEqual({
      version: 100,
    });
  } finally {
    await server.stop();
  }
});
