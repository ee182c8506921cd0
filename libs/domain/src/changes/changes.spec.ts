import * as domain from '../index.js';
import { at, ChangingPlan, ENGINE, iso, LAB } from '../testing/changes.js';
import { change } from '../testing/test-plan.js';

const PAIR = `${LAB}requests: [{ id: a, activity: sample }, { id: look, sequence: follow-up }]`;

describe('withdrawing', () => {
  test('frees the place for a later request', () => {
    const plan = new ChangingPlan(`${LAB}requests: [{ id: a, activity: sample }]`);
    expect(plan.withdraw('a')).toEqual(['RequestWithdrawn']);
    plan.ask('b', 'sample');
    expect(plan.starts).toEqual({ a: 'withdrawn', b: '08:00' });
    expect(plan.withdraw('a')).toEqual([]);
  });

  test.each([
    ['its tasks', PAIR],
    [
      'the state that it induces',
      `resources: { light: { kind: condition, states: [dark, lit], default: dark } }
activities: { lamp: { duration: 2h, requires: [{ induce: light, state: lit }] }, read: { duration: 1h, requires: [{ require: light, state: lit }] } }
requests: [{ id: a, activity: lamp }, { id: look, activity: read }]`,
    ],
    [
      'what it produces',
      `resources: { bread: { kind: depletable } }
activities: { bake: { duration: 1h, requires: [{ produce: bread }] }, eat: { duration: 1h, requires: [{ use: bread }] } }
requests: [{ id: a, activity: bake }, { id: look, activity: eat }]`,
    ],
    [
      'it to bridge a maximum separation',
      `activities: { walk: { duration: 1h } }
sequences: { round: { separation: { min: 1h, max: 2h }, items: { walk: { activity: walk } } } }
requests: [{ id: first, sequence: round }, { id: a, sequence: round }, { id: look, sequence: round }]`,
    ],
  ])('is refused, or cascades, if another request relies on %s', (_, body) => {
    const plan = new ChangingPlan(body);
    expect(plan.withdraw('a')).toMatchObject({ kind: 'inUse', users: [{ id: 'look' }] });
    plan.must(plan.withdraw('a', { cascade: true }));
    expect(plan.starts).toMatchObject({ a: 'withdrawn', look: 'withdrawn' });
    expect(plan.violations).toEqual([]);
  });

  test('a queued request cancels it, and the next one is decided', () => {
    const plan = new ChangingPlan(LAB);
    for (const id of ['a', 'b']) plan.submit({ id, kind: 'activity', model: 'sample' });
    expect(plan.withdraw('a')).toEqual(['RequestCancelled']);
    plan.schedule();
    expect(plan.starts).toEqual({ a: 'cancelled', b: '08:00' });
    expect(plan.run('pat', (transaction) => domain.cancelRequest(transaction, 'b'))).toMatchObject({ kind: 'invalid' });
  });

  test("never cascades into another team's requests, and does not name them", () => {
    const plan = new ChangingPlan(LAB).member('lee', ['taskExpert'], ['lab']).member('kim', ['taskExpert'], ['other']);
    plan.submit({ id: 'a', kind: 'activity', model: 'sample' }, 'lee');
    plan.submit({ id: 'secret', kind: 'sequence', model: 'follow-up' }, 'kim');
    plan.schedule();
    const refusal = plan.withdraw('a', { user: 'lee', cascade: true });
    expect(refusal).toMatchObject({ kind: 'inUse', users: [{ kind: 'request' }] });
    expect(JSON.stringify(refusal)).not.toContain('secret');
    expect(plan.withdraw('secret', { user: 'lee' })).toMatchObject({ kind: 'notFound' });
  });
});

