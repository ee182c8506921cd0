import { SCHEMA } from '../testing/api-client.js';
import { TestServer } from '../testing/server.js';
import { until } from '../testing/until.js';
import { STATION } from './station.js';

let server: TestServer;
beforeAll(async () => {
  server = await TestServer.start({ scheduler: true });
});
afterAll(() => server?.stop());

const PEOPLE = {
  planner: [['PLANNER'], []],
  vehicle: [['VEHICLE_EXPERT'], []],
  task: [['TASK_EXPERT'], ['lab']],
  otherTeam: [['TASK_EXPERT'], ['galley']],
  auditor: [['AUDITOR'], []],
  stranger: undefined,
};
const PLANNER = ['planner'];
const VEHICLE = ['planner', 'vehicle'];
const LAB = ['planner', 'task'];
const TASKS = [...LAB, 'otherTeam'];
const EDITORS = [...TASKS, 'vehicle'];
const MEMBERS = [...EDITORS, 'auditor'];
const ANYONE = [...MEMBERS, 'stranger'];

const noon = { time: '2027-03-01T12:00:00Z' };
const csv = (...rows) => ({ name: 'table.csv', content: rows.join('\n') });
const edit = (who, input) => [who, { input }];

/** For each mutation, who may use it, and with what. Each case is tried on a plan of its own. */
const MUTATIONS = {
  updatePlan: [edit(PLANNER, { name: 'New' })],
  createResource: [edit(VEHICLE, { name: 'air', kind: 'DEPLETABLE' })],
  updateResource: [edit(VEHICLE, { id: 'crew', capacity: '2' })],
  createEvent: [edit(VEHICLE, { name: 'launch' })],
  createEquipment: [edit(VEHICLE, { name: 'pump' })],
  updateEquipment: [edit(VEHICLE, { id: 'oven', count: 3 })],
  createActivity: [edit(TASKS, { name: 'rest' }), edit(LAB, { name: 'rest', team: 'lab' })],
  updateActivity: [edit(LAB, { id: 'sample', description: 'New' }), edit(PLANNER, { id: 'sample', team: 'galley' })],
  createSequence: [edit(TASKS, { name: 'drill' })],
  updateSequence: [
    edit(LAB, { id: 'study', public: true }),
    edit(['planner', 'otherTeam'], { id: 'lunch', description: 'Cold.' }),
  ],
  renameModel: [edit(LAB, { id: 'study', name: 'new' }), edit(VEHICLE, { id: 'crew', name: 'new' })],
  copyModel: [
    edit(LAB, { id: 'study', name: 'new' }),
    edit(['planner', 'otherTeam'], { id: 'lunch', name: 'new' }),
    edit(VEHICLE, { id: 'oven', name: 'new' }),
  ],
  deleteModel: [edit(LAB, { id: 'study' }), edit(VEHICLE, { id: 'water' })],
  addPeriod: [edit(VEHICLE, { parent: 'crew', start: noon, end: { time: '2027-03-01T13:00:00Z' }, capacity: '0' })],
  updatePeriod: [edit(VEHICLE, { id: 'first-pass', end: noon })],
  movePeriod: [edit(VEHICLE, { id: 'first-pass' })],
  removePeriod: [edit(VEHICLE, { id: 'first-pass' })],
  addReplenishment: [edit(VEHICLE, { parent: 'water', at: noon, amount: '1' })],
  updateReplenishment: [edit(VEHICLE, { id: 'top-up', amount: '2' })],
  moveReplenishment: [edit(VEHICLE, { id: 'top-up' })],
  removeReplenishment: [edit(VEHICLE, { id: 'top-up' })],
  addMode: [edit(VEHICLE, { parent: 'oven', name: 'clean' })],
  updateMode: [edit(VEHICLE, { id: 'heat', name: 'warm' })],
  moveMode: [edit(VEHICLE, { id: 'heat' })],
  removeMode: [edit(VEHICLE, { id: 'idle' })],
  addRequirement: [
    edit(LAB, { parent: 'sample', kind: 'USE', resource: 'water' }),
    edit(VEHICLE, { parent: 'heat', kind: 'USE', resource: 'power' }),
  ],
  updateRequirement: [
    edit(LAB, { id: 'needs-crew', amount: '0.5' }),
    edit(VEHICLE, { id: 'draw', amount: '1' }),
    edit(PLANNER, { id: 'needs-crew', resource: 'power' }),
  ],
  moveRequirement: [edit(LAB, { id: 'needs-crew' })],
  removeRequirement: [edit(LAB, { id: 'needs-crew' }), edit(VEHICLE, { id: 'draw' })],
  addScenario: [edit(LAB, { parent: 'study', name: 'other' })],
  updateScenario: [edit(LAB, { id: 'usual', name: 'normal' })],
  moveScenario: [edit(LAB, { id: 'usual' })],
  removeScenario: [edit(LAB, { id: 'usual' })],
  addWindow: [edit(LAB, { parent: 'study', start: noon })],
  updateWindow: [edit(LAB, { id: 'morning', end: noon })],
  moveWindow: [edit(LAB, { id: 'morning' })],
  removeWindow: [edit(LAB, { id: 'morning' })],
  addItem: [
    edit(LAB, { parent: 'usual', name: 'eat', kind: 'SEQUENCE', model: 'lunch' }),
    edit(PLANNER, { parent: 'usual', name: 'eat', kind: 'ACTIVITY', model: 'secret-recipe' }),
  ],
  updateItem: [edit(LAB, { id: 'first', optional: true })],
  moveItem: [edit(LAB, { id: 'first' })],
  removeItem: [edit(LAB, { id: 'spare' })],
  addRelation: [edit(LAB, { parent: 'usual', kind: 'SEPARATED', items: ['first', 'spare'] })],
  updateRelation: [edit(LAB, { id: 'order', separation: { max: '1h' } })],
  moveRelation: [edit(LAB, { id: 'order' })],
  removeRelation: [edit(LAB, { id: 'order' })],
  setHook: [edit(LAB, { scenario: 'usual', item: 'first' })],
  positionItem: [edit(LAB, { id: 'first', position: { x: 1, y: 1 } })],
  edit: [
    [PLANNER, { edits: [{ deleteModel: { id: 'study' } }, { deleteModel: { id: 'water' } }] }],
    [EDITORS, { edits: [] }],
  ],
  undo: [[EDITORS, {}, 'You have nothing to undo.']],
  redo: [[EDITORS, {}, 'You have nothing to redo.']],
  publishMode: [[VEHICLE, { mode: 'idle', note: 'New.' }]],
  retireMode: [[VEHICLE, { mode: 'heat' }]],
  submitRequest: [
    [LAB, { input: { id: 'r', kind: 'SEQUENCE', model: 'study' } }],
    [TASKS, { input: { id: 'r', kind: 'SEQUENCE', model: 'lunch' } }],
    [LAB, { team: 'lab', input: { id: 'r', kind: 'SEQUENCE', model: 'lunch' } }],
  ],
  withdrawRequest: [[LAB, { request: 'booked' }]],
  cancelRequest: [[LAB, { request: 'booked' }, /no longer queued/]],
  rescheduleRequest: [[LAB, { request: 'booked' }]],
  pinTask: [[LAB, { task: 'booked', start: noon.time }]],
  unpinRequest: [[LAB, { request: 'booked' }]],
  freezeTimeline: [[PLANNER, { until: noon.time }]],
  unfreezeTimeline: [[PLANNER, {}]],
  repairTimeline: [[PLANNER, {}]],
  branchPlan: [[PLANNER, { id: 'what-if' }]],
  mergeBranch: [[PLANNER, { branch: 'what-if' }, /not a branch/]],
  importIntervals: [
    [VEHICLE, { target: { kind: 'EVENT', name: 'pass' }, file: csv('start,end', '2027-03-01 10:00,2027-03-01 11:00') }],
  ],
  importRequests: [[LAB, { file: csv('id,activity', 'r,sample') }]],
  startOptimization: [[PLANNER, { goal: 'PRIORITY' }, /seconds or steps/]],
  cancelOptimization: [[PLANNER, { id: 'none' }, /no optimisation/]],
  uploadBackupPart: [[[], { base64: 'AAAA' }]],
  restorePlan: [[[], { base64: 'AAAA' }]],
  startThread: [
    [LAB, { element: 'first', text: 'Hm.' }],
    [EDITORS, { element: 'crew', text: 'Hm.' }],
  ],
  replyToThread: [[LAB, { text: 'Hm.' }]],
  resolveThread: [[LAB, {}]],
  setMember: [[PLANNER, { user: 'new', roles: ['AUDITOR'] }]],
  removeMember: [[PLANNER, { user: 'admin' }]],
  inviteMember: [[PLANNER, { user: 'new', roles: ['AUDITOR'] }]],
  setPresence: [[MEMBERS, { session: 's' }]],
  push: [[PLANNER, { files: [{ name: 'f', content: STATION.replace('name: Station', 'name: New') }], force: true }]],
  createPlan: [[ANYONE, { input: { start: '2027-03-01', end: '2027-03-02' } }, /already a plan/]],
  issueToken: [[[], { user: 'new' }]],
  issueSignInLink: [[[], { user: 'new' }]],
  revokeToken: [[[], {}]],
};

