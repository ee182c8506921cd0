import { execFileSync } from 'node:child_process';
import { isInputObjectType, isInterfaceType, isObjectType } from 'graphql';
import { join } from 'node:path';
import { SCHEMA, SCHEMA_TEXT } from '../testing/api-client.js';
import { ROOT, TestServer } from '../testing/server.js';
import { STATION } from './station.js';

let server: TestServer;
let plan: string;
beforeAll(async () => {
  server = await TestServer.start({ scheduler: true });
});
beforeEach(async () => {
  plan = await server.plan(STATION);
});
afterAll(() => server?.stop());

const pulled = async (id = plan) => JSON.parse((await server.admin.read(id, 'document(format: JSON)')).document);

test('schema.graphql is what the server has (`npm run schema` writes it), and all of it is documented', () => {
  expect(execFileSync(process.execPath, [join(ROOT, 'dist/apps/api/src/print-schema.js')], { encoding: 'utf8' })).toBe(
    SCHEMA_TEXT,
  );
  const types = Object.values(SCHEMA.getTypeMap()).filter(({ name }) => !name.startsWith('__'));
  const fields = types.flatMap((type) =>
    isObjectType(type) || isInputObjectType(type) || isInterfaceType(type) ? Object.values(type.getFields()) : [],
  );
  const undocumented = [...types, ...fields, ...fields.flatMap((field) => field.args ?? [])].filter(
    ({ description }) => !description,
  );
  expect(undocumented.map(({ name }) => name).sort()).toEqual(['Mutation', 'Query', 'Subscription']);
});

test('a plan can be built from nothing, scheduled and read back, with no document', async () => {
  const { admin } = server;
  await admin.succeed('createPlan', {
    plan: 'built',
    input: { start: '2027-03-01 08:00', end: '2027-03-02', timeZone: 'Europe/Paris' },
  });
  const { version } = await admin.succeed('edit', {
    plan: 'built',
    baseVersion: 2,
    edits: [
      {
        createResource: {
          name: 'crew',
          kind: 'NONDEPLETABLE',
          capacity: '0',
          periods: [{ start: { event: 'dawn' }, end: { time: '2027-03-01 18:00' }, capacity: '1' }],
        },
      },
      { createEvent: { name: 'dawn', periods: [{ start: { time: '2027-03-01 09:00' } }] } },
      {
        createEquipment: {
          name: 'camera',
          modes: [{ id: 'film', name: 'film', requires: [{ kind: 'USE', resource: 'crew' }] }],
        },
      },
      { createActivity: { id: 'shoot', name: 'shoot', duration: { min: '10m' } } },
      {
        addRequirement: {
          parent: 'shoot',
          kind: 'ONE_OF',
          requires: [{ kind: 'EQUIPMENT', equipment: 'camera', mode: 'film' }],
        },
      },
      { createSequence: { id: 'survey', name: 'survey', scenarios: [{ id: 'only' }] } },
      { addItem: { parent: 'only', name: 'take', kind: 'ACTIVITY', model: 'shoot', repeat: { min: 2, max: 2 } } },
      { addItem: { parent: 'only', name: 'light', kind: 'EVENT', model: 'dawn', existing: 'ONE' } },
      { addRelation: { parent: 'only', kind: 'AVOID', items: ['take', 'light'], before: '5m', after: '30m' } },
      { setHook: { scenario: 'only', item: 'take' } },
    ],
  });
  const input = { id: 'r', kind: 'SEQUENCE', model: 'survey' };
  expect(await admin.mutate('submitRequest', { plan: 'built', input })).toMatchObject({
    code: 'INVALID',
    faults: [{ field: 'mode' }],
  });
  await admin.succeed('publishMode', { plan: 'built', baseVersion: version, mode: 'film', note: 'The first.' });
  await admin.succeed('submitRequest', { plan: 'built', input });
  await admin.decided('built');

  const fields = `faults { message } timeline { start tasks { nodes { start } } } resources { periods { start { event } end { time } } }
    activities { allRequirements { kind mode memberIds } } sequences { scenarios { hook items { existing repeat { max } } relations { kind before } } }`;
  expect(await admin.read('built', fields)).toMatchObject({
    faults: [],
    timeline: {
      start: '2027-03-01T07:00:00Z',
      tasks: { nodes: [{ start: '2027-03-01T08:30:00Z' }, { start: '2027-03-01T08:40:00Z' }] },
    },
    resources: [{ periods: [{ start: { event: 'dawn' }, end: { time: '2027-03-01 18:00' } }] }],
    activities: [
      {
        allRequirements: [
          { kind: 'ONE_OF', memberIds: [expect.any(String)] },
          { kind: 'EQUIPMENT', mode: 'film' },
        ],
      },
    ],
    sequences: [
      {
        scenarios: [
          {
            hook: 'take',
            items: [{ repeat: { max: 2 } }, { existing: 'ONE' }],
            relations: [{ kind: 'AVOID', before: '5m' }],
          },
        ],
      },
    ],
  });
  expect(await admin.push('built', await pulled('built'))).toMatchObject({ changes: 0 });
});

