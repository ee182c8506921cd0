import { formatInstant } from '../index.js';
import { at, faultsOf, valid } from '../testing/plans.js';

const WORLD = `resources:
  crew: { kind: nondepletable }
  water: { kind: depletable }
  sky: { kind: condition, states: [day, night], default: day }
events:
  launch: [{ start: 2027-03-02T10:00:00Z, end: 2027-03-02T11:00:00Z }]
  pass: [{ start: 2027-03-05 }, { start: 2027-03-03 }]
  never: []
`;

const withRequirement = (requirement: string) =>
  `${WORLD}activities: { a: { requires: [${requirement}] } }\nrequests: [{ id: r, activity: a }]`;

const withSequence = (fields: string) => `${WORLD}activities:
  t: { duration: 1h }
  two: { requires: [{ name: g, oneOf: [{ use: crew }, { use: water }] }] }
  three: { requires: [{ allOf: [{ name: g, oneOf: [{ use: crew }, { use: water }, { allOf: [] }] }] }] }
sequences:
  inner: { items: { i: { activity: two } } }
  s: { ${fields} }
requests: [{ id: r, sequence: s }]`;

const withItem = (fields: string) => withSequence(`items: { a: { ${fields} } }`);

const ITEMS = `items: { a: { activity: t }, b: { activity: t }, c: { activity: t }, d: { activity: t }, opt: { activity: t, optional: true },
    many: { activity: t, repeat: 3 }, sub: { sequence: inner }, g2: { activity: two }, g3: { activity: three },
    old: { activity: t, existing: true }, each: { event: pass, existing: each }, ev: { event: launch } }`;
const withRelations = (relations: string) => withSequence(`${ITEMS}, relations: [${relations}]`);

const sequenceOf = (body: string) => valid(body).plan.requests[0].model;