/** Queries and subscriptions, and the one mutation that is no union. */
const OTHERS = {
  ping: [ANYONE, 'mutation { ping }'],
  me: [ANYONE, '{ me { user } }'],
  tokens: [ANYONE, '{ tokens { id } }'],
  plans: [ANYONE, '{ plans { id } }'],
  plan: [MEMBERS, 'query ($plan: ID!) { plan(id: $plan) { version } }'],
  modeImpact: [[...VEHICLE, 'auditor'], 'query ($plan: ID!) { modeImpact(plan: $plan, mode: "heat") { version } }'],
  repairPreview: [PLANNER, 'query ($plan: ID!) { repairPreview(plan: $plan) { version } }'],
  mergePreview: [
    PLANNER,
    'query ($plan: ID!, $branch: ID!) { mergePreview(plan: $plan, branch: $branch) { branchVersion } }',
  ],
  audit: [['planner', 'auditor'], 'query ($plan: ID!) { audit(plan: $plan) { ok } }'],
  sealedEvents: [['planner', 'auditor'], 'query ($plan: ID!) { sealedEvents(plan: $plan) { head } }'],
  dryRun: [
    LAB,
    'query ($plan: ID!) { dryRun(plan: $plan, input: { id: "r", kind: ACTIVITY, model: "sample" }) { status } }',
  ],
  explain: [
    [...LAB, 'auditor'],
    'query ($plan: ID!, $request: ID) { explain(plan: $plan, request: $request) { status } }',
  ],
  optimizations: [['planner', 'auditor'], 'query ($plan: ID!) { optimizations(plan: $plan) { id } }'],
  optimization: [
    ['planner', 'auditor'],
    'query ($plan: ID!, $run: ID!) { optimization(plan: $plan, id: $run) { id } }',
  ],
  optimizationUpdates: [
    ['planner', 'auditor'],
    'subscription ($plan: ID!, $run: ID!) { optimizationUpdates(plan: $plan, id: $run) { id } }',
  ],
  planUpdates: [MEMBERS, 'subscription ($plan: ID!) { planUpdates(plan: $plan, after: 0) { version } }'],
  presence: [MEMBERS, 'subscription ($plan: ID!) { presence(plan: $plan) { user } }'],
};

