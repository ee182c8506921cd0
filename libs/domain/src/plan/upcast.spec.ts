import { emptyPlan, evolve, schemaVersionOf } from '../index.js';
import { memberRules } from '../members/members.js';

afterEach(() => delete memberRules.MemberAdded.upcasts);

test('an event of any earlier schema version is brought to the latest, step by step, before it is folded', () => {
  memberRules.MemberAdded.upcasts = [
    ({ name, role }) => ({ user: name, role }),
    ({ user, role }) => ({ user, roles: [role], teams: [] }),
  ];
  const latest = { user: 'lee', roles: ['auditor'], teams: [] };
  [{ name: 'lee', role: 'auditor' }, { user: 'lee', role: 'auditor' }, latest].forEach((data, index) => {
    const state = emptyPlan();
    evolve(state, {
      type: 'MemberAdded',
      schemaVersion: index + 1,
      data,
      version: 1,
      actor: 'pat',
      at: '',
      commandId: 'c',
    });
    expect(state.members.get('lee')).toEqual(latest);
  });
  expect(schemaVersionOf('MemberAdded')).toBe(3);
});
