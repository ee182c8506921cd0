import { STATION } from '../api/station.js';
import { TestServer } from '../testing/server.js';
import { decidedPlan, LESS_POWER, OBSERVATORY, starts } from './observatory.js';

let server: TestServer;
beforeAll(async () => {
  server = await TestServer.start({ scheduler: true });
});
afterAll(() => server?.stop());

const satrn = (plan: string, ...args: string[]) => server.cli([...args, '--plan', plan]);
const audited = async (plan: string) =>
  (
    await server.admin.query('query ($plan: ID!) { audit(plan: $plan) { decisions repeated fault { message } } }', {
      plan,
    })
  ).audit;
const ask = (plan: string, id: string) =>
  server.admin.succeed('submitRequest', { plan, input: { id, kind: 'ACTIVITY', model: 'snap' } });

test('a planner withdraws, pins, freezes and reschedules from the command line, and the audit repeats it all', async () => {
  const plan = await decidedPlan(server);
  expect(await satrn(plan, 'withdraw', 'long')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('"notes"'),
  });
  expect(await satrn(plan, 'pin', 'long', '--start', '2027-03-01 19:00')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no place'),
  });
  expect((await satrn(plan, 'pin', 'x', '--start', '2027-03-01 15:00')).stdout).toContain(
    'x now runs from 2027-03-01T14:00:00Z',
  );
  await satrn(plan, 'freeze', '--until', '2027-03-01T12:00:00Z', '--reason', 'uplinked');
  await ask(plan, 'z');
  await server.admin.decided(plan);
  expect(await satrn(plan, 'reschedule', 'y')).toMatchObject({ status: 1, stderr: expect.stringContaining('frozen') });
  await satrn(plan, 'unfreeze');
  expect((await satrn(plan, 'withdraw', 'long', '--cascade')).stdout).toContain('Withdrawn: notes, long.');
  await satrn(plan, 'reschedule', 'y');
  expect(await starts(server.admin, plan)).toEqual({
    long: 'WITHDRAWN',
    notes: 'WITHDRAWN',
    x: '14:00',
    y: '07:00',
    z: '12:00',
  });

  const { history } = await server.admin.read(plan, 'history(type: ["TimelineFrozen"]) { nodes { actor reason } }');
  expect(history.nodes).toEqual([{ actor: 'admin', reason: 'uplinked' }]);
  expect(await audited(plan)).toEqual({ decisions: 7, repeated: 7, fault: null });
});

test('a change that is sent twice, also at once, takes effect once', async () => {
  const plan = await decidedPlan(server);
  const send = () => server.admin.succeed('rescheduleRequest', { plan, request: 'x', commandId: 'once' });
  const answers = [...(await Promise.all([send(), send()])), await send()];
  expect(answers.filter(({ repeated }) => !repeated)).toHaveLength(1);
  expect(answers.map(({ version }) => version)).toEqual(Array(3).fill(await server.admin.version(plan)));
});

test('a drop in capacity is accepted and marked, and the repair that lands is the one previewed', async () => {
  const plan = await decidedPlan(server);
  expect((await server.admin.push(plan, LESS_POWER)).notes).toEqual([expect.stringContaining('2 scheduled requests')]);
  const version = await server.admin.version(plan);
  const preview = await satrn(plan, 'repair', '--json');
  expect(preview.status).toBe(1);
  expect(await server.admin.version(plan)).toBe(version);
  const { broken, difference } = JSON.parse(preview.stdout);
  expect(broken).toMatchObject(
    ['x', 'y'].map((id) => ({ id, reasons: [{ message: expect.stringContaining('power') }] })),
  );

  expect((await satrn(plan, 'repair', '--apply', String(version))).status).toBe(0);
  const landed = JSON.parse((await satrn(plan, 'diff', '--from', String(version), '--json')).stdout);
  expect(landed).toEqual(difference);
  expect(await server.admin.mutate('repairTimeline', { plan, baseVersion: version })).toMatchObject({
    code: 'OUTDATED',
  });
  expect((await audited(plan)).fault).toBeNull();
});