function refuses(build: (text: string) => string, cases: [string, string][]) {
  it.each(cases)('refuses %s', (text, words) => {
    expect(faultsOf(build(text)).map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
  });
}

function allows(build: (text: string) => string, cases: string[]) {
  it.each(cases)('allows %s', (text) => expect(faultsOf(build(text))).toEqual([]));
}

describe('a resource', () => {
  const build = (text: string) => WORLD.replace('events:', `  x: { ${text} }\nevents:`);
  refuses(build, [
    ['capacity: 2', '"kind" is required'],
    ['kind: nondepletable, capacity: -1', 'negative'],
    ['kind: nondepletable, initial: 1', 'not a key'],
    ['kind: nondepletable, periods: [{ start: 2027-03-01, capacity: 1 }]', '"end" is required'],
    ['kind: nondepletable, periods: [{ start: 2027-03-02, end: 2027-03-01, capacity: 1 }]', 'before the start'],
    ['kind: depletable, initial: 3, capacity: 2', 'over the capacity'],
    ['kind: depletable, integrates: x', 'must be a nondepletable'],
    ['kind: depletable, replenish: [{ at: 2027-03-01, amount: 1, every: 0 }]', 'more than 0'],
    ['kind: depletable, replenish: [{ at: 2027-03-01, amount: 1, until: 2027-03-09 }]', 'needs an "every"'],
    ['kind: depletable, replenish: [{ at: 2027-03-01, amount: 1, every: 1s }]', 'over the limit'],
    ['kind: condition, states: [a]', '"default" is required'],
    ['kind: condition, states: [], default: a', 'at least one state'],
    ['kind: condition, states: [a, a], default: a', 'twice'],
    ['kind: condition, states: [a], default: b', 'no state'],
    [
      'kind: condition, states: [a], default: a, periods: [{ start: 2027-03-01, end: 2027-03-02, state: b }]',
      'no state',
    ],
  ]);

  it("is replenished in time order, and not before the plan's start", () => {
    const { plan } = valid(
      build(
        'kind: depletable, replenish: [{ at: { event: launch }, amount: 2 }, { at: 2027-02-28, amount: 1, every: 1d, until: 2027-03-03 }]',
      ),
    );
    expect(plan.world.resources.get('x').replenish).toEqual([
      { at: at('2027-03-01'), amount: 1_000_000n },
      { at: at('2027-03-02'), amount: 1_000_000n },
      { at: at('2027-03-02T10:00Z'), amount: 2_000_000n },
    ]);
  });
});

describe('a period', () => {
  const instances = (period: string) =>
    valid(
      `satrn: 1\nplan: { start: 2027-03-27, end: 2027-03-30, timeZone: Europe/Berlin }\nevents: { e: [{ ${period} }] }`,
    )
      .plan.world.events.get('e')
      .map(({ start, end }) => [start, end].map((edge) => formatInstant(edge).slice(8, 16)).join(' '));

  it('follows the wall clock at both edges if it recurs by days', () => {
    expect(instances('start: 2027-03-27 01:00, end: 2027-03-27 05:00, every: 1d')).toEqual([
      '27T00:00 27T04:00',
      '28T00:00 28T03:00',
      '28T23:00 29T03:00',
    ]);
  });

  it('follows elapsed time if it recurs by hours', () => {
    expect(instances('start: 2027-03-27 08:00, every: 24h')).toEqual([
      '27T07:00 27T07:00',
      '28T07:00 28T07:00',
      '29T07:00 29T07:00',
    ]);
  });

  it('goes back to its written time after a day that skips it', () => {
    expect(instances('start: 2027-03-28 02:30, end: 2027-03-28 03:00, every: 1d')).toEqual([
      '28T01:30 28T01:30',
      '29T00:30 29T01:00',
    ]);
  });
});

describe('an instant that is measured from an event', () => {
  const build = (text: string) =>
    `${WORLD}activities: { a: {} }\nrequests: [{ id: r, activity: a, window: { start: { ${text} } } }]`;

  it.each([
    ['event: launch', '2027-03-02T10:00Z'],
    ['event: launch, edge: end, offset: -2h', '2027-03-02T09:00Z'],
    ['event: pass, instance: 0', '2027-03-03T00:00Z'],
  ])('{ %s } is %s', (text, iso) =>
    expect(valid(build(text)).plan.requests[0].window).toEqual({ start: at(iso), end: at('2027-04-01') }),
  );

  refuses(build, [
    ['event: lunch', 'no event'],
    ['event: pass', 'Say which'],
    ['event: pass, instance: 2', 'no instance 2'],
    ['event: never', '0 instances'],
    ['event: launch, edge: middle', 'start or end'],
    ['event: launch, offset: 3000000d', 'outside the years'],
  ]);

  it('is not allowed in an event or in the plan', () => {
    expect(faultsOf(`${WORLD}  later: [{ start: { event: launch } }]`)).toMatchObject([{ code: 'bad-value' }]);
    expect(faultsOf('satrn: 1\nplan: { start: { event: e }, end: 2027-03-01 }')).toMatchObject([
      { code: 'wrong-type' },
    ]);
  });
});

describe('a requirement', () => {
  refuses(withRequirement, [
    ['{}', 'needs one of the keys'],
    ['{ use: crew, duration: 1h }', 'only one of use and duration'],
    ['{ use: sky }', 'is a condition'],
    ['{ use: crew, rate: 1 }', 'is a nondepletable'],
    ['{ use: water, rate: 1, amount: 1 }', 'not both'],
    ['{ use: water, amount: 0.0000001 }', 'six decimal places'],
    ['{ produce: crew }', 'is a nondepletable'],
    ['{ induce: water, state: day }', 'is a depletable'],
    ['{ avoid: sky }', '"state" is required'],
    ['{ duration: -1h }', 'not be negative'],
    ['{ oneOf: [] }', 'at least one option'],
    ['{ equipment: crew, mode: on }', 'among the resources'],
  ]);
  allows(withRequirement, [
    '{ allOf: [] }',
    '{ use: crew, amount: 99 }',
    '{ duration: { min: 1h, preferred: 3h, max: 2h } }',
    '{ use: crew, description: d, id: i, position: [1, 2], x-a: [] }',
  ]);

  it('is split by what it does to its resource', () => {
    const { requires } = sequenceOf(
      withRequirement('{ use: crew }, { use: water, amount: 2 }, { use: water, rate: 3 }'),
    );
    expect(requires.map(({ kind, amount }) => [kind, amount])).toEqual([
      ['hold', 1_000_000n],
      ['take', 2_000_000n],
      ['drain', 3_000_000n],
    ]);
  });
});

describe('an item', () => {
  refuses(withItem, [
    ['activity: t, sequence: inner', 'only one of'],
    ['activity: t, repeat: { min: 2 }', '"max" is required'],
    ['activity: t, repeat: { max: 0 }', 'over the maximum'],
    ['activity: t, repeat: 1.5', 'whole number'],
    ['activity: t, repeat: 10001', 'over the limit'],
    ['activity: t, repeat: 2, optional: true', 'not both'],
    ['activity: t, repeat: { max: 2, separation: 1h, overlap: 1m }', 'only one of'],
    ['activity: t, repeat: { max: 2, cyclic: { every: 24h, at: "08:00" } }', '"at" needs'],
    ['activity: t, repeat: { max: 2, cyclic: { every: 7d, days: [mon] } }', '"days" needs'],
    ['activity: t, repeat: { max: 2, cyclic: { every: 1w, days: [mom] } }', 'not a day'],
    ['activity: t, repeat: { max: 2, cyclic: { every: 1d, at: "24:00" } }', 'not a time of day'],
    ['activity: t, repeat: { max: 2, cyclic: { every: 1h, variance: -1m } }', 'not be negative'],
    ['activity: t, existing: true, repeat: 2', 'cannot repeat'],
    ['event: launch, optional: true', 'cannot be optional'],
    ['event: launch, existing: false', 'always existing'],
    ['activity: gone, existing: true', 'no activity'],
    ['sequence: s', '"s" → "s"'],
  ]);
  allows(withItem, [
    'sequence: s, existing: true',
    'activity: t, repeat: 0',
    'activity: t, repeat: { max: 10000, separation: { min: -5m } }',
  ]);

  it.each([
    ['', { kind: 'separation', range: { min: 0, max: Infinity } }],
    ['overlap: {}', { kind: 'overlap', range: { min: 1, max: Infinity } }],
    ['overlap: { max: 0 }', { kind: 'overlap', range: { min: 0, max: 0 } }],
    ['cyclic: { every: 24h }', { kind: 'elapsed', every: 86_400, variance: 0 }],
    [
      'cyclic: { every: 2w, at: 08:30, days: [Thursday, mon, thu] }',
      { kind: 'calendar', days: 14, at: 30_600, weekdays: [0, 3], variance: 0 },
    ],
  ])('is spaced by "%s"', (text, spacing) => {
    expect(sequenceOf(withItem(`activity: t, repeat: { max: 2, ${text} }`)).scenarios[0].items[0].spacing).toEqual(
      spacing,
    );
  });
});

describe('a relation', () => {
  refuses(withRelations, [
    ['{ sequential: [a] }', 'at least two'],
    ['{ during: [a, b, c] }', 'exactly two'],
    ['{ sequential: [a, z] }', 'no item'],
    ['{ sequential: [a, b, a] }', 'named twice'],
    ['{ sequential: [a, b], separation: { max: -5m } }', 'under the minimum'],
    ['{ separated: [a, b], separation: { min: -5m } }', 'not be negative'],
    ['{ during: [a, b], endSeparation: -1m }', 'not be negative'],
    ['{ avoid: [a, b] }', 'is a scheduled item'],
    ['{ avoid: [old, ev] }', 'is an existing item'],
    ['{ avoid: [a, old], before: -1m }', 'not be negative'],
    ['{ oneToOne: [a, b] }', 'is a scheduled item'],
    ['{ coverage: [many, a] }', 'cannot repeat'],
    ['{ coverage: [a, many] }', 'at most once'],
    ['{ coverage: [a, each] }', 'one instance'],
    ['{ coverage: [a, old] }, { oneToOne: [a, old] }', 'one instance'],
    ['{ coverage: [a, b] }, { coverage: [b, c] }', 'at most once'],
    ['{ coverage: [a, b] }, { coverage: [a, c] }', 'Only one rule'],
    ['{ coverage: [a, b], percent: 101 }', 'over 100'],
    ['{ coverage: [a, b], maxSegments: 10001 }', 'over the limit'],
    ['{ fragmentable: sub }', 'only an activity'],
    ['{ fragmentable: old }', 'is an existing item'],
    ['{ fragmentable: a, maxFragments: 0 }', 'at least 1'],
    ['{ fragmentable: a }, { fragmentable: a }', 'Only one rule'],
    ['{ fragmentable: a }, { coverage: [a, b] }', 'Only one rule'],
    ['{ fragmentable: a, filler: a }', 'cannot be an item of any relation'],
    ['{ fragmentable: a, filler: c }, { sequential: [b, d], standby: c }', 'Only one rule'],
    ['{ sequential: [a, b], standby: many }', 'cannot repeat'],
    ['{ sequential: [a, b], standby: old }', 'is an existing item'],
    ['{ sequential: [a, b], standby: c }, { during: [c, d] }', 'cannot be an item of any relation'],
    ['{ sequential: [a, b, d], standby: c }', '3 items'],
    ['{ sequential: [a, each], standby: c }', 'existing: each'],
    ['{ sequential: [old, a], standby: c }, { oneToOne: [a, old] }', 'tied by oneToOne'],
    ['{ separated: [a, many], standby: c }', 'more than once'],
    ['{ lockIn: [g2, old], group: g }', 'is an existing item'],
    ['{ lockIn: [a, b], group: g }', 'no oneOf group'],
    ['{ lockIn: [sub, g3], group: g }', '2 and 3 options'],
  ]);
  allows(withRelations, [
    '{ sequential: [a, b], separation: { min: -5m, max: -1m } }',
    '{ sequential: [a, b] }, { sequential: [b, a] }',
    '{ sequential: [old, ev] }',
    '{ sequential: [many, ev], standby: sub }',
    '{ coverage: [opt, ev], percent: 33.3 }',
    '{ fragmentable: many, filler: sub }',
    '{ lockIn: [sub, g2, a], group: g }',
    '{ lockIn: [g3], group: g }',
  ]);

  it('has its defaults filled in, and holds the very items of its scenario', () => {
    const [{ items, relations }] = sequenceOf(
      withRelations('{ coverage: [a, b] }, { fragmentable: c, minFragment: 0 }'),
    ).scenarios;
    expect(relations).toMatchObject([
      { percent: 100_000_000n, maxSegments: 10, minSegment: 0, maxGap: Infinity },
      { maxFragments: 10, minFragment: 1, maxInterruption: Infinity },
    ]);
    expect(relations[0].items[1]).toBe(items[1]);
  });
});

describe('a sequence', () => {
  refuses(withSequence, [
    ['public: true', 'needs "items" or "scenarios"'],
    ['scenarios: []', 'at least one scenario'],
    ['scenarios: [{ items: {} }]', '"name" is required'],
    ['scenarios: [{ name: x, items: {} }, { name: x, items: {} }]', 'twice'],
    ['items: {}, scenarios: [{ name: x, items: {} }]', 'not beside them'],
    [`${ITEMS}, hook: old`, 'is an existing item'],
    ['items: {}, duration: { min: 2h, max: 1h }', 'over the maximum'],
    ['items: {}, windows: [{ start: 2027-03-05, end: 2027-03-04 }]', 'before the start'],
    ['items: {}, windows: [{ maxPerformances: -1 }]', 'at least 0'],
  ]);
  allows(withSequence, [
    'items: {}',
    'items: {}, windows: [{ start: 2030-01-01, maxPerformances: 0 }]',
    'items: {}, separation: { min: -1h }',
  ]);
});