describe('rescheduling', () => {
  test("takes today's models, and leaves the old placement if they do not fit", () => {
    const plan = new ChangingPlan(`${LAB}requests: [{ id: a, activity: sample }, { id: b, activity: sample }]`);
    plan.rewrite('duration: 1h', 'duration: 11h');
    expect(plan.reschedule('a')).toMatchObject({ kind: 'unplaced', proved: true, request: 'a' });
    expect(plan.starts).toEqual({ a: '08:00', b: '09:00' });
    plan.rewrite('duration: 11h', 'duration: 2h');
    plan.must(plan.reschedule('a'));
    expect(plan.starts).toEqual({ a: '10:00', b: '09:00' });
  });

  test('gives a withdrawn request a place again', () => {
    const plan = new ChangingPlan(`${LAB}requests: [{ id: a, activity: sample }]`);
    plan.withdraw('a');
    expect(plan.reschedule('a')).toEqual(['RequestMoved']);
    expect(plan.starts).toEqual({ a: '08:00' });
  });

  test('leaves a dependent where it is if it still holds, and after what it relies on', () => {
    const plan = new ChangingPlan(PAIR);
    plan.rewrite('duration: 1h', 'duration: 30m');
    expect(plan.reschedule('a')).toEqual(['RequestsLifted', 'RequestMoved', 'RequestKept']);
    expect(plan.violations).toEqual([]);
  });

  test('puts a request that was waiting meanwhile after the one that moved', () => {
    const plan = new ChangingPlan(`${LAB}requests: [{ id: a, activity: sample }]`);
    plan.submit({ id: 'look', kind: 'sequence', model: 'follow-up' });
    plan.must(plan.pin({ task: 'a', start: at('12:00') }));
    plan.schedule();
    expect(Object.entries(plan.starts)).toEqual([
      ['a', '12:00'],
      ['look', '13:00'],
    ]);
  });
});

describe('a pin', () => {
  const CHOICE = `resources: { ana: { kind: nondepletable }, ben: { kind: nondepletable } }
activities: { step: { duration: 1h, requires: [{ oneOf: [{ use: ana }, { use: ben }] }] } }
sequences: { job: { items: { x: { activity: step }, y: { activity: step } }, relations: [{ sequential: [x, y], separation: 0 }] } }
requests: [{ id: a/b, sequence: job }]`;

  test('fixes a time and an option, the rest follows, and earlier pins still hold', () => {
    const plan = new ChangingPlan(CHOICE);
    plan.must(plan.pin({ task: 'a%2Fb/y/0', start: at('15:00') }));
    plan.must(plan.pin({ task: 'a%2Fb/x/0', choices: [1] }));
    plan.must(plan.reschedule('a/b'));
    const placement = domain.placementOf(plan.state, plan.state.requests.get('a/b'));
    expect(placement['items'].get('x')[0]).toMatchObject({ start: at('14:00'), choices: [1] });
    plan.run('pat', (transaction) => domain.unpinRequest(transaction, 'a/b'));
    plan.must(plan.reschedule('a/b'));
    expect(plan.starts).toEqual({ 'a/b': '08:00' });
  });

  test('that cannot hold is refused with the reasons', () => {
    const plan = new ChangingPlan(`${LAB}requests: [{ id: a, activity: sample }, { id: b, activity: sample }]`);
    const refusal = plan.pin({ task: 'a', start: at('09:30') });
    expect(refusal.reasons.flatMap(({ about }) => about)).toEqual(expect.arrayContaining(['crew', 'b']));
    expect(plan.state.requests.get('a').handPins).toBeUndefined();
  });

  test("on a withdrawn request takes today's models, as its own may be gone", () => {
    const plan = new ChangingPlan(`${LAB}requests: [{ id: a, activity: sample }]`);
    plan.withdraw('a');
    plan.rewrite(', requires: [{ use: crew }]', '');
    plan.rewrite('crew:', 'robot:');
    plan.must(plan.pin({ task: 'a', start: at('12:00') }));
    expect(plan.starts).toEqual({ a: '12:00' });
  });

  test('moves a dependent only when asked to', () => {
    const plan = new ChangingPlan(PAIR);
    expect(plan.pin({ task: 'a', start: at('12:00') })).toMatchObject({ kind: 'inUse', users: [{ id: 'look' }] });
    plan.must(plan.pin({ task: 'a', start: at('12:00') }, { cascade: true }));
    expect(plan.starts).toEqual({ a: '12:00', look: '13:00' });
  });
});

test('nothing is added, moved or withdrawn where the timeline is frozen, until it is unfrozen', () => {
  const plan = new ChangingPlan(`${LAB}requests: [{ id: a, activity: sample }]`);
  plan.freeze('11:00');
  for (const refusal of [plan.withdraw('a'), plan.reschedule('a'), plan.pin({ task: 'a', start: at('15:00') })])
    expect(refusal).toMatchObject({ kind: 'frozen', until: at('11:00') });
  plan.ask('b', 'sample');
  expect(plan.starts).toEqual({ a: '08:00', b: '11:00' });
  expect(plan.pin({ task: 'b', start: at('10:00') })).toMatchObject({ kind: 'unplaced' });
  plan.freeze();
  expect(plan.withdraw('a')).toEqual(['RequestWithdrawn']);
});

