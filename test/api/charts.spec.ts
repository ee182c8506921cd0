import { TestServer } from '../testing/server.js';
import { STATION } from './station.js';

let server: TestServer;
beforeAll(async () => {
  server = await TestServer.start({ scheduler: true });
});
afterAll(() => server?.stop());

const START = Date.parse('2027-03-01T00:00:00Z') / 1000;
const hours = (seconds: number) => (seconds - START) / 3600;
const points = ({ times, values }) => times.map((time, index) => [hours(time), values[index]]);

const LANES = 'name position bars { start end row count label task } value { times values } capacity { times values }';

async function scheduled(document: string) {
  const plan = await server.plan(document);
  await server.admin.decided(plan);
  return plan;
}

const chartOf = async (plan: string, args: string, client = server.admin) =>
  (await client.read(plan, `timeline { chart(${args}) { partial laneCounts lanes { ${LANES} } } }`)).timeline.chart;

const WORKSHOP = `satrn: 1
plan: { start: 2027-03-01T00:00:00Z, end: 2027-03-01T10:00:00Z }
resources:
  power: { kind: nondepletable, capacity: 100, periods: [{ start: 2027-03-01T08:00:00Z, end: 2027-03-01T09:00:00Z, capacity: 0 }] }
  energy: { kind: depletable, initial: 200, capacity: 200, integrates: power, replenish: [{ at: 2027-03-01T05:00:00Z, amount: 500 }] }
  noise: { kind: condition, states: [quiet, loud], default: quiet }
activities:
  drill: { duration: 2h, requires: [{ use: power, amount: 40 }, { induce: noise, state: loud }] }
  blink: { duration: 1s }
sequences:
  signal: { items: { blink: { activity: blink, repeat: { min: 100, max: 100, separation: 1s } } } }
requests:
  - { id: one, activity: drill }
  - { id: two, activity: drill, window: { start: 2027-03-01T01:00:00Z } }
  - { id: signal, sequence: signal }
`;

test('a chart has use against capacity, levels, and the states that tasks induce', async () => {
  const { lanes, partial } = await chartOf(await scheduled(WORKSHOP), 'kinds: [NONDEPLETABLE, DEPLETABLE, CONDITION]');
  const [power, energy, noise] = lanes;
  expect(partial).toBe(false);
  expect(power.bars.map(({ task, row }) => `${task} ${row}`)).toEqual(['one 0', 'two 1']);
  expect(points(power.value).join(' ')).toBe('0,0 0,40 1,40 1,80 2,80 2,40 3,40 3,0 10,0');
  expect(points(power.capacity).join(' ')).toBe('0,100 8,100 8,0 9,0 9,100 10,100');
  expect(points(energy.value).join(' ')).toBe('0,200 1,160 2,80 3,40 5,40 5,200 10,200');
  expect(noise.bars.map(({ label, end }) => `${label} ${hours(end)}`)).toEqual(['loud 3', 'quiet 10']);
});

test('tasks too small to tell apart are one bar, until the range is narrow enough', async () => {
  const plan = await scheduled(WORKSHOP);
  const signal = 'kinds: [REQUEST], search: "SIG"';
  expect((await chartOf(plan, signal)).lanes[0].bars).toMatchObject([{ count: 100, label: 'blink', task: null }]);
  expect((await chartOf(plan, `${signal}, to: "2027-03-01T00:00:10Z"`)).lanes[0].bars).toHaveLength(5);
});

test('only requests in range have lanes, and lanes come in pages', async () => {
  const plan = await scheduled(WORKSHOP);
  const chart = await chartOf(plan, 'kinds: [CONDITION, REQUEST], from: "2027-03-01T00:30:00Z", skip: 2, first: 1');
  expect(chart).toMatchObject({ laneCounts: [1, 2], lanes: [{ name: 'two', position: 2 }] });
  await expect(chartOf(plan, 'kinds: [REQUEST], to: "2020-01-01T00:00:00Z"')).rejects.toThrow('must be after');
});

test('a chart follows a rename and a withdrawal', async () => {
  const plan = await scheduled(`${STATION}requests: [{ id: r, activity: sample }]`);
  const crew = async () => (await chartOf(plan, 'kinds: [NONDEPLETABLE], skip: 1')).lanes[0];
  expect(await crew()).toMatchObject({ name: 'crew', bars: [{ label: 'sample' }] });
  await server.admin.edit(plan, 'renameModel', { id: 'crew', name: 'people' });
  await server.admin.edit(plan, 'renameModel', { id: 'sample', name: 'swab' });
  expect(await crew()).toMatchObject({ name: 'people', bars: [{ label: 'swab' }] });
  await server.admin.succeed('withdrawRequest', { plan, request: 'r' });
  expect((await crew()).bars).toEqual([]);
});

test("neither charts nor files show another team's service inside, or what it uses", async () => {
  const party = '  party: { team: lab, items: { meal: { sequence: lunch } } }';
  const requests =
    '[{ id: meal, sequence: lunch }, { id: party, sequence: party }, { id: secret, activity: secret-recipe }]';
  const plan = await scheduled(`${STATION}${party}\nrequests: ${requests}`);
  const lab = await server.member(plan, 'lab', ['TASK_EXPERT'], ['lab']);
  const kinds = 'kinds: [REQUEST, NONDEPLETABLE]';
  expect(JSON.stringify(await chartOf(plan, kinds))).toContain('secret');

  const chart = await chartOf(plan, kinds, lab);
  expect(chart.partial).toBe(true);
  expect(chart.lanes.map(({ bars }) => bars.map(({ label }) => label))).toEqual([['lunch'], ['lunch'], [], []]);
  expect(Math.max(...chart.lanes[3].value.values)).toBe(0);
  for (const format of ['CSV', 'ICS', 'HTML', 'SVG']) {
    const { timelineFile } = await lab.read(plan, `timelineFile(format: ${format})`);
    expect(timelineFile).toContain('lunch');
    expect(timelineFile).not.toMatch(/secret/);
  }
  expect((await lab.read(plan, 'timelineFile(format: CSV, resource: "crew")')).timelineFile).not.toContain('lunch');
});
