import { readdirSync, readFileSync } from 'node:fs';
import { schedule } from '#satrn';
import { readPlan, timelineToJson } from '#schema';
import { retireMode, versionsOf } from '../index.js';
import { add, change, DAY, KITCHEN, remove, TestPlan } from '../testing/test-plan.js';

const CASES = new URL('../../../../test/cases/', import.meta.url);
const cases = ['allen', 'paper', 'rules'].flatMap((folder) =>
  readdirSync(new URL(folder, CASES)).map((file) => `${folder}/${file}`),
);

const timelineOf = (content) => {
  const outcome = readPlan([{ name: 'plan', content }]);
  if (!outcome.ok) throw new Error(JSON.stringify(outcome.faults));
  return JSON.stringify(
    timelineToJson([...schedule(outcome.plan)].map((result) => ({ ...result, effort: undefined }))),
  );
};

test.each(cases)('%s is decided as its file is, and pushing it or its pull again changes nothing', (file) => {
  const text = readFileSync(new URL(file, CASES), 'utf8');
  const plan = new TestPlan(text);
  const expected = timelineOf(text);
  expect(JSON.stringify(timelineToJson(plan.schedule()))).toBe(expected);
  expect(timelineOf(plan.pull())).toBe(expected);
  for (const again of [text, plan.pull(), plan.pull('pat', 'json')]) expect(plan.push(again)).toEqual([]);
});

test('a plan can be brought in line with any other', () => {
  const bare = (plan) =>
    JSON.parse(plan.pull('pat', 'json'), (key, value) => (key === 'id' || key === 'x-satrn' ? undefined : value));
  const plan = new TestPlan(KITCHEN);
  for (const file of cases) {
    const text = readFileSync(new URL(file, CASES), 'utf8').replace(/^requests:\n(?: .*\n)*/m, '');
    plan.must(plan.push(text));
    expect({ file, ...bare(plan) }).toEqual({ file, ...bare(new TestPlan(text)) });
    expect(plan.push(text)).toEqual([]);
  }
});

