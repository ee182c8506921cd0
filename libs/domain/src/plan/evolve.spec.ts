import { deserialize, serialize } from 'node:v8';
import { decide, emptyPlan, evolve, NewerEventError, receiptOf, applyEdits, pullDocument, Viewer } from '../index.js';
import { memberRules, removeMember } from '../members/members.js';
import { add, change, KITCHEN, remove, TestPlan } from '../testing/test-plan.js';
import { REMEMBERED_COMMANDS } from './commands.js';

test('deciding leaves the state as it was', () => {
  const plan = new TestPlan(KITCHEN);
  const before = serialize(plan.state);
  const edits = [
    change(plan.find('resource', 'cook'), { name: 'chef' }),
    remove(plan.find('sequence', 'bread')),
    add('activity', { name: 'rest', requires: [{ kind: 'use', resource: 'chef' }] }),
  ];
  const context = { actor: { user: 'pat' }, at: '', commandId: 'c', newId: () => `${Math.random()}` };
  const decided = decide(plan.state, context, (transaction) => applyEdits(transaction, plan.version, edits as never));
  expect(decided).toMatchObject({ events: { length: 4 } });
  expect(serialize(plan.state).equals(before)).toBe(true);
});

test('a state is plain data, so a snapshot holds all of it', () => {
  const plan = new TestPlan(`${KITCHEN}requests: [{ id: loaf, sequence: bread }]`);
  plan.schedule();
  const copy = deserialize(serialize(plan.state));
  expect(pullDocument(new Viewer(copy, { user: 'pat' }), 'test')).toEqual(pullDocument(plan.viewer(), 'test'));
  expect(copy.requests.get('loaf').status).toBe('scheduled');
});

test.each([
  ['type', { type: 'WarpEngaged', data: {} }],
  ['schema version', { type: 'MemberRemoved', schemaVersion: 2, data: { user: 'x' } }],
  ['type that an object has anyway', { type: 'constructor', data: {} }],
])('an event of an unknown %s is refused as newer', (_, event) => {
  expect(() => evolve(emptyPlan(), { ...event, version: 1, actor: 'a', at: '', commandId: 'c' })).toThrow(
    NewerEventError,
  );
});

test('an edit so old that its command id might be forgotten is refused', () => {
  const plan = new TestPlan(KITCHEN);
  const base = plan.version;
  for (let index = 0; index < REMEMBERED_COMMANDS + 1; index++) {
    evolve(plan.state, {
      type: 'MemberRemoved',
      data: { user: 'x' },
      version: plan.version + 1,
      actor: 'pat',
      at: '',
      commandId: `k${index}`,
    });
  }
  expect(receiptOf(plan.state, { actor: 'pat', commandId: 'k0' })).toBeUndefined();
  expect(receiptOf(plan.state, { actor: 'pat', commandId: 'k1' })).toEqual({ first: base + 2, last: base + 2 });
  expect(receiptOf(plan.state, { actor: 'sam', commandId: 'k1' })).toBeUndefined();
  expect(plan.edit(add('activity', { name: 'rest' }), { base })).toMatchObject({
    kind: 'limit',
    limit: 'baseVersionAge',
  });
  expect(plan.edit(add('activity', { name: 'rest' }), { base: base + 2 })).toEqual(['ActivityCreated']);
});

test('an event of an older shape goes through each later step, and new events have the latest', () => {
  const plan = new TestPlan(KITCHEN).member('sam', ['auditor']).member('tia', ['auditor']).member('uma', ['auditor']);
  memberRules.MemberRemoved.upcasts = [({ login }) => ({ name: login }), ({ name }) => ({ user: name })];
  try {
    const old = { type: 'MemberRemoved', actor: 'pat', at: '', commandId: 'old' };
    evolve(plan.state, { ...old, version: plan.version + 1, schemaVersion: 1, data: { login: 'sam' } });
    evolve(plan.state, { ...old, version: plan.version + 1, schemaVersion: 2, data: { name: 'tia' } });
    plan.must(plan.run('pat', (transaction) => removeMember(transaction, 'uma')));
    expect(plan.events.at(-1).schemaVersion).toBe(3);
    expect([...plan.state.members.values()].map(({ user }) => user)).toEqual(['pat']);
  } finally {
    delete memberRules.MemberRemoved.upcasts;
  }
});
