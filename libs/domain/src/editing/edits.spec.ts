import { headerOf, Inspector } from '../index.js';
import { add, change, KITCHEN, move, remove, TestPlan } from '../testing/test-plan.js';

let plan: TestPlan;
beforeEach(() => {
  plan = new TestPlan(KITCHEN).member('sam', ['planner']);
});

const scenario = () => plan.find('sequence', 'bread', 0);
const item = (name) => plan.find('sequence', 'bread', 0, name);

describe('editing', () => {
  test('each event says what was done', () => {
    const types = plan.edit([
      add('item', { name: 'again', kind: 'activity', model: 'knead' }, scenario()),
      add('relation', { kind: 'separated', items: ['knead', 'again'] }, scenario()),
      change(scenario(), { hook: 'knead' }),
      change(item('bake'), { position: { x: 1, y: 2 } }),
      move(item('bake'), undefined, item('flour')),
      add('window', { start: '2027-03-01T10:00:00Z' }, plan.find('sequence', 'bread')),
    ]);
    expect(types).toEqual(['ItemAdded', 'RelationAdded', 'HookSet', 'ItemPositioned', 'ItemMoved', 'WindowAdded']);
    expect(Object.keys(plan.json().sequences.bread.items)).toEqual(['bake', 'flour', 'knead', 'again']);
  });

  test('a batch is all or nothing', () => {
    const version = plan.version;
    expect(plan.edit([add('activity', { name: 'rest' }), add('activity', { name: 'knead' })])).toMatchObject({
      kind: 'nameTaken',
    });
    expect(plan.version).toBe(version);
  });

  test('an edit that changes nothing records nothing', () => {
    expect(plan.edit(change(plan.find('activity', 'knead'), { name: 'knead', description: undefined }))).toEqual([]);
  });

  test('a requirement moves into a group, and a group never into itself', () => {
    const knead = plan.find('activity', 'knead');
    plan.must(
      plan.edit(add('requirement', { id: 'who', kind: 'oneOf', requires: [{ id: 'inner', kind: 'allOf' }] }, knead)),
    );
    plan.must(plan.edit(move(knead.children[0], { id: 'inner' })));
    expect(plan.json().activities.knead.requires).toEqual([
      { id: 'who', oneOf: [{ id: 'inner', allOf: [{ use: 'cook' }] }] },
    ]);
    expect(plan.edit(move({ id: 'who', kind: 'requirement' }, { id: 'inner' }))).toMatchObject({ kind: 'invalid' });
  });

  test('a new kind drops the fields of the old, and needs its own', () => {
    const relation = scenario().children.at(-1);
    plan.must(plan.edit(change(relation, { separation: { max: '1h' } })));
    expect(plan.edit(change(relation, { kind: 'lockIn' }))).toMatchObject({
      kind: 'invalid',
      faults: [{ field: 'group' }],
    });
    expect(plan.edit(change(relation, { by: { min: '1m' } }))).toMatchObject({
      kind: 'invalid',
      faults: [{ field: 'by' }],
    });
    plan.must(plan.edit(change(relation, { kind: 'during', items: ['knead', 'bake'] })));
    expect(plan.json().sequences.bread.relations).toEqual([{ during: ['knead', 'bake'] }]);
  });

  test('a copy has ids of its own', () => {
    plan.must(plan.edit({ verb: 'copy', id: plan.find('sequence', 'bread').id, name: 'rolls' }));
    plan.must(plan.edit(change(plan.find('sequence', 'rolls', 0, 'knead'), { optional: true })));
    expect(item('knead').fields.optional).toBeUndefined();
  });

  test('a draft may be incomplete, and lists its faults by element', () => {
    plan.must(plan.edit(add('item', { id: 'typo', name: 'rest', kind: 'activity', model: 'kneed' }, scenario())));
    const faults = () => new Inspector(plan.viewer()).faultsOf(plan.find('sequence', 'bread'));
    expect(faults()).toMatchObject([{ element: 'typo', suggestion: 'knead' }]);
    expect(plan.submit({ id: 'r', kind: 'sequence', model: 'bread' })).toMatchObject({
      kind: 'invalid',
      faults: [{ element: 'typo' }],
    });
    plan.must(plan.edit(add('activity', { name: 'kneed' })));
    expect(faults()).toEqual([]);
  });

  test('the world is never left faulty', () => {
    expect(plan.edit(change(plan.find('resource', 'cook'), { capacity: 'lots' }))).toMatchObject({ kind: 'invalid' });
    expect(plan.edit(change(headerOf(plan.state), { end: '2020-01-01' }))).toMatchObject({ kind: 'invalid' });
    plan.must(
      plan.edit(
        add(
          'period',
          { start: { event: 'delivery' }, end: '2027-03-01T12:00:00Z', capacity: '0' },
          plan.find('resource', 'cook'),
        ),
      ),
    );
    expect(plan.edit(remove(plan.find('event', 'delivery', 0)))).toMatchObject({ kind: 'invalid' });
  });

  test('names are compared after NFC, and those of the prototype are like any other', () => {
    plan.must(
      plan.edit([add('activity', { name: 'caf\u00e9' }), add('activity', { name: '__proto__', id: '__proto__' })]),
    );
    expect(plan.edit(add('activity', { name: 'cafe\u0301' }))).toMatchObject({ kind: 'nameTaken' });
    expect(plan.edit(change(plan.find('activity', '__proto__'), { name: 'constructor' }))).toEqual(['ActivityRenamed']);
  });
});