test('changes of the world that race the scheduler still mark all that they break', async () => {
  const requests = Array.from({ length: 600 }, (_, n) => `  - { id: r${n}, activity: snap }\n`).join('');
  const plan = await server.plan(OBSERVATORY.replace('capacity: 2', 'capacity: 60') + requests);
  for (
    let capacity = 59;
    (await server.admin.read(plan, 'requestCount(status: [QUEUED])')).requestCount > 0 && capacity > 30;
    capacity--
  )
    await server.admin.edit(plan, 'updateResource', { id: 'power', capacity: String(capacity) });
  await server.admin.decided(plan);
  const marked = await starts(server.admin, plan);
  await server.admin.edit(plan, 'updatePlan', { end: '2027-03-01T20:00:01' });
  expect(await starts(server.admin, plan)).toEqual(marked);

  // On a timeline this long a worker finds the marks, and they still land with the change itself.
  const outage = { parent: 'power', start: { time: '2027-03-01T13:00:00Z' }, end: { time: '2027-03-01T14:00:00Z' } };
  const { events } = await server.admin.edit(plan, 'addPeriod', { ...outage, capacity: '0' });
  const hit = Object.keys(marked).filter((id) => marked[id] === '13:00');
  expect(hit.length).toBeGreaterThan(0);
  expect(events.filter(({ type }) => type === 'RequestBroken').length).toBeGreaterThanOrEqual(hit.length);
  expect(await starts(server.admin, plan)).toEqual({
    ...marked,
    ...Object.fromEntries(hit.map((id) => [id, '13:00!'])),
  });
  await server.admin.succeed('undo', { plan });
  expect(await starts(server.admin, plan)).toEqual(marked);
  expect((await audited(plan)).fault).toBeNull();
});

test('a branch is worked on apart, compared, and merged with its conflicts shown', async () => {
  const plan = await decidedPlan(server);
  const [branch, version] = [`${plan}-try`, await server.admin.version(plan)];
  const auditor = await server.member(plan, 'ada', ['AUDITOR']);
  await server.admin.edit(plan, 'updateActivity', { id: 'think', description: 'Ours.' });
  expect((await satrn(plan, 'branch', branch, '--at', String(version))).status).toBe(0);
  expect(await auditor.read(branch, 'origin { plan version }')).toEqual({ origin: { plan, version } });
  expect((await auditor.read(plan, 'branches { id }')).branches).toEqual([{ id: branch }]);
  expect(await server.admin.mutate('branchPlan', { plan, id: branch })).toMatchObject({ code: 'NAME_TAKEN' });

  await server.admin.edit(branch, 'updateActivity', { id: 'think', description: 'Theirs.' });
  const zoe = await server.member(branch, 'zoe', ['PLANNER']);
  await zoe.succeed('submitRequest', { plan: branch, input: { id: 'z', kind: 'ACTIVITY', model: 'snap' } });
  await server.admin.decided(branch);
  expect((await satrn(branch, 'diff', '--against', plan)).stdout).toMatch(/Ours\. -> Theirs\.[^]*z +\(none\) +2027/);
  expect(await satrn(plan, 'merge', branch)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Theirs\..*Ours\./),
  });
  expect(await starts(server.admin, plan)).not.toHaveProperty('z');
  expect((await satrn(plan, 'merge', branch, '--force')).status).toBe(0);
  expect(await starts(server.admin, plan)).toEqual(await starts(server.admin, branch));
  expect((await satrn(plan, 'trace', 'z')).stdout).toMatch(/Asked by +zoe .*-try\nMerged by +admin/);
  expect(await server.admin.succeed('mergeBranch', { plan, branch })).toMatchObject({ events: [] });
  expect(await audited(plan)).toEqual({ decisions: 5, repeated: 4, fault: null });
  expect(await audited(branch)).toEqual({ decisions: 5, repeated: 5, fault: null });
});

test("a replica that has not opened a plan lists it for today's members, and as a branch of its parent", async () => {
  const plan = await server.plan(STATION);
  await server.admin.succeed('branchPlan', { plan, id: `${plan}-apart` });
  const replica = await TestServer.start({ folder: server.folder });
  try {
    const newcomer = await replica.user('newcomer');
    const listed = async () => (await newcomer.query('{ plans { id branches { id } } }')).plans;
    expect(await listed()).toEqual([]);
    await server.admin.succeed('setMember', { plan, user: 'newcomer', roles: ['AUDITOR'] });
    expect(await listed()).toEqual([{ id: plan, branches: [] }]);
    await server.admin.succeed('setMember', { plan: `${plan}-apart`, user: 'newcomer', roles: ['AUDITOR'] });
    expect((await listed())[0]).toEqual({ id: plan, branches: [{ id: `${plan}-apart` }] });
  } finally {
    await replica.stop();
  }
});

