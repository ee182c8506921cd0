import { TestServer } from '../testing/server.js';
import { STATION } from './station.js';

let server: TestServer;
beforeAll(async () => {
  server = await TestServer.start({ env: { SATRN_LIMIT_IMPORTED_ROWS: '3' } });
});
afterAll(() => server?.stop());

const csv = (...rows: string[]) => ({ name: 'table.csv', content: rows.join('\n') });
const PASSES = csv(
  'Start;End;Station',
  '03/01/2027 10:00:00.4;03/01/2027 10:30;north',
  '03/01/2027 12:00;03/01/2027 12:30;south',
);
const options = { dateOrder: 'MDY' };

const importIntervals = async (plan: string, args: object) =>
  server.admin.mutate(
    'importIntervals',
    {
      plan,
      baseVersion: await server.admin.version(plan),
      file: PASSES,
      target: { kind: 'EVENT', name: 'pass' },
      ...args,
    },
    'count notes events { type }',
  );
const pulled = async (plan: string) => JSON.parse((await server.admin.read(plan, 'document(format: JSON)')).document);

test('intervals join an event once, can replace its others, and are undone as one', async () => {
  const plan = await server.plan(STATION);
  const first = await importIntervals(plan, { options });
  expect(first).toMatchObject({ count: 2, notes: expect.arrayContaining([expect.stringMatching(/round/i)]) });
  expect((await importIntervals(plan, { options })).events).toEqual([]);
  expect((await pulled(plan)).events.pass).toHaveLength(3);
  await importIntervals(plan, { options, replace: true });
  expect((await pulled(plan)).events.pass).toMatchObject([
    { start: '2027-03-01T10:00:00Z' },
    { start: '2027-03-01T12:00:00Z' },
  ]);
  await server.admin.succeed('undo', { plan });
  await server.admin.succeed('undo', { plan });
  expect((await pulled(plan)).events.pass).toMatchObject([{ id: 'first-pass' }]);
});

test('a condition is created, and gains the states of later files', async () => {
  const plan = await server.plan(STATION);
  await importIntervals(plan, { options, target: { kind: 'CONDITION', name: 'link' } });
  await importIntervals(plan, { options, target: { kind: 'CONDITION', name: 'link', stateColumn: 'Station' } });
  expect((await pulled(plan)).resources.link.states).toEqual(['off', 'on', 'north', 'south']);
  expect((await importIntervals(plan, { options, target: { kind: 'CONDITION', name: 'crew' } })).code).toBe('INVALID');
});

test('an ambiguous date is refused with its place, and a long file with its limit', async () => {
  const plan = await server.plan(STATION);
  const { faults } = await importIntervals(plan, {});
  expect(faults[0]).toMatchObject({ file: 'table.csv', line: 2, message: expect.stringContaining('--date-order') });
  const file = csv('start', ...[10, 11, 12, 13].map((hour) => `2027-03-01 ${hour}:00`));
  expect(await importIntervals(plan, { file })).toMatchObject({ limit: 'importedRows' });
});

test('a table of requests is submitted whole or not at all', async () => {
  const plan = await server.plan(STATION);
  const submit = (...rows: string[]) =>
    server.admin.mutate('importRequests', { plan, file: csv('id,activity,end', ...rows) }, 'count');
  expect((await submit('a,sample,', 'b,nothing,')).code).toBe('NOT_FOUND');
  expect(await submit('a,sample,', 'b,anneal,2027-03-01 12:00')).toEqual({ count: 2 });
  expect(await server.admin.read(plan, 'requestCount')).toEqual({ requestCount: 2 });
});

test('a file that takes too long to read is given up, and the server goes on', async () => {
  const hasty = await TestServer.start({ env: { SATRN_LIMIT_IMPORT_SECONDS: '1' } });
  try {
    const plan = await hasty.plan(STATION);
    const rows = Array.from({ length: 900_000 }, (_, index) => new Date(index * 60_000).toISOString());
    const order = {
      plan,
      baseVersion: 1,
      file: { name: 'long.csv', content: `start\n${rows.join('\n')}` },
      target: { kind: 'EVENT', name: 'tick' },
    };
    // A fast enough machine reads it all, and meets the other limit.
    expect((await hasty.admin.mutate('importIntervals', order)).limit).toMatch(/^import(Seconds|edRows)$/);
    await hasty.admin.succeed('branchPlan', { plan, id: 'after' });
  } finally {
    await hasty.stop();
  }
});