describe('references', () => {
  test('a rename carries to every user, published modes included', () => {
    plan.must(
      plan.edit([
        change(plan.find('resource', 'power'), { name: 'mains' }),
        change(plan.find('equipment', 'oven'), { name: 'range' }),
        change(plan.find('equipment', 'oven', 'bake'), { name: 'hot' }),
        change(plan.find('activity', 'bake'), { name: 'roast' }),
        change(plan.find('event', 'delivery'), { name: 'van' }),
        change(item('bake'), { name: 'last' }),
      ]),
    );
    expect(plan.json()).toMatchObject({
      equipment: { range: { modes: { hot: { requires: [{ use: 'mains' }] } } } },
      activities: { roast: { requires: [{ equipment: 'range', mode: 'hot' }] } },
      sequences: {
        bread: {
          items: { flour: { event: 'van' }, last: { activity: 'roast' } },
          relations: [{ sequential: ['flour', 'knead', 'last'] }],
          hook: 'last',
        },
      },
    });
  });

  test('an edit made before a rename still means the same thing', () => {
    const base = plan.version;
    plan.must(
      plan.edit([change(plan.find('activity', 'knead'), { name: 'mix' }), change(item('bake'), { name: 'last' })]),
    );
    const edits = [
      add('item', { name: 'again', kind: 'activity', model: 'knead' }, scenario()),
      add('relation', { kind: 'sequential', items: ['bake', 'again'] }, scenario()),
    ];
    plan.must(plan.edit(edits, { user: 'sam', base }));
    expect(plan.json().sequences.bread).toMatchObject({
      items: { again: { activity: 'mix' } },
      relations: [{}, { sequential: ['last', 'again'] }],
    });
  });

  test.each([
    [['activity', 'knead'], [{ kind: 'sequence', name: 'bread' }]],
    [['resource', 'power'], [{ kind: 'mode', name: 'bake' }]],
    [['equipment', 'oven', 'bake'], [{ kind: 'activity', name: 'bake' }]],
    [
      ['sequence', 'bread', 0, 'bake'],
      [{ kind: 'scenario' }, { kind: 'relation' }],
    ],
  ])('deleting %j is refused, and names its users', (path, users) => {
    expect(plan.edit(remove(plan.find(...(path as [string, string]))))).toMatchObject({ kind: 'inUse', users });
  });

  test('a published mode keeps a resource in use after its draft has dropped it', () => {
    plan.must(plan.edit(remove(plan.find('equipment', 'oven', 'bake', 0))));
    expect(plan.edit(remove(plan.find('resource', 'power')))).toMatchObject({ kind: 'inUse' });
  });

  test('a batch may delete something before its users', () => {
    expect(plan.edit([remove(plan.find('activity', 'knead')), remove(plan.find('sequence', 'bread'))])).toEqual([
      'ActivityDeleted',
      'SequenceDeleted',
    ]);
  });
});

describe('at the same time', () => {
  test('edits to different fields both land', () => {
    const [base, knead] = [plan.version, plan.find('activity', 'knead')];
    plan.must(plan.edit(change(knead, { description: 'By hand.' })));
    plan.must(plan.edit(change(knead, { duration: { min: '5m' } }), { user: 'sam', base }));
    expect(plan.json().activities.knead).toMatchObject({ description: 'By hand.', duration: { min: '5m' } });
  });

  test('the second edit to one field is a conflict with both values and the other author', () => {
    const [base, knead] = [plan.version, plan.find('activity', 'knead')];
    plan.must(plan.edit(change(knead, { description: 'By hand.' })));
    expect(plan.edit(change(knead, { description: 'By machine.' }), { user: 'sam', base })).toMatchObject({
      kind: 'conflict',
      conflicts: [
        { field: 'description', yours: 'By machine.', theirs: 'By hand.', by: { actor: 'pat', version: base + 1 } },
      ],
    });
    expect(plan.edit(change(knead, { description: 'By hand.' }), { user: 'sam', base })).toEqual([]);
  });

  test('a removal and an edit inside what it removes are a conflict, whichever comes first', () => {
    const [base, bread, knead] = [plan.version, plan.find('sequence', 'bread'), item('knead')];
    plan.must(plan.edit(change(knead, { optional: true })));
    expect(plan.edit(remove(bread), { user: 'sam', base })).toMatchObject({
      kind: 'conflict',
      conflicts: [{ by: { actor: 'pat' } }],
    });
    plan.must(plan.edit(remove(bread), { user: 'sam' }));
    expect(plan.edit(change(knead, { optional: false }), { base: base + 1 })).toMatchObject({
      conflicts: [{ removed: true, by: { actor: 'sam' } }],
    });
    expect(plan.edit(remove(bread), { base: base + 1 })).toEqual([]);
    expect(plan.edit(remove(bread))).toMatchObject({ kind: 'notFound' });
  });

  test('two moves of one part are a conflict', () => {
    const base = plan.version;
    plan.must(plan.edit(move(item('bake'), undefined, item('flour'))));
    expect(plan.edit(move(item('bake'), undefined, item('knead')), { user: 'sam', base })).toMatchObject({
      conflicts: [{ field: 'place' }],
    });
  });

  test('a version that the plan does not have is no base', () => {
    expect(plan.edit([], { base: plan.version + 1 })).toMatchObject({ kind: 'invalid' });
  });
});