test('the next period starts from the models, and takes the same request ids again', async () => {
  const plan = await decidedPlan(server);
  const args = { plan, id: `${plan}-april`, commandId: 'next', nextPeriod: { start: '2027-04-01', end: '2027-04-02' } };
  await server.admin.succeed('branchPlan', args);
  expect((await server.admin.succeed('branchPlan', args)).repeated).toBe(true);
  await ask(args.id, 'x');
  await server.admin.decided(args.id);
  expect(await starts(server.admin, args.id)).toEqual({ x: '22:00' });
  expect(await server.admin.mutate('mergeBranch', { plan, branch: args.id })).toMatchObject({ code: 'INVALID' });
});

describe('the past', () => {
  let plan, before;
  beforeAll(async () => {
    plan = await decidedPlan(server);
    before = await server.admin.version(plan);
    const ada = await server.member(plan, 'ada', ['PLANNER']);
    await ada.edit(plan, 'updateActivity', { id: 'snap', duration: { min: '2h', max: '2h' } });
    await ada.succeed('rescheduleRequest', { plan, request: 'x' });
    await ada.edit(plan, 'createActivity', { name: 'nap' });
    await server.admin.push(
      plan,
      (await server.admin.read(plan, 'document')).document.replace(/ {2}nap:.*\n( {4}.*\n)*/, ''),
    );
  });
  const types = async (...flags) =>
    JSON.parse((await satrn(plan, 'history', '--json', ...flags)).stdout).map(({ type }) => type);

  test('is filtered by person, model, request and time, and deleted things keep theirs', async () => {
    expect(await types('--actor', 'ada', '--model', 'snap')).toEqual(['ActivityChanged']);
    expect(await types('--model', 'nap')).toEqual(['ActivityCreated', 'ActivityDeleted']);
    expect(await types('--request', 'x', '--newest-first', '--limit', '2')).toEqual([
      'RequestMoved',
      'RequestScheduled',
    ]);
    const [{ at }] = (await server.admin.read(plan, 'history(type: ["RequestMoved"]) { nodes { at } }')).history.nodes;
    expect(await types('--from', at, '--to', at)).toEqual(['RequestsLifted', 'RequestMoved']);
  });

  test.each([false, true])('is paged with no gap and no repeat (newest first: %p)', async (newestFirst) => {
    const page = async (first, after) =>
      (
        await server.admin.read(
          plan,
          `history(actor: "admin", newestFirst: ${newestFirst}, first: ${first}, after: ${JSON.stringify(after)}) { nodes { version } pageInfo { hasNextPage endCursor } }`,
        )
      ).history;
    const seen = [];
    for (let after = null, more = true; more;) {
      const { nodes, pageInfo } = await page(3, after);
      seen.push(...nodes);
      ({ endCursor: after, hasNextPage: more } = pageInfo);
    }
    expect(seen.length).toBeGreaterThan(9);
    expect(seen).toEqual((await page(1000, null)).nodes);
  });

  test('says who last set each field', async () => {
    const [{ fields }] = JSON.parse((await satrn(plan, 'blame', 'snap', '--json')).stdout);
    expect(Object.fromEntries(fields.map(({ field, set }) => [field, set.actor]))).toEqual({
      name: 'admin',
      duration: 'ada',
    });
  });

  test('leads from a task to its request, its revisions and its decision, then and now', async () => {
    expect((await satrn(plan, 'trace', 'x')).stdout).toMatch(
      /Asked by +admin[^]*Decided by +ada.*reschedule[^]*activity snap +2 +ada/,
    );
    expect((await satrn(plan, 'trace', 'x', '--at', String(before))).stdout).toMatch(
      /satrn:scheduler[^]*activity snap +1 +admin/,
    );
    expect((await satrn(plan, 'trace', 'long')).stdout).toMatch(/mode wide +1/);
    expect((await satrn(plan, 'trace', 'nothing/0')).status).toBe(2);
  });
});