test('whatever an editor can enter survives a pull and a push unchanged', async () => {
  const edits = [
    {
      updateActivity: {
        id: 'sample',
        description: ' two\r\n lines ',
        duration: { min: '60m', preferred: '60m', max: '60m' },
        position: { x: 0.1, y: -1e21 },
      },
    },
    { updateRequirement: { id: 'needs-crew', amount: '0.50' } },
    { updateItem: { id: 'first', optional: false, repeat: { max: 1 } } },
    { updateRelation: { id: 'order', separation: {} } },
    { updateSequence: { id: 'study', public: false, separation: { min: '0', max: '0' } } },
    { updateResource: { id: 'power', capacity: '1e3', unit: 'null' } },
    { createActivity: { name: '10', description: '' } },
    { createSequence: { name: 'true', scenarios: [{ description: 'A note on the only scenario.' }] } },
  ];
  await server.admin.succeed('edit', { plan, baseVersion: await server.admin.version(plan), edits });
  for (const format of ['YAML', 'JSON']) {
    const { document } = await server.admin.read(plan, `document(format: ${format})`);
    expect(await server.admin.push(plan, document)).toMatchObject({ changes: 0 });
  }
});

test('a field that is left out stays, and one that is null is cleared', async () => {
  await server.admin.edit(plan, 'updateActivity', { id: 'sample', description: 'Kept.' });
  await server.admin.edit(plan, 'updateActivity', { id: 'sample', duration: null });
  expect((await pulled()).activities.sample).toEqual({
    id: 'sample',
    team: 'lab',
    description: 'Kept.',
    requires: [{ id: 'needs-crew', use: 'crew' }],
  });
});

test('each expected failure is a member of the union', async () => {
  const { admin } = server;
  const baseVersion = await admin.version(plan);
  await admin.edit(plan, 'updateActivity', { id: 'sample', description: 'First.' });
  expect(
    await admin.mutate('updateActivity', { plan, baseVersion, input: { id: 'sample', description: 'Second.' } }),
  ).toMatchObject({
    code: 'CONFLICT',
    conflicts: [
      {
        element: { kind: 'ACTIVITY', name: 'sample' },
        field: 'description',
        yours: 'Second.',
        theirs: 'First.',
        removed: false,
        by: { actor: 'admin' },
      },
    ],
  });
  expect(await admin.edit(plan, 'deleteModel', { id: 'sample' })).toMatchObject({
    code: 'IN_USE',
    users: [{ kind: 'SEQUENCE', name: 'study' }],
  });
  expect(await admin.edit(plan, 'renameModel', { id: 'sample', name: 'anneal' })).toMatchObject({ code: 'NAME_TAKEN' });
  expect(await admin.edit(plan, 'removeItem', { id: 'order' })).toMatchObject({ code: 'NOT_FOUND' });
  expect(await admin.edit(plan, 'updateActivity', { id: 'sample', name: null })).toMatchObject({ code: 'INVALID' });
  expect(await admin.edit(plan, 'addWindow', { parent: 'study', start: {} })).toMatchObject({ code: 'INVALID' });
  expect(await admin.mutate('undo', { plan: 'nowhere' })).toMatchObject({ code: 'NOT_FOUND' });
  const edits = [{ addItem: { parent: 'usual', name: '', kind: 'ACTIVITY', model: 'sample', repeat: { max: -1 } } }];
  const { faults } = await admin.mutate('edit', { plan, baseVersion, edits });
  expect(faults.map(({ field }) => field).sort()).toEqual(['edits.0.addItem.name', 'edits.0.addItem.repeat.max']);
});

test('a draft shows its faults on the element', async () => {
  await server.admin.edit(plan, 'updateItem', { id: 'second', model: 'aneal' });
  const fault = { element: 'second', model: 'study', suggestion: 'anneal' };
  const fields = 'faults { element model suggestion }';
  expect(
    await server.admin.read(
      plan,
      `${fields} model(id: "study") { ${fields} } a: element(id: "second") { ${fields} } b: element(id: "first") { ${fields} }`,
    ),
  ).toEqual({
    faults: [fault],
    model: { faults: [fault] },
    a: { faults: [fault] },
    b: { faults: [] },
  });
});

