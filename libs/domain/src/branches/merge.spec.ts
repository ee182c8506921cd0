import * as domain from '../index.js';
import { at, ChangingPlan, iso, LAB } from '../testing/changes.js';
import { change, KITCHEN, TestPlan } from '../testing/test-plan.js';

const ONE = `${LAB}requests: [{ id: a, activity: sample }]`;

function forked(body = ONE) {
  const plan = new ChangingPlan(body);
  return [plan, plan.branch()];
}

test('a branch that has not changed merges to nothing', () => {
  const [plan, branch] = forked();
  plan.ask('b', 'sample');
  expect(plan.merge(branch)).toEqual([]);
});

test('edits of different fields are both kept, and a rename on one side reaches the requests of the other', () => {
  const [plan, branch] = forked();
  plan.edit(change(plan.find('activity', 'sample'), { name: 'swab' }));
  branch.edit(change(branch.find('activity', 'sample'), { description: 'With gloves.' }));
  branch.ask('b', 'sample');
  plan.must(plan.merge(branch));
  expect(plan.find('activity', 'swab').fields.description).toBe('With gloves.');
  expect(plan.starts).toEqual({ a: '08:00', b: '09:00' });
  expect(plan.violations).toEqual([]);
});

test('two edits of one field conflict with both values, unless the merge is forced', () => {
  const [plan, branch] = forked();
  plan.rewrite('capacity: 1', 'capacity: 2');
  branch.rewrite('capacity: 1', 'capacity: 3');
  expect(plan.merge(branch).conflicts).toMatchObject([{ field: 'capacity', yours: '3', theirs: '2' }]);
  plan.must(plan.merge(branch, true));
  expect(plan.find('resource', 'crew').fields.capacity).toBe('3');
});

test('a request is checked against the target as it is now, and force finds it another place', () => {
  const [plan, branch] = forked();
  branch.ask('theirs', 'sample');
  plan.ask('ours', 'sample');
  expect(plan.merge(branch).conflicts).toMatchObject([
    { element: { id: 'theirs' }, misfit: expect.stringMatching(/crew/) },
  ]);
  plan.must(plan.merge(branch, true));
  expect(plan.starts).toEqual({ a: '08:00', ours: '09:00', theirs: '10:00' });
});

test('a request that both sides moved is a conflict', () => {
  const [plan, branch] = forked();
  plan.pin({ task: 'a', start: at('10:00') });
  branch.pin({ task: 'a', start: at('12:00') });
  expect(plan.merge(branch).conflicts).toMatchObject([{ field: 'placement', yours: expect.stringContaining('12:00') }]);
  plan.must(plan.merge(branch, true));
  expect(plan.state.requests.get('a').handPins).toEqual([{ task: 'a', start: at('12:00') }]);
});

test('two different requests with one id cannot be merged, even by force', () => {
  const [plan, branch] = forked();
  plan.ask('b', 'sample');
  branch.ask('b', 'analyse');
  expect(plan.merge(branch, true)).toMatchObject({ kind: 'conflict' });
});

test('a withdrawal conflicts with what has come to rely on it in the target', () => {
  const [plan, branch] = forked();
  branch.withdraw('a');
  plan.ask('look', 'follow-up', 'sequence');
  expect(plan.merge(branch).conflicts).toMatchObject([{ element: { id: 'look' } }]);
  plan.must(plan.merge(branch, true));
  expect(plan.starts).toEqual({ a: 'withdrawn', look: 'rejected' });
});

test('a request that took new models on the branch takes them in the target', () => {
  const [plan, branch] = forked();
  branch.rewrite('duration: 1h', 'duration: 2h');
  branch.reschedule('a');
  plan.must(plan.merge(branch));
  expect(plan.state.requests.get('a').decision.placement.end).toBe(at('10:00'));
  expect(plan.violations).toEqual([]);
});

test('a second merge brings only what is new, and never undoes what the target did since', () => {
  const [plan, branch] = forked();
  branch.rewrite('capacity: 1', 'capacity: 2');
  branch.ask('b', 'sample');
  plan.must(plan.merge(branch));
  plan.edit(change(plan.find('resource', 'crew'), { capacity: '5' }));
  plan.withdraw('b');
  branch.ask('c', 'sample');
  plan.must(plan.merge(branch));
  expect(plan.starts).toEqual({ a: '08:00', b: 'withdrawn', c: '09:00' });
  expect(plan.find('resource', 'crew').fields.capacity).toBe('5');
});

test('a slip and its repair are tried on a branch and land together', () => {
  const [plan, branch] = forked(`events: { launch: [{ start: ${iso('09:00')} }] }
activities: { work: { duration: 1h } }
sequences: { watch: { items: { l: { event: launch }, w: { activity: work } }, relations: [{ sequential: [l, w] }] } }
requests: [{ id: a, sequence: watch }]`);
  branch.rewrite(iso('09:00'), iso('12:00'));
  branch.repair();
  plan.ask('b', 'watch', 'sequence');
  plan.must(plan.merge(branch));
  expect(plan.starts).toEqual({ a: '12:00', b: '09:00!' });
});

test("nothing is merged into the target's frozen time", () => {
  const [plan, branch] = forked();
  branch.ask('b', 'sample');
  plan.freeze('11:00');
  expect(plan.merge(branch).conflicts).toMatchObject([{ misfit: expect.stringMatching(/frozen/) }]);
  plan.must(plan.merge(branch, true));
  expect(plan.starts.b).toBe('11:00');
});

test('the next period has the models, the published modes and their drafts, and no requests', () => {
  const plan = new TestPlan(`${KITCHEN}requests: [{ id: loaf, sequence: bread }]`).member('lee', ['auditor']);
  plan.edit(change(plan.find('equipment', 'oven', 'bake', 0), { amount: '900' }));
  const next = new TestPlan();
  const period = {
    fork: { plan: 'test', version: plan.version, hash: '' },
    source: plan.state,
    header: { start: '2027-04-01', end: '2027-04-02' },
    members: [...plan.state.members.values()],
  };
  next.must(next.run('pat', (transaction) => domain.startNextPeriod(transaction, 'next', period)));
  const { equipment, activities, sequences } = plan.json();
  expect(next.json('lee')).toMatchObject({ plan: { start: '2027-04-01' }, equipment, activities, sequences });
  expect(next.find('equipment', 'oven', 'bake', 0).fields.amount).toBe('900');
  expect(next.state.requests.size).toBe(0);
});