test("no change, difference or search shows another team's insides", async () => {
  const plan = await server.plan(STATION);
  const [lab, galley] = [
    await server.member(plan, 'lee', ['TASK_EXPERT'], ['lab']),
    await server.member(plan, 'kim', ['TASK_EXPERT'], ['galley']),
  ];
  await server.admin.edit(plan, 'updateResource', { id: 'crew', capacity: '4' });
  const submit = (client, id, kind, model) => client.succeed('submitRequest', { plan, input: { id, kind, model } });
  await submit(galley, 'secret-request', 'ACTIVITY', 'secret-recipe');
  await submit(galley, 'their-lunch', 'SEQUENCE', 'lunch');
  await submit(lab, 'our-lunch', 'SEQUENCE', 'lunch');
  await submit(lab, 'ours', 'ACTIVITY', 'sample');
  await lab.decided(plan);
  await galley.edit(plan, 'updateItem', { id: 'secret-step-id', description: 'more secret spices' });
  await server.admin.succeed('pinTask', {
    plan,
    task: 'our-lunch/secret-step/0',
    start: '2027-03-01T08:00:00Z',
    reason: 'secret why',
  });
  await galley.succeed('pinTask', {
    plan,
    task: 'their-lunch/secret-step/0',
    start: '2027-03-01T08:30:00Z',
    reason: 'secret why',
  });
  await server.admin.edit(plan, 'updateResource', { id: 'crew', capacity: '1' });

  const request =
    '{ id handPins { task } broken { reasons { code message } } reasons { message about } occurrences { id } }';
  const event = '{ nodes { type data summary reason } }';
  const look = () =>
    lab.read(
      plan,
      `timeline { broken ${request} } requests { nodes ${request} } history(first: 500) ${event}
      differenceFrom(version: 1) { elements { element { id name } fields { before after } } requests { id after ${request} } }
      a: authorship(model: "lunch") { element { name } fields { value } } b: authorship(model: "secret-recipe") { element { name } }
      provenance(id: "their-lunch/secret-step/0") { task { id } } c: history(model: "secret-recipe") ${event} d: history(request: "secret-request") ${event}`,
    );
  const whileBroken = await look();
  const refusals = [
    await lab.mutate('pinTask', { plan, task: 'ours', start: '2027-03-01T08:00:00Z' }),
    await lab.mutate('rescheduleRequest', { plan, request: 'their-lunch' }),
  ];
  await server.admin.succeed('repairTimeline', { plan, baseVersion: await lab.version(plan) });
  await galley.succeed('withdrawRequest', { plan, request: 'secret-request' });

  expect(whileBroken.timeline.broken.map(({ id }) => id)).toEqual(['ours', 'our-lunch']);
  expect(whileBroken).toMatchObject({ b: [], provenance: null, c: { nodes: [] }, d: { nodes: [] } });
  expect(refusals.map(({ code }) => code)).toEqual(['UNPLACED', 'FORBIDDEN']);
  expect(JSON.stringify([whileBroken, refusals, await look()]).match(/.{0,80}secret.{0,40}/g)).toBeNull();
});

test("a reason is not given away by what its command does to another team's work", async () => {
  const plan = await server.plan(STATION.replace('id: crew, kind: nondepletable', '$&, capacity: 2'));
  const [galley, lab] = await Promise.all(
    ['galley', 'lab'].map((team) => server.member(plan, `${team}-lead`, ['TASK_EXPERT'], [team])),
  );
  await galley.succeed('submitRequest', { plan, input: { id: 'theirs', kind: 'ACTIVITY', model: 'secret-recipe' } });
  await lab.succeed('submitRequest', { plan, input: { id: 'ours', kind: 'ACTIVITY', model: 'sample' } });
  await lab.decided(plan);
  await server.admin.edit(plan, 'updateResource', { id: 'crew', capacity: '1' });
  await galley.succeed('withdrawRequest', { plan, request: 'theirs', reason: 'the secret went sour' });
  await galley.succeed('edit', {
    plan,
    baseVersion: await galley.version(plan),
    reason: 'a new secret',
    edits: [{ updateItem: { id: 'secret-step-id', optional: true } }, { renameModel: { id: 'lunch', name: 'dinner' } }],
  });
  await server.admin.edit(plan, 'updateResource', { id: 'water', initial: '9' }, { reason: 'a delivery' });
  await lab.succeed('withdrawRequest', { plan, request: 'ours', reason: 'done by hand' });

  const reasonsFor = async (client) =>
    (await client.read(plan, 'history { nodes { reason } }')).history.nodes.flatMap(({ reason }) => reason ?? []);
  expect(await reasonsFor(lab)).toEqual(['a delivery', 'done by hand']);
  expect(await reasonsFor(galley)).toEqual(['the secret went sour', 'a new secret', 'a new secret', 'a delivery']);
});