const clients = {};
beforeAll(async () => {
  for (const user of ANYONE) clients[user] = await server.user(user);
});

async function staffedPlan(document = STATION) {
  const plan = await server.plan(document);
  await Promise.all(
    MEMBERS.map((user) =>
      server.admin.succeed('setMember', { plan, user, roles: PEOPLE[user][0], teams: PEOPLE[user][1] }),
    ),
  );
  return plan;
}

describe('the table of roles and operations', () => {
  test('has every operation of the schema', () => {
    const roots = [SCHEMA.getQueryType(), SCHEMA.getMutationType(), SCHEMA.getSubscriptionType()];
    expect(Object.keys({ ...MUTATIONS, ...OTHERS }).sort()).toEqual(
      roots.flatMap((root) => Object.keys(root.getFields())).sort(),
    );
  });

  async function prepare({ request, task }: Record<string, unknown>) {
    const plan = await staffedPlan(
      (request ?? task) ? `${STATION}requests: [{ id: booked, activity: sample }]` : STATION,
    );
    await server.admin.decided(plan);
    await server.admin.succeed('addMode', {
      plan,
      baseVersion: 1,
      input: { parent: 'oven', id: 'idle', name: 'idle' },
    });
    const result = await server.admin.succeed(
      'startThread',
      { plan, element: 'study', text: 'Hm.' },
      'version plan { threads { id } }',
    );
    return { plan, baseVersion: result.version, thread: result.plan.threads[0].id, id: adminToken };
  }
  let adminToken;
  beforeAll(async () => {
    adminToken = (await server.admin.query('{ tokens { id } }')).tokens[0].id;
  });

  test.each(Object.keys(MUTATIONS))('%s', async (name) => {
    for (const [who, args, harmless] of MUTATIONS[name]) {
      const setting = await prepare(args);
      for (const user of ANYONE.filter((other) => !who.includes(other))) {
        const { code, message } = await clients[user].mutate(name, { ...setting, ...args });
        expect({ user, code }).toEqual({ user, code: expect.stringMatching(/^(FORBIDDEN|NOT_FOUND)$/) });
        if (harmless) expect(message).not.toMatch(harmless);
      }
      expect(await server.admin.version(setting.plan)).toBe(setting.baseVersion);
      for (const [index, user] of who.entries()) {
        const { message } = await clients[user].mutate(name, {
          ...(index === 0 || harmless ? setting : await prepare(args)),
          ...args,
        });
        expect({ user, message }).toEqual({ user, message: harmless && expect.stringMatching(harmless) });
      }
    }
  });

  test.each(Object.keys(OTHERS))('%s', async (name) => {
    const [who, query] = OTHERS[name];
    const variables = query.includes('$plan') ? { plan: await staffedPlan() } : {};
    if (query.includes('$branch')) {
      variables['branch'] = `${variables.plan}-branch`;
      await server.admin.succeed('branchPlan', { plan: variables.plan, id: variables['branch'] });
    }
    if (query.includes('$request')) {
      variables['request'] = 'r';
      await server.admin.succeed('submitRequest', {
        ...variables,
        input: { id: 'r', kind: 'ACTIVITY', model: 'sample' },
      });
    }
    if (query.includes('$run')) {
      const order = { ...variables, goal: 'PRIORITY', steps: 1 };
      variables['run'] = (await server.admin.succeed('startOptimization', order, 'id')).id;
    }
    const allowed = [];
    for (const user of ANYONE) {
      const live = query.startsWith('subscription') && clients[user].subscribe(query, variables);
      if (live) await until(() => live.ended ?? live.received.length);
      const errors = live
        ? live.received.length === 0 && live.ended
        : (await clients[user].send(query, variables)).errors;
      if (live) live.stop();
      if (errors) expect(errors[0].extensions.code).toMatch(/^(FORBIDDEN|NOT_FOUND)$/);
      else allowed.push(user);
    }
    expect(allowed.sort()).toEqual([...who].sort());
  });
});

