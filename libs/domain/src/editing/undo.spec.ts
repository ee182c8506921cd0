import fc from 'fast-check';
import { isReferable, walk } from '../index.js';
import { add, change, KITCHEN, move, remove, TestPlan } from '../testing/test-plan.js';

let plan: TestPlan;
beforeEach(() => {
  plan = new TestPlan(KITCHEN).member('sam', ['planner']);
});

test("A edits, B edits, A undoes, and only A's change is reverted", () => {
  const knead = plan.find('activity', 'knead');
  plan.must(plan.edit(change(knead, { duration: { min: '5m' } })));
  plan.must(plan.edit(change(knead, { description: 'By hand.' }), { user: 'sam' }));
  expect(plan.undo()).toEqual(['ChangeUndone', 'ActivityChanged']);
  expect(plan.json().activities.knead).toMatchObject({ duration: '20m', description: 'By hand.' });
  expect(plan.redo()).toEqual(['ChangeRedone', 'ActivityChanged']);
  expect(plan.json().activities.knead).toMatchObject({ duration: { min: '5m' }, description: 'By hand.' });
});

test('a push is not undone, and a new edit ends redoing', () => {
  expect(plan.undo()).toMatchObject({ kind: 'notFound' });
  plan.must(plan.edit(add('activity', { name: 'rest' })));
  plan.must(plan.undo());
  plan.must(plan.edit(add('activity', { name: 'nap' })));
  expect(plan.redo()).toMatchObject({ kind: 'notFound' });
});

test('a change that someone has overwritten is a conflict, and can be skipped', () => {
  const knead = plan.find('activity', 'knead');
  plan.must(plan.edit(add('activity', { name: 'rest' })));
  plan.must(plan.edit(change(knead, { description: 'Mine.' })));
  plan.must(plan.edit(change(knead, { description: 'Theirs.' }), { user: 'sam' }));
  expect(plan.undo()).toMatchObject({ conflicts: [{ theirs: 'Theirs.', by: { actor: 'sam' } }] });
  expect(plan.undo('pat', true)).toEqual(['ChangeUndone']);
  expect(plan.undo()).toEqual(['ChangeUndone', 'ActivityDeleted']);
});

test("undoing an addition never takes others' work with it", () => {
  plan.must(plan.edit(add('activity', { id: 'rest', name: 'rest' })));
  plan.must(plan.edit(add('requirement', { kind: 'use', resource: 'cook' }, { id: 'rest' }), { user: 'sam' }));
  expect(plan.undo()).toMatchObject({ kind: 'conflict' });
  plan.must(plan.undo('sam'));
  plan.must(
    plan.edit(add('item', { name: 'rest', kind: 'activity', model: 'rest' }, plan.find('sequence', 'bread', 0)), {
      user: 'sam',
    }),
  );
  expect(plan.undo()).toMatchObject({ kind: 'inUse' });
});

test('what comes back has its ids, and the names of today', () => {
  const bread = plan.find('sequence', 'bread');
  plan.must(plan.edit(remove(bread)));
  plan.must(plan.edit(change(plan.find('activity', 'knead'), { name: 'mix' }), { user: 'sam' }));
  plan.must(plan.undo());
  expect(plan.find('sequence', 'bread', 0, 'knead')).toMatchObject({
    id: bread.children[0].children[1].id,
    fields: { model: 'mix' },
  });
});

test('undoing a rename carries to those who have used the new name since', () => {
  plan.must(plan.edit(change(plan.find('resource', 'cook'), { name: 'chef' })));
  plan.must(
    plan.edit(add('requirement', { kind: 'use', resource: 'chef' }, plan.find('activity', 'bake')), { user: 'sam' }),
  );
  plan.must(plan.undo());
  expect(plan.json().activities.bake.requires[1]).toEqual({ use: 'cook' });
});

test('any edits can be undone to the start and redone to the end', () => {
  const choice = fc.tuple(fc.nat(5), fc.nat(), fc.nat());
  const roots = () => Object.fromEntries([...plan.state.models.values()].map(({ root }) => [root.id, root]));
  const editOf = ([verb, first, second], serial) => {
    const all = Object.values(roots()).flatMap((root) => [...walk(root)]);
    const [a, b] = [all[first % all.length], all[second % all.length]];
    return [
      change(a, { description: `note ${serial}` }),
      change(a, isReferable(a.kind) ? { name: `name ${serial}` } : { position: { x: serial, y: 0 } }),
      remove(a),
      move(a, b.kind === 'requirement' ? b : undefined, b.kind === 'requirement' ? undefined : b),
      add(
        'requirement',
        {
          kind: 'oneOf',
          requires: [{ kind: 'use', resource: all.find(({ kind }) => kind === 'resource')?.fields.name }],
        },
        a,
      ),
      { verb: 'copy', id: a.id, name: `copy ${serial}` },
    ][verb];
  };
  fc.assert(
    fc.property(
      fc.array(fc.array(choice, { minLength: 1, maxLength: 2 }), { minLength: 10, maxLength: 40 }),
      (batches) => {
        plan = new TestPlan(KITCHEN);
        const states = [roots()];
        batches.forEach((batch, index) => {
          const outcome = plan.edit(batch.map((edit, position) => editOf(edit, 2 * index + position)));
          if (Array.isArray(outcome) && outcome.length > 0) states.push(roots());
        });
        for (const state of states.toReversed().slice(1)) expect(plan.must(plan.undo()) && roots()).toEqual(state);
        for (const state of states.slice(1)) expect(plan.must(plan.redo()) && roots()).toEqual(state);
      },
    ),
    { seed: 5, numRuns: 60 },
  );
});