test('undo and redo are per person', async () => {
  const ben = await server.member(plan, 'ben', ['TASK_EXPERT'], ['lab']);
  await server.admin.edit(plan, 'updateActivity', { id: 'sample', description: 'Mine.' });
  await ben.edit(plan, 'renameModel', { id: 'sample', name: 'probe' });
  await server.admin.succeed('undo', { plan });
  expect(await server.admin.read(plan, 'undoable redoable model(id: "sample") { name description }')).toEqual({
    undoable: 0,
    redoable: 1,
    model: { name: 'probe', description: null },
  });
  expect(await ben.mutate('redo', { plan })).toMatchObject({ code: 'NOT_FOUND' });
});

test('a command sent twice takes effect once: at the same moment, later, and after a crash', async () => {
  const args = {
    plan,
    baseVersion: await server.admin.version(plan),
    commandId: 'once',
    input: { parent: 'sample', kind: 'USE', resource: 'water' },
  };
  const answers = await Promise.all([1, 2, 3].map(() => server.admin.mutate('addRequirement', args)));
  await server.kill('api');
  await server.run('api');
  answers.push(await server.admin.mutate('addRequirement', args));
  expect(answers.filter(({ repeated }) => !repeated)).toHaveLength(1);
  for (const answer of answers) expect({ ...answer, repeated: true }).toEqual(answers[3]);
  expect((await pulled()).activities.sample.requires).toHaveLength(2);
});

test('a vehicle expert sees the impact of a draft, and task experts see only what is published', async () => {
  const [vic, tia] = [
    await server.member(plan, 'vic', ['VEHICLE_EXPERT']),
    await server.member(plan, 'tia', ['TASK_EXPERT'], ['lab']),
  ];
  for (const id of ['a', 'b'])
    await tia.succeed('submitRequest', { plan, input: { id, kind: 'ACTIVITY', model: 'anneal' } });
  await tia.decided(plan);
  await vic.edit(plan, 'updateRequirement', { id: 'draw', amount: '600' });
  await vic.edit(plan, 'addMode', { parent: 'oven', name: 'clean' });

  const { modeImpact } = await vic.query(
    'query ($plan: ID!) { modeImpact(plan: $plan, mode: "heat") { version usedBy { name } misfits { request team } } }',
    { plan },
  );
  expect(modeImpact).toMatchObject({
    usedBy: [{ name: 'anneal' }, { name: 'study' }],
    misfits: [{ request: 'b', team: 'lab' }],
  });
  const modes = async (client) =>
    (
      await client.read(
        plan,
        'equipment { modes { name draft { unpublished } current { number note requires { amount } } } }',
      )
    ).equipment[0].modes;
  expect(await modes(tia)).toMatchObject([
    { name: 'heat', draft: null, current: { number: 1, requires: [{ amount: '400' }] } },
  ]);
  expect(await modes(vic)).toMatchObject([{ draft: { unpublished: true } }, { name: 'clean', current: null }]);
  expect(
    JSON.stringify(
      await tia.read(
        plan,
        'document history { nodes { data summary } } element(id: "draw") { ... on Requirement { amount } }',
      ),
    ),
  ).not.toMatch(/"600"|: 600|clean/);

  await vic.succeed('publishMode', { plan, baseVersion: modeImpact.version, mode: 'heat', note: 'Measured.' });
  expect(await modes(tia)).toMatchObject([
    { current: { number: 2, note: 'Measured.', requires: [{ amount: '600' }] } },
  ]);
  const { request } = await tia.read(plan, 'request(id: "b") { status outdated placement { needs { amount } } }');
  expect(request).toEqual({
    status: 'SCHEDULED',
    outdated: true,
    placement: { needs: [{ amount: null }, { amount: '400' }] },
  });
  expect(await tia.edit(plan, 'addRequirement', { parent: 'sample', kind: 'USE', resource: 'power' })).toMatchObject({
    code: 'FORBIDDEN',
  });
});

test('a thread of comments stays with its element', async () => {
  await server.admin.succeed('startThread', { plan, element: 'order', text: 'Why this order?' });
  const [{ id: thread }] = (await server.admin.read(plan, 'threads(model: "study") { id }')).threads;
  await (
    await server.member(plan, 'ben', ['TASK_EXPERT'], ['lab'])
  ).succeed('replyToThread', { plan, thread, text: 'It must cool.' });
  await server.admin.succeed('resolveThread', { plan, thread });
  expect(
    await server.admin.read(
      plan,
      'open: threads(resolved: false) { id } threads(element: "order") { resolved { actor } comments { text written { actor } } }',
    ),
  ).toMatchObject({
    open: [],
    threads: [{ resolved: { actor: 'admin' }, comments: [{ text: 'Why this order?' }, { written: { actor: 'ben' } }] }],
  });
});