describe("another team's service", () => {
  const MODEL = `id name description team closed usedBy { id name } faults { message suggestion path element }
    ... on Sequence { scenarios { items { id name model description } } }`;
  const REQUEST = `id model description result reasons { message about within element requests } pins { element { id name } }
    occurrences { id model item start end needs { name } }`;
  const EVENT = 'version type data summary reason commandId modelId elementId requestId';
  const EVERYTHING = `document faults { message suggestion } resources { usedBy { name } } activities { name usedBy { name } } sequences { ${MODEL} }
    a: element(id: "secret-step-id") { id } b: model(id: "secret-recipe-id") { id } c: request(id: "secret-request") { id } threads { comments { text } }
    requests { nodes { ${REQUEST} } } timeline { tasks { nodes { id model start end } } } history(first: 500) { nodes { ${EVENT} } }`;
  let plan;
  let updates;

  beforeAll(async () => {
    plan = await staffedPlan();
    const { task, otherTeam } = clients as Record<string, typeof server.admin>;
    updates = task.subscribe(
      `subscription ($plan: ID!) { planUpdates(plan: $plan, after: 0) { version events { ${EVENT} } models { ${MODEL} } requests { ${REQUEST} } } }`,
      { plan },
    );
    const ask = (client, id, kind, model, end?) =>
      client.succeed('submitRequest', {
        plan,
        input: { id, kind, model, window: end && { end: { time: `2027-03-01T${end}:00Z` } } },
      });
    await otherTeam.edit(
      plan,
      'updateItem',
      { id: 'secret-step-id', description: 'more secret spices' },
      { reason: 'a secret reason', commandId: 'secret-command' },
    );
    await otherTeam.succeed('startThread', { plan, element: 'lunch', text: 'a secret remark' });
    await otherTeam.succeed('setPresence', {
      plan,
      session: 's',
      model: 'secret-recipe-id',
      selection: ['secret-step-id'],
    });
    await ask(otherTeam, 'secret-request', 'ACTIVITY', 'secret-recipe');
    await ask(otherTeam, 'their-lunch', 'SEQUENCE', 'lunch');
    await task.edit(plan, 'createSequence', {
      name: 'long-day',
      scenarios: [
        {
          items: [
            { name: 'eat', kind: 'SEQUENCE', model: 'lunch' },
            { name: 'work', kind: 'ACTIVITY', model: 'sample' },
          ],
        },
      ],
    });
    await ask(task, 'blocked', 'ACTIVITY', 'sample', '09:30');
    await ask(task, 'too-short', 'SEQUENCE', 'long-day', '09:30');
    await ask(task, 'no-room', 'SEQUENCE', 'lunch', '11:00');
    await ask(task, 'fits', 'SEQUENCE', 'long-day');
    await task.decided(plan);
    await task.edit(plan, 'addItem', { parent: 'usual', name: 'guess', kind: 'ACTIVITY', model: 'sekret-recipe' });
    await otherTeam.edit(plan, 'updateActivity', { id: 'secret-recipe-id', duration: { min: 'secret length' } });
  });

  test('shows its name, description and times', async () => {
    const seen = await clients['task'].read(plan, EVERYTHING);
    expect(seen.sequences.find(({ name }) => name === 'lunch')).toMatchObject({
      description: 'A warm meal.',
      closed: true,
      scenarios: [],
    });
    expect(seen.timeline.tasks.nodes).toContainEqual({
      id: 'their-lunch',
      model: 'lunch',
      start: '2027-03-01T10:00:00Z',
      end: '2027-03-01T12:00:00Z',
    });
    expect(seen.timeline.tasks.nodes.map(({ id }) => id).sort()).toEqual(['fits/eat/0', 'fits/work/0', 'their-lunch']);
    expect(seen.requests.nodes.find(({ id }) => id === 'blocked').reasons.flatMap(({ about }) => about)).toContain(
      'crew',
    );
  });

  test('says once that it does not fit, however many of its rules are at fault', async () => {
    const { request } = await clients['task'].read(plan, 'request(id: "no-room") { reasons { message } }');
    expect(request.reasons).toEqual([{ message: 'The service "lunch" does not fit. Its team can see why.' }]);
  });

  test.each(['task', 'vehicle'])('shows %s nothing of its insides, now or in the past', async (user) => {
    const client = clients[user];
    const past = await client.query(
      `query ($plan: ID!, $version: Int) { plan(id: $plan, version: $version) { ${EVERYTHING} } }`,
      { plan, version: (await client.version(plan)) - 1 },
    );
    const presence = client.subscribe('subscription ($plan: ID!) { presence(plan: $plan) { model selection } }', {
      plan,
    });
    const refusal = await client.edit(plan, 'deleteModel', { id: 'crew' });
    await until(() => presence.received.length);
    expect(
      JSON.stringify([past, await client.read(plan, EVERYTHING), presence.received, refusal]).match(
        /.{0,80}secret.{0,40}/g,
      ),
    ).toBeNull();
  });

  test('shows a subscriber every version, and nothing of its insides', async () => {
    const version = await server.admin.version(plan);
    await until(() => updates.ended ?? updates.received.at(-1)?.version === version);
    expect(updates.received.flatMap(({ events }) => events)).toHaveLength(version);
    expect(JSON.stringify(updates.received).match(/.{0,80}secret.{0,40}/g)).toBeNull();
  });

  test.each(['planner', 'auditor', 'otherTeam'])('is open to %s', async (user) => {
    const text = JSON.stringify(await clients[user].read(plan, EVERYTHING));
    for (const word of [
      'secret-request',
      'more secret spices',
      'a secret reason',
      'a secret remark',
      'their-lunch/secret-step/0',
    ])
      expect(text).toContain(word);
  });
});
