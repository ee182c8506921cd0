import { planOf, readDocument, referencesOf, resolvePlan, Resolver } from '../index.js';
import { HEADER } from '../testing/plans.js';

const { document } = readDocument([
  {
    name: 'plan.yaml',
    content: `${HEADER}resources: { power: { kind: nondepletable }, energy: { kind: depletable, integrates: power } }
events: { launch: [{ start: 2027-03-02 }] }
equipment:
  oven: { modes: { bake: { requires: [{ use: power }] }, broken: { id: m2, requires: [{ use: gas }] } } }
activities:
  bake: { requires: [{ oneOf: [{ equipment: oven, mode: bake }, { use: power }] }, { use: power }] }
  burn: { requires: [{ equipment: oven, mode: broken }] }
sequences:
  good: { items: { a: { activity: bake }, b: { activity: burn, existing: true } }, windows: [{ start: { event: launch } }] }
  bad: { items: { a: { activity: burn }, b: { activity: burn } } }`,
  },
]);

function resolver(asked: string[] = []) {
  const lookup = (docs) => ({
    get: (name) => (asked.push(name), docs.find((doc) => doc.name === name)),
    keys: () => (asked.push('*'), docs.map(({ name }) => name)),
  });
  const sections = ['resources', 'events', 'equipment', 'activities', 'sequences'];
  return new Resolver({
    plan: document.plan,
    ...Object.fromEntries(sections.map((key) => [key, lookup(document[key])])),
  });
}

const request = (model: string) => ({ id: 'r', kind: 'sequence', model });

describe('a resolver', () => {
  it('looks at no more than a request uses', () => {
    const asked = [];
    expect(resolver(asked).request(request('good')).ok).toBe(true);
    expect([...new Set(asked)].sort()).toEqual(['bake', 'burn', 'good', 'launch', 'oven', 'power']);
  });

  it('lets a faulty mode spoil only what uses it, and reports it once', () => {
    const each = resolver();
    const faults = [{ path: ['equipment', 'oven', 'modes', 'broken', 'requires', 0, 'use'], element: 'm2' }];
    expect(each.world().ok).toBe(true);
    expect(each.faultsOf('activity', 'bake')).toEqual([]);
    expect(each.faultsOf('equipment', 'oven')).toMatchObject(faults);
    expect(each.faultsOf('sequence', 'bad')).toMatchObject(faults);
    expect(each.request(request('bad'))).toMatchObject({ faults });
  });

  it('gives requests the same model, resolved once', () => {
    const each = resolver();
    expect(each.request(request('good')).request.model).toBe(each.request(request('good')).request.model);
  });

  it('finds the repeated names that an editor, unlike a file, can make', () => {
    const [good] = document.sequences;
    const { items } = good.scenarios[0];
    const twice = { ...good, scenarios: [{ items: [items[0], items[0]], relations: [] }] };
    const { faults } = resolvePlan({ ...document, sequences: [twice, good] });
    expect(faults.filter(({ code }) => code === 'duplicate').map(({ path }) => path.join('.'))).toEqual([
      'sequences.good',
      'sequences.good.items.a',
    ]);
  });
});

describe('models that embed each other', () => {
  const plan = { start: '2027-03-01', end: '2027-03-02' };
  const chain = (length: number, link: (next: string) => object, last: object) =>
    Object.fromEntries(Array.from({ length: length + 1 }, (_, n) => [`m${n}`, n < length ? link(`m${n + 1}`) : last]));
  const sequences = (length: number, names: string[], last = { items: {} }) =>
    chain(length, (sequence) => ({ items: Object.fromEntries(names.map((name) => [name, { sequence }])) }), last);

  it('may be nested hundreds deep', () => {
    expect(
      planOf({ satrn: 1, plan, sequences: sequences(400, ['a']), requests: [{ id: 'r', sequence: 'm0' }] }).requests,
    ).toHaveLength(1);
  });

  it('are refused, not followed off the stack, in a chain of thousands', () => {
    expect(() => planOf({ satrn: 1, plan, sequences: sequences(10_000, ['a']) })).toThrow('more than 500 deep');
  });

  it('are refused if sharing doubles them at each level', () => {
    const twice = (equipment: string) => ({ modes: { on: { requires: Array(2).fill({ equipment, mode: 'on' }) } } });
    expect(() => planOf({ satrn: 1, plan, equipment: chain(60, twice, { modes: { on: {} } }) })).toThrow(
      'more than 1000000',
    );
    expect(() => planOf({ satrn: 1, plan, sequences: sequences(60, ['a', 'b']) })).toThrow('more than 1000000');
  });

  it('are each named if they form a cycle', () => {
    const closing = { items: { a: { sequence: 'm1' } } };
    expect(() => planOf({ satrn: 1, plan, sequences: sequences(3, ['a'], closing) })).toThrow(
      ': "m1" → "m2" → "m3" → "m1".',
    );
  });
});

describe('references', () => {
  const [bake] = document.activities;
  const [good] = document.sequences;

  it('are listed once each, in the order written', () => {
    expect(referencesOf('activity', bake)).toEqual([
      { kind: 'equipment', name: 'oven', mode: 'bake' },
      { kind: 'resource', name: 'power' },
    ]);
    expect(referencesOf('sequence', good)).toEqual([
      { kind: 'activity', name: 'bake' },
      { kind: 'activity', name: 'burn', existing: true },
      { kind: 'event', name: 'launch' },
    ]);
    expect(referencesOf('resource', document.resources[1])).toEqual([{ kind: 'resource', name: 'power' }]);
  });
});