describe('when the world changes', () => {
  const contact = (start, end) => `{ start: ${iso(start)}, end: ${iso(end)} }, `;
  const CONTACTS = `resources: { dish: { kind: nondepletable } }
events: { contact: [${contact('09:00', '10:00')}${contact('11:00', '12:00')}${contact('13:00', '14:00')}${contact('15:00', '16:00')}] }
activities: { send: { duration: 1h, requires: [{ use: dish }] } }
sequences: { pass: { items: { c: { event: contact }, send: { activity: send } }, relations: [{ during: [send, c] }] } }
requests: [{ id: a, sequence: pass }, { id: b, sequence: pass }, { id: c, sequence: pass }]`;

  test('a lost contact breaks only the request that used it, though the later ones are renumbered', () => {
    const plan = new ChangingPlan(CONTACTS);
    plan.rewrite(contact('09:00', '10:00'), '');
    expect(plan.starts).toEqual({ a: '09:00!', b: '11:00', c: '13:00' });
    plan.must(plan.repair());
    expect(plan.starts).toEqual({ a: '15:00', b: '11:00', c: '13:00' });
    expect(plan.violations).toEqual([]);
  });

  test('a contact that comes back mends what its loss broke', () => {
    const plan = new ChangingPlan(CONTACTS);
    const period = plan.find('event', 'contact', 0);
    plan.must(plan.edit({ verb: 'remove', id: period.id, kind: 'period' }));
    plan.must(plan.edit(change(plan.find('event', 'contact'), { name: 'link' })));
    expect(plan.starts.a).toBe('09:00!');
    plan.must(plan.undo());
    expect(plan.must(plan.undo())).toContain('RequestMended');
    expect(plan.starts).toEqual({ a: '09:00', b: '11:00', c: '13:00' });
  });

  test('an earlier end breaks what lies beyond it and what relies on that, and others are still scheduled', () => {
    const plan = new ChangingPlan(PAIR);
    plan.must(plan.pin({ task: 'a', start: at('18:00') }, { cascade: true }));
    plan.rewrite('T20:00', 'T18:30');
    plan.ask('b', 'sample');
    expect(plan.starts).toEqual({ a: '18:00!', look: '19:00!', b: '08:00' });
    expect(plan.state.requests.get('a').broken.reasons[0].message).toMatch(/18:30/);
  });

  const POWER = `resources: { power: { kind: nondepletable, capacity: 2 } }
activities: { long: { duration: 3h, requires: [{ use: power }] }, short: { duration: 1h, requires: [{ use: power }] } }
requests: [{ id: long, activity: long }, { id: x, activity: short }, { id: y, activity: short }, { id: z, activity: short }]`;

  test('a repair moves one request rather than the three that it crowds', () => {
    const plan = new ChangingPlan(POWER);
    plan.rewrite('capacity: 2', 'capacity: 1');
    expect(plan.starts).toEqual({ long: '08:00', x: '08:00!', y: '09:00!', z: '10:00!' });
    plan.must(plan.repair());
    expect(plan.starts).toEqual({ long: '11:00', x: '08:00', y: '09:00', z: '10:00' });
  });

  test('a repair leaves a pinned request where it is', () => {
    const plan = new ChangingPlan(POWER);
    plan.must(plan.pin({ task: 'long', start: at('08:00') }));
    plan.rewrite('capacity: 2', 'capacity: 1');
    plan.must(plan.repair());
    expect(plan.starts).toEqual({ long: '08:00', x: '11:00', y: '12:00', z: '13:00' });
  });

  test('a repair leaves frozen requests broken, and mends the rest', () => {
    const plan = new ChangingPlan(POWER);
    plan.freeze('08:30');
    plan.rewrite('capacity: 2', 'capacity: 1');
    plan.must(plan.repair());
    expect(plan.starts).toEqual({ long: '08:00', x: '08:00!', y: '11:00', z: '12:00' });
  });

  const LAUNCH = `resources: { crew: { kind: nondepletable } }
events: { launch: [{ start: ${iso('08:00')} }] }
activities: { work: { duration: 1h, requires: [{ use: crew }] } }
sequences: { watch: { items: { l: { event: launch }, w: { activity: work } }, relations: [{ sequential: [l, w], separation: 0 }] } }
requests: [{ id: watch, sequence: watch }, { id: p, activity: work }, { id: q, activity: work }]`;

  test('a repair moves a sound request out of the way rather than drop a broken one', () => {
    const plan = new ChangingPlan(LAUNCH);
    plan.rewrite(`launch: [{ start: ${iso('08:00')}`, `launch: [{ start: ${iso('10:00')}`);
    expect(plan.starts).toEqual({ watch: '08:00!', p: '09:00', q: '10:00' });
    plan.must(plan.repair());
    expect(plan.starts).toEqual({ watch: '10:00', p: '09:00', q: '08:00' });
  });

  test('a repair drops only what has no place at all, with the reasons', () => {
    const plan = new ChangingPlan(LAUNCH);
    plan.rewrite(`launch: [{ start: ${iso('08:00')}`, `launch: [{ start: ${iso('19:30')}`);
    plan.must(plan.repair());
    expect(plan.starts).toEqual({ watch: 'rejected', p: '09:00', q: '10:00' });
    expect(plan.state.requests.get('watch').decision.reasons).not.toEqual([]);
  });

  test('a repair is refused if the timeline has changed since its preview', () => {
    const plan = new ChangingPlan(POWER);
    plan.rewrite('capacity: 2', 'capacity: 1');
    const previewed = plan.version;
    plan.ask('w', 'short');
    expect(plan.repair(previewed)).toMatchObject({ kind: 'outdated' });
  });

  test('withdrawing what crowds others mends them', () => {
    const plan = new ChangingPlan(POWER);
    plan.rewrite('capacity: 2', 'capacity: 1');
    plan.must(plan.withdraw('long'));
    expect(plan.starts).toEqual({ long: 'withdrawn', x: '08:00', y: '09:00', z: '10:00' });
  });
});

