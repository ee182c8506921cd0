import { Verifier } from '#verify';
import {
  disclose,
  misfitsOfDraft,
  modelsUsingMode,
  placementOf,
  recordDecision,
  requestOf,
  retireMode,
  scheduledRequests,
  viewResult,
  worldOf,
} from '../index.js';
import { add, change, KITCHEN, remove, TestPlan } from '../testing/test-plan.js';

let plan: TestPlan;
beforeEach(() => {
  plan = new TestPlan(KITCHEN);
});

const ask = (id, model = 'bake', kind = 'activity', rest = {}) => plan.must(plan.submit({ id, kind, model, ...rest }));
const minutes = ({ placement }) => (placement.end - placement.start) / 60;
const mode = () => plan.find('equipment', 'oven', 'bake');
const draw = (amount) => plan.must(plan.edit(change(mode().children[0], { amount })));
const watts = (id) =>
  requestOf(plan.state, plan.state.requests.get(id)).model['requires'][1].requires[0].amount / 1_000_000n;

describe('a request', () => {
  test('is decided with the revisions of the day that it was submitted', () => {
    ask('before');
    plan.must(plan.edit(change(plan.find('activity', 'bake'), { duration: { min: '2h' } })));
    ask('after');
    expect(plan.schedule().map(minutes as never)).toEqual([60, 120]);
  });

  test('shares the pins of the one before, while nothing that they hold has changed', () => {
    ask('a');
    plan.must(plan.edit(change(plan.find('activity', 'knead'), { description: 'Not pinned.' })));
    ask('b');
    expect(plan.events.filter(({ type }) => type === 'RequestSubmitted').map(({ data }) => data.pins?.modes)).toEqual([
      [{ id: mode().id, number: 1 }],
      undefined,
    ]);
  });

  test('stays whole, and valid, through renames of all that it uses', () => {
    ask('loaf', 'bread', 'sequence', { window: { start: { event: 'delivery' } } });
    plan.schedule();
    const named = [
      ['resource', 'power'],
      ['resource', 'cook'],
      ['event', 'delivery'],
      ['equipment', 'oven', 'bake'],
      ['equipment', 'oven'],
      ['activity', 'bake'],
      ['sequence', 'bread'],
    ];
    for (const path of named)
      plan.must(plan.edit(change(plan.find(...(path as [string, string])), { name: `new ${path.at(-1)}` })));
    const [record] = scheduledRequests(plan.state);
    const placement = placementOf(plan.state, record);
    expect(placement.model).toBe('new bread');
    expect(placement['items'].get('knead')[0].boundTo.get('flour')).toBe('new delivery[0]');
    expect(new Verifier(worldOf(plan.state)).check(requestOf(plan.state, record), placement)).toEqual([]);
    expect(plan.json().requests).toEqual([
      { id: 'loaf', sequence: 'new bread', window: { start: { event: 'new delivery' } } },
    ]);
  });

  test('still holds a renamed resource against later requests', () => {
    ask('first', 'knead');
    plan.schedule();
    plan.must(plan.edit(change(plan.find('resource', 'cook'), { name: 'chef' })));
    ask('second', 'knead');
    const [first, second] = plan.schedule();
    expect(second['placement'].start).toBe(first['placement'].end);
  });

  test('keeps the resources that it pinned from being deleted, and the names of deleted models from being taken', () => {
    ask('loaf', 'bread', 'sequence');
    const scenario = plan.find('sequence', 'bread', 0);
    plan.must(
      plan.edit([
        remove(scenario.children.at(-1)),
        remove(scenario.children[1]),
        remove(plan.find('activity', 'knead')),
      ]),
    );
    expect(plan.edit(remove(plan.find('resource', 'cook')))).toMatchObject({ kind: 'inUse', users: [{ id: 'loaf' }] });
    expect(plan.edit(change(plan.find('activity', 'bake'), { name: 'knead' }))).toMatchObject({ kind: 'nameTaken' });
    expect(plan.schedule()[0].status).toBe('scheduled');
  });

  test('follows its event, and is read as pinned if the event no longer has the instance', () => {
    ask('r', 'bake', 'activity', { window: { start: { event: 'delivery' } } });
    const opens = () => new Date(requestOf(plan.state, plan.state.requests.get('r')).window.start * 1000).getUTCHours();
    plan.must(plan.edit(change(plan.find('event', 'delivery', 0), { start: '2027-03-01T11:00:00Z', end: undefined })));
    expect(opens()).toBe(11);
    plan.must(plan.edit(remove(plan.find('event', 'delivery', 0))));
    expect(opens()).toBe(9);
  });

  test('keeps the kind of a resource that it pinned, and the states that it names', () => {
    const light = { name: 'light', kind: 'condition', states: ['on', 'off', 'dim'], default: 'off' };
    plan.must(
      plan.edit([
        add('resource', light),
        add('requirement', { kind: 'induce', resource: 'light', state: 'on' }, plan.find('activity', 'knead')),
      ]),
    );
    ask('r', 'knead');
    expect(plan.edit(change(plan.find('resource', 'cook'), { kind: 'depletable' }))).toMatchObject({ kind: 'inUse' });
    expect(plan.edit(change(plan.find('resource', 'light'), { states: ['off'] }))).toMatchObject({ kind: 'inUse' });
    expect(plan.edit(change(plan.find('resource', 'light'), { states: ['off', 'on'] }))).toEqual(['ResourceChanged']);
  });

  test("is not shown which of another team's tasks it is bound to", () => {
    plan.member('tia', ['taskExpert'], ['lab']);
    const sequence = (name, team, items, relations = []) =>
      add('sequence', { name, team, scenarios: [{ items, relations }] });
    const [knead, bake] = ['knead', 'bake'].map((name) => ({ name, kind: 'activity', model: name }));
    plan.must(
      plan.edit([
        sequence('theirs', 'galley', [knead]),
        sequence(
          'ours',
          'lab',
          [{ ...knead, existing: true }, bake],
          [{ kind: 'sequential', items: ['knead', 'bake'] }],
        ),
      ]),
    );
    ask('secret', 'theirs', 'sequence');
    ask('r', 'ours', 'sequence');
    plan.schedule();
    const placementFor = (user) => viewResult(plan.viewer(user), plan.state.requests.get('r'))['placement'];
    const boundTo = (user) => placementFor(user).items.get('bake')[0].boundTo.get('knead');
    expect([boundTo('pat'), boundTo('tia')]).toEqual(['secret/knead/0', '(hidden)']);
  });

  test('needs an id of its own', () => {
    ask('r');
    expect(plan.submit({ id: 'r', kind: 'activity', model: 'knead' })).toMatchObject({ kind: 'nameTaken' });
  });
});