describe('a push', () => {
  let plan: TestPlan;
  beforeEach(() => {
    plan = new TestPlan(KITCHEN).member('sam', ['planner']);
  });
  const edited = (mutate) => {
    const document = plan.json();
    mutate(document);
    return JSON.stringify(document);
  };
  const renameKey = (map, from, to) => {
    map[to] = map[from];
    delete map[from];
  };

  test('becomes the edits that a person would have made, and the rest keeps its ids', () => {
    const kept = plan.find('activity', 'knead', 0).id;
    const text = KITCHEN.replace('[{ use: cook }]', '[{ duration: 20m }, { use: cook, amount: 0.5 }]').replace(
      'amount: 700',
      'amount: 800',
    );
    expect(plan.push(text)).toEqual([
      'DocumentPushed',
      'RequirementChanged',
      'ModePublished',
      'RequirementAdded',
      'RequirementChanged',
    ]);
    expect(plan.find('activity', 'knead', 1).id).toBe(kept);
  });

  test('moves as few parts as it can', () => {
    const withParts = (order) =>
      `${DAY}\nactivities: { a: { requires: [${order.map((minutes) => `{ duration: { min: ${minutes}m } }`)}] } }`;
    plan = new TestPlan(withParts([1, 2, 3, 4, 5, 6]));
    for (const [order, moves] of [
      [[6, 1, 2, 3, 4, 5], 1],
      [[1, 2, 4, 3, 5, 6], 2],
      [[6, 5, 3, 4, 2, 1], 5],
    ] as const) {
      expect(plan.push(withParts(order))).toEqual(['DocumentPushed', ...Array(moves).fill('RequirementMoved')]);
      expect(plan.json().activities.a.requires.map(({ duration }) => parseInt(duration.min))).toEqual(order);
    }
  });

  test('takes groups that are hundreds deep', () => {
    const nested = (duration) => Array.from({ length: 300 }).reduce((inner) => ({ allOf: [inner] }), { duration });
    const deep = (duration) => edited(({ activities }) => (activities.knead.requires = [nested(duration)]));
    plan.must(plan.push(deep('1m')));
    expect(plan.push(deep('2m'))).toEqual(['DocumentPushed', 'RequirementChanged']);
  });

  test('submits only the requests whose ids are new', () => {
    plan.must(plan.push(`${KITCHEN}requests: [{ id: a, activity: knead }]`));
    expect(plan.push(`${KITCHEN}requests: [{ id: b, activity: knead }, { id: a, activity: bake }]`)).toEqual([
      'DocumentPushed',
      'RequestSubmitted',
    ]);
  });

  test('is refused whole when it would queue too many', () => {
    const text = `${KITCHEN.replace('20m', '25m')}requests: [{ id: a, activity: knead }, { id: b, activity: knead }]`;
    expect(plan.push(text, { maxQueuedPerTeam: 1 })).toMatchObject({ kind: 'limit', limit: 'queuedRequests' });
    expect(plan.json().activities.knead.duration).toBe('20m');
  });

  test('cannot delete what a live request asks for', () => {
    plan.must(plan.submit({ id: 'loaf', kind: 'sequence', model: 'bread' }));
    expect(plan.push(KITCHEN.slice(0, KITCHEN.indexOf('sequences:')))).toMatchObject({
      kind: 'inUse',
      users: [{ kind: 'request', id: 'loaf' }],
    });
  });

  test('tells a rename, and even a swap, by the ids', () => {
    const [knead, bake] = [plan.find('activity', 'knead').id, plan.find('activity', 'bake').id];
    const text = edited(({ activities, sequences: { bread } }) => {
      [activities.knead, activities.bake] = [activities.bake, activities.knead];
      [bread.items.knead.activity, bread.items.bake.activity] = ['bake', 'knead'];
    });
    expect(new Set(plan.push(text))).toEqual(new Set(['DocumentPushed', 'ActivityRenamed', 'ItemChanged']));
    expect([plan.find('activity', 'bake').id, plan.find('activity', 'knead').id]).toEqual([knead, bake]);
    expect(plan.json().sequences.bread.items.knead.activity).toBe('bake');
    expect(plan.push(text)).toEqual([]);
  });

  test('takes a block that was copied with its id for a new model', () => {
    const text = edited(
      (document) => (document.activities = { mix: document.activities.knead, ...document.activities }),
    );
    expect(plan.push(text)).toEqual(['DocumentPushed', 'ActivityCreated']);
    expect(plan.push(text)).toEqual([]);
  });

  describe('of a stale pull', () => {
    test('keeps what others have changed, added and deleted since', () => {
      plan.must(plan.edit(add('activity', { name: 'old' })));
      const text = edited(({ activities }) => activities.knead.requires.push({ duration: { max: '1h' } }));
      const theirs = [
        change(plan.find('activity', 'knead', 0), { amount: '0.5' }),
        add('activity', { name: 'rest' }),
        remove(plan.find('activity', 'old')),
      ];
      plan.must(plan.edit(theirs, { user: 'sam' }));
      expect(plan.push(text)).toEqual(['DocumentPushed', 'RequirementAdded']);
      expect(Object.keys(plan.json().activities)).toEqual(['knead', 'bake', 'rest']);
      expect(plan.json().activities.knead.requires).toEqual([
        { use: 'cook', amount: 0.5 },
        { duration: { max: '1h' } },
      ]);
      expect(plan.push(text)).toEqual([]);
    });

    test.each([
      ['pat', 'planner'],
      ['tia', 'taskExpert'],
    ])("by %s is not held up by another's unfinished draft, but brings no fault of its own", (user, role) => {
      plan.member(user, [role], ['bakers']);
      const draft = add('activity', { name: 'ice', team: 'bakers', requires: [{ kind: 'use', resource: 'sugar' }] });
      plan.must(plan.edit(draft, { user: 'sam' }));
      const withRest = (rest) => {
        const document = plan.json(user);
        return JSON.stringify({ ...document, activities: { ...document.activities, rest } });
      };
      const [sound, faulty] = [withRest({ duration: '5m' }), withRest({ requires: [{ use: 'sugar' }] })];
      plan.must(plan.edit(change(plan.find('activity', 'ice', 0), { resource: 'honey' }), { user: 'sam' }));
      expect(plan.push(faulty, { user })).toMatchObject({
        faults: [{ path: ['activities', 'rest', 'requires', 0, 'use'] }],
      });
      expect(plan.push(sound, { user })).toEqual(['DocumentPushed', 'ActivityCreated']);
    });

    test('is a conflict where both changed one field, unless forced', () => {
      const text = edited(({ activities }) => (activities.knead.description = 'Mine.'));
      plan.must(plan.edit(change(plan.find('activity', 'knead'), { description: 'Theirs.' }), { user: 'sam' }));
      expect(plan.push(text)).toMatchObject({
        conflicts: [{ field: 'description', yours: 'Mine.', theirs: 'Theirs.', by: { actor: 'sam' } }],
      });
      expect(plan.push(text, { force: true })).toEqual(['DocumentPushed', 'ActivityChanged']);
    });

    test('is a conflict where one changed what the other deleted', () => {
      const [deleting, changing] = [
        edited(({ sequences }) => delete sequences.bread),
        edited(({ sequences }) => (sequences.bread.hook = 'knead')),
      ];
      plan.must(plan.edit(change(plan.find('sequence', 'bread', 0, 'knead'), { optional: true }), { user: 'sam' }));
      expect(plan.push(deleting)).toMatchObject({ conflicts: [{ by: { actor: 'sam' } }] });
      plan.must(plan.edit(remove(plan.find('sequence', 'bread')), { user: 'sam' }));
      expect(plan.push(changing)).toMatchObject({ conflicts: [{ removed: true }] });
    });

    test("keeps references whole through either side's renames", () => {
      const text = edited(({ resources, activities, sequences: { bread } }) => {
        renameKey(resources, 'cook', 'chef');
        activities.knead.requires = [{ use: 'chef' }, { equipment: 'oven', mode: 'bake' }];
        bread.relations.push({ separated: ['knead', 'bake'] });
      });
      const theirs = [
        add('requirement', { kind: 'use', resource: 'cook' }, plan.find('activity', 'bake')),
        change(plan.find('equipment', 'oven', 'bake'), { name: 'hot' }),
        change(plan.find('equipment', 'oven'), { name: 'range' }),
        change(plan.find('sequence', 'bread', 0, 'bake'), { name: 'last' }),
      ];
      plan.must(plan.edit(theirs, { user: 'sam' }));
      plan.must(plan.push(text));
      expect(plan.json()).toMatchObject({
        activities: {
          knead: { requires: [{ use: 'chef' }, { equipment: 'range', mode: 'hot' }] },
          bake: { requires: [{ mode: 'hot' }, { use: 'chef' }] },
        },
        sequences: { bread: { relations: [{}, { separated: ['knead', 'last'] }] } },
      });
    });
  });

  describe('of files that were never pulled', () => {
    test('does not overwrite work from the editors', () => {
      plan.must(plan.edit(change(plan.find('activity', 'knead'), { duration: { min: '5m' } }), { user: 'sam' }));
      plan.must(plan.edit(add('activity', { name: 'rest' }), { user: 'sam' }));
      expect(plan.push(KITCHEN)).toMatchObject({
        conflicts: [{ element: { name: 'rest' } }, { field: 'duration', by: { actor: 'sam' } }],
      });
    });

    test('does not bring back what was deleted in the editors', () => {
      plan.must(plan.edit(remove(plan.find('sequence', 'bread')), { user: 'sam' }));
      expect(plan.push(KITCHEN)).toMatchObject({
        conflicts: [{ element: { name: 'bread' }, removed: true, by: { actor: 'sam' } }],
      });
    });

    test('does not overwrite, delete or bring back what another person pushed', () => {
      const theirs = KITCHEN.replace('1500', '1600').replace('activities:', 'activities:\n  rest: {}');
      plan.must(plan.push(theirs.slice(0, theirs.indexOf('sequences:')), { user: 'sam', force: true }));
      expect(plan.push(KITCHEN)).toMatchObject({
        conflicts: [
          { element: { name: 'rest' }, by: { actor: 'sam' } },
          { field: 'capacity', yours: '1500', theirs: '1600', by: { actor: 'sam' } },
          { element: { name: 'bread' }, removed: true, by: { actor: 'sam' } },
        ],
      });
    });

    test('leaves the canvas alone', () => {
      plan.must(plan.edit(change(plan.find('sequence', 'bread', 0, 'bake'), { position: { x: 1, y: 2 } })));
      expect(plan.push(KITCHEN)).toEqual([]);
    });
  });

  describe('of modes', () => {
    test('leaves a draft alone, and is a conflict where it would overwrite one', () => {
      plan.must(
        plan.edit(
          [
            change(plan.find('equipment', 'oven', 'bake', 0), { amount: '900' }),
            add('mode', { name: 'grill' }, plan.find('equipment', 'oven')),
          ],
          { user: 'sam' },
        ),
      );
      expect([plan.push(KITCHEN), plan.push(plan.pull())]).toEqual([[], []]);
      expect(plan.push(plan.pull().replace('700', '800'))).toMatchObject({
        conflicts: [{ element: { name: 'bake' }, by: { actor: 'sam' } }],
      });
    });

    test.each([
      ['a mode', ({ equipment }) => (equipment.oven.modes = {})],
      ['its equipment', ({ equipment }) => delete equipment.oven],
    ])('is a conflict where it would delete %s whose draft has changed since the pull', (_, drop) => {
      const text = edited((document) => {
        drop(document);
        document.activities.bake.requires = [];
      });
      plan.must(plan.edit(change(plan.find('equipment', 'oven', 'bake', 0), { amount: '900' }), { user: 'sam' }));
      expect(plan.push(text)).toMatchObject({ conflicts: [{ element: { name: 'bake' }, by: { actor: 'sam' } }] });
    });

    test('does not publish a retired mode again unless forced', () => {
      const { id } = plan.find('equipment', 'oven', 'bake');
      plan.must(plan.run('sam', (transaction) => retireMode(transaction, id)));
      expect(plan.push(KITCHEN)).toMatchObject({ kind: 'conflict' });
      plan.must(plan.push(KITCHEN, { force: true }));
      expect(versionsOf(plan.state, id)).toHaveLength(2);
    });
  });

  describe('by a task expert', () => {
    beforeEach(() => plan.member('tia', ['taskExpert'], ['bakers']));

    test("needs only their team's models, and leaves the rest alone", () => {
      const text =
        'activities: { toast: { requires: [{ equipment: oven, mode: bake }] } }\nrequests: [{ id: t, activity: toast }]';
      expect(plan.push(text, { user: 'tia' })).toEqual(['DocumentPushed', 'ActivityCreated', 'RequestSubmitted']);
      expect([plan.find('activity', 'toast').fields.team, plan.state.requests.get('t').team]).toEqual([
        'bakers',
        'bakers',
      ]);
      expect([plan.push(text, { user: 'tia' }), plan.push(plan.pull('tia'), { user: 'tia' })]).toEqual([[], []]);
    });

    test('cannot change the vehicle or the header', () => {
      expect(plan.push(KITCHEN.replace('700', '1'), { user: 'tia' })).toMatchObject({ kind: 'forbidden' });
      expect(plan.push(KITCHEN.replace('1500', '9000'), { user: 'tia' })).toMatchObject({ kind: 'forbidden' });
      expect(plan.push(DAY.replace('T20', 'T21'), { user: 'tia' })).toMatchObject({ kind: 'forbidden' });
    });
  });
});