describe('a proposal', () => {
  function propose(plan: ChangingPlan) {
    const context = { actor: { user: 'pat' }, at: '', commandId: 'p', newId: () => 'proposed' };
    const transaction = new domain.Transaction(plan.state, context);
    domain.rescheduleRequest(transaction, ENGINE, 'a', false);
    const proposal = { readVersion: plan.version, rights: plan.viewer().rights, events: transaction.events };
    return () => plan.run('pat', (later) => domain.applyProposal(later, proposal));
  }

  test.each([
    ['an unrelated edit', (plan) => plan.edit(change(plan.find('activity', 'analyse'), { description: 'x' })), true],
    [
      'an edit of a model that it pins',
      (plan) => plan.edit(change(plan.find('activity', 'sample'), { description: 'x' })),
      false,
    ],
    ['a decision', (plan) => plan.ask('b', 'sample'), false],
    ['a freeze', (plan) => plan.freeze('10:00'), false],
  ])('after %s lands: %p', (_, meanwhile, lands) => {
    const plan = new ChangingPlan(`${LAB}requests: [{ id: a, activity: sample }]`);
    plan.rewrite('duration: 1h', 'duration: 2h');
    const apply = propose(plan);
    meanwhile(plan);
    expect(apply()).toEqual(lands ? ['RequestsLifted', 'RequestMoved'] : expect.objectContaining({ kind: 'outdated' }));
  });
});

describe('a timeline from elsewhere', () => {
  const TWO = `${LAB}requests: [{ id: a, activity: sample }, { id: b, activity: sample }]`;
  const placed = (request, start) => ({
    request,
    status: 'scheduled',
    placement: { kind: 'activity', id: request, model: 'sample', start: at(start), end: at(start) + 3600, choices: [] },
  });
  const adopt = (plan, results) => plan.run('pat', (transaction) => domain.adoptTimeline(transaction, results, '1'));

  test('lands on a branch, and is merged from there', () => {
    const plan = new ChangingPlan(TWO);
    const branch = plan.branch();
    branch.must(adopt(branch, [placed('b', '08:00'), placed('a', '09:00')]));
    plan.must(plan.merge(branch));
    expect(Object.entries(plan.starts)).toEqual([
      ['b', '08:00'],
      ['a', '09:00'],
    ]);
  });

  test('is refused if it breaks a rule, leaves a request out, or moves pinned or frozen work', () => {
    const plan = new ChangingPlan(TWO);
    expect(adopt(plan, [placed('b', '08:00'), placed('a', '08:30')]).message).toMatch(/does not fit/);
    expect(adopt(plan, [placed('b', '08:00')]).message).toMatch(/has no result/);
    plan.pin({ task: 'b', start: at('09:00') });
    expect(adopt(plan, [placed('a', '08:00'), placed('b', '12:00')]).message).toMatch(/is pinned/);
    plan.freeze('08:30');
    expect(adopt(plan, [placed('a', '12:00'), placed('b', '09:00')])).toMatchObject({ kind: 'frozen' });
  });
});