describe('a decision', () => {
  const record = (request, readVersion) =>
    plan.run('scheduler', (transaction) =>
      recordDecision(
        transaction,
        { request, status: 'failed', message: 'No.' },
        { readVersion, engineVersion: '1', effortLimit: 1 },
      ),
    );

  test('is made once, and in order', () => {
    ask('a');
    ask('b');
    expect([record('b', plan.version).kind, record('a', plan.version), record('a', plan.version).kind]).toEqual([
      'outdated',
      ['RequestFailed'],
      'outdated',
    ]);
  });

  test('survives edits to models, and not a change to the world', () => {
    ask('a');
    ask('b');
    const read = plan.version;
    plan.must(
      plan.edit([
        change(plan.find('activity', 'bake'), { duration: { min: '2h' } }),
        change(plan.find('resource', 'power'), { description: 'A note.' }),
      ]),
    );
    expect(record('a', read)).toEqual(['RequestFailed']);
    plan.must(plan.edit(change(plan.find('resource', 'power'), { capacity: '1' })));
    expect(record('b', read)).toMatchObject({ kind: 'outdated' });
  });
});

describe('a mode', () => {
  test('is used as published, and each request keeps the version that it pinned', () => {
    draw('900');
    ask('first');
    expect(plan.publish(mode().id)).toEqual(['ModePublished']);
    expect(plan.publish(mode().id)).toEqual([]);
    ask('second');
    plan.must(plan.run('pat', (transaction) => retireMode(transaction, mode().id, 2)));
    ask('third');
    expect(['first', 'second', 'third'].map(watts)).toEqual([700n, 900n, 700n]);
  });

  test('cannot be asked for before it is published, or once it is retired', () => {
    plan.must(
      plan.edit([
        add('mode', { name: 'grill' }, plan.find('equipment', 'oven')),
        add('activity', { name: 'toast', requires: [{ kind: 'equipment', equipment: 'oven', mode: 'grill' }] }),
      ]),
    );
    plan.must(plan.run('pat', (transaction) => retireMode(transaction, mode().id)));
    for (const model of ['toast', 'bake'])
      expect(plan.submit({ id: 'r', kind: 'activity', model })).toMatchObject({ kind: 'invalid' });
  });

  test('is not published with faults, in a cycle, or with changes that its publisher has not seen', () => {
    const base = plan.version;
    draw('much');
    expect(plan.publish(mode().id)).toMatchObject({ kind: 'invalid', faults: [{ element: mode().children[0].id }] });
    draw('900');
    expect(plan.publish(mode().id, { base })).toMatchObject({ kind: 'conflict' });
    plan.must(plan.edit(add('requirement', { kind: 'equipment', equipment: 'oven', mode: 'bake' }, mode())));
    expect(plan.publish(mode().id)).toMatchObject({ faults: [{ code: 'cycle' }] });
  });

  test('is seen by a task expert to be renamed or removed once it is published, and never as a draft', () => {
    plan.member('tia', ['taskExpert'], ['lab']);
    const before = plan.version;
    plan.must(
      plan.edit([
        add('mode', { id: 'grill', name: 'grill' }, plan.find('equipment', 'oven')),
        change(mode(), { name: 'hot' }),
      ]),
    );
    plan.must(
      plan.edit([
        remove(plan.find('sequence', 'bread')),
        remove(plan.find('activity', 'bake')),
        remove(plan.find('equipment', 'oven', 'hot')),
      ]),
    );
    const seen = plan.events
      .slice(before)
      .filter(({ type }) => type.startsWith('Mode'))
      .map((event) => disclose(plan.viewer('tia'), event));
    expect(seen).toMatchObject([undefined, { to: 'hot' }, { element: { children: [] } }]);
  });

  test('shows, before it is published, who uses it and what would no longer fit', () => {
    ask('a');
    ask('b');
    plan.schedule();
    const oven = () => plan.find('equipment', 'oven');
    expect(modelsUsingMode(plan.state, oven(), mode()).map(({ name }) => name)).toEqual(['bake', 'bread']);
    draw('750');
    expect(misfitsOfDraft(plan.viewer(), oven(), mode())).toEqual([]);
    draw('751');
    expect(misfitsOfDraft(plan.viewer(), oven(), mode())).toMatchObject([
      { request: 'b', reasons: [expect.stringContaining('power')] },
    ]);
  });
});
