import { at, clockOf, range, scheduled } from '../testing/plans.js';

const years = { start: '2027-03-01', end: '2029-03-01' };
const bench = { kind: 'nondepletable' };
const eclipsed = { ...bench, periods: [{ start: at('00:50'), end: at('01:17:01'), every: '5569s', capacity: 0 }] };
const using = (duration) => ({ duration, requires: [{ use: 'bench' }] });
const many = (count, fields = {}) =>
  Object.fromEntries(range(count).map((n) => [`i${n}`, { activity: 'a', ...fields }]));

/** The result of asking for one sequence, at a fifth of the default effort. */
function one(sequence, sections) {
  const plan = { start: '2027-03-01', end: '2027-05-01' };
  const all = { plan, sequences: { s: sequence }, requests: [{ id: 'r', sequence: 's' }], ...sections };
  return scheduled(all, { effort: 10_000_000 })[0];
}
const tasksOf = ({ placement }) => [...placement.items.values()].flat();

describe('a large request is placed whole', () => {
  const world = { resources: { bench: eclipsed }, activities: { a: using('10m') } };
  const names = Object.keys(many(1000));

  it.each([
    ['a chain listed backwards', { items: many(1000), relations: [{ sequential: names.toReversed() }] }],
    ['optional items in a chain', { items: many(1000, { optional: true }), relations: [{ sequential: names }] }],
    ['items in no order', { items: many(1000) }],
    ['separated items', { items: many(1000), relations: [{ separated: names, separation: { min: '1m' } }] }],
    [
      'a cycle that must dodge obstacles',
      { items: many(1, { repeat: { min: 1000, max: 1000, cyclic: { every: '1h', variance: '30m' } } }) },
    ],
  ])('with %s', (_, sequence) => {
    expect(tasksOf(one(sequence, world))).toHaveLength(1000);
  });

  it('with repetitions that must each wait for a refill', () => {
    const water = {
      kind: 'depletable',
      initial: 10,
      capacity: 10,
      replenish: [{ at: '2027-03-02', every: '1d', amount: 10 }],
    };
    const sections = { resources: { water }, activities: { a: { duration: '10m', requires: [{ use: 'water' }] } } };
    expect(tasksOf(one({ items: many(1, { repeat: 500 }) }, sections))).toHaveLength(500);
  });
});

describe('a rejection is proved without trying every order or every second', () => {
  const window = [{ start: at('00:00'), end: at('19:30') }];

  it('where twenty hours of work have less than twenty hours', () => {
    const sections = { resources: { bench }, activities: { a: using('1h') } };
    expect(one({ items: many(20), windows: window }, sections).status).toBe('rejected');
    expect(tasksOf(one({ items: many(25, { optional: true }), windows: window }, sections))).toHaveLength(19);
  });

  it('where there is time enough but too few gaps', () => {
    const sections = { resources: { bench: eclipsed }, activities: { a: using('1h') } };
    expect(one({ items: many(14), windows: window }, sections).status).toBe('rejected');
  });

  it('where two short tasks must share a moment and cannot, anywhere in two years', () => {
    const sections = { plan: years, resources: { bench }, activities: { a: using('7s') } };
    expect(one({ items: many(2), relations: [{ during: ['i0', 'i1'] }] }, sections).status).toBe('rejected');
  });

  it('where each task waits for what the other produces', () => {
    const stock = { kind: 'depletable' };
    const trade = (use, produce) => ({ duration: '1s', requires: [{ use }, { produce }] });
    const sections = {
      plan: years,
      resources: { x: stock, y: stock },
      activities: { a: trade('x', 'y'), b: trade('y', 'x') },
    };
    expect(one({ items: { a: { activity: 'a' }, b: { activity: 'b' } } }, sections).status).toBe('rejected');
  });

  it('where ten fragments cannot add up to the length', () => {
    const sequence = { items: many(1), relations: [{ fragmentable: 'i0' }] };
    const ask = (duration) => one(sequence, { resources: { bench: eclipsed }, activities: { a: using(duration) } });
    const gap = 5569 - 27 * 60 - 1;
    expect(tasksOf(ask(`${10 * gap}s`))[0].fragments).toHaveLength(10);
    expect(ask(`${10 * gap + 1}s`).status).toBe('rejected');
  });
});

describe('the unit of time', () => {
  /** Twelve tasks on two resources, with a deadline in the given unit. */
  function project(unit, deadline) {
    const activities = Object.fromEntries(
      range(12).map((n) => {
        const requires = [
          { use: 'p', amount: 1 + ((n * 5) % 7) },
          { use: 'q', amount: 1 + ((n * 3) % 8) },
        ];
        return [`a${n}`, { duration: `${(1 + ((n * 7) % 9)) * unit}s`, requires }];
      }),
    );
    const items = Object.fromEntries(range(12).map((n) => [`i${n}`, { activity: `a${n}` }]));
    const resource = { kind: 'nondepletable', capacity: 10 };
    const sections = { plan: years, resources: { p: resource, q: resource }, activities };
    return one(
      {
        items,
        windows: [
          { end: new Date(Date.parse(years.start) + deadline * unit * 1000).toISOString().replace('.000', '') },
        ],
      },
      sections,
    );
  }

  it('changes neither an answer nor, much, its effort', () => {
    const deadlines = range(8).map((n) => 26 + n);
    const [fine, coarse] = [1, 977].map((unit) => deadlines.map((deadline) => project(unit, deadline)));
    expect(new Set(fine.map(({ status }) => status))).toEqual(new Set(['rejected', 'scheduled']));
    expect(coarse.map(({ status }) => status)).toEqual(fine.map(({ status }) => status));
    coarse.forEach(({ effort }, n) => expect(effort).toBeLessThan(1.5 * fine[n].effort));
  });
});

describe('a chain that uses more than a tank holds', () => {
  const tank = {
    kind: 'depletable',
    initial: 10,
    capacity: 10,
    replenish: [{ at: '2027-03-02', every: '1d', amount: 5 }],
  };
  const chain = (a, repeat) => one({ items: many(1, { repeat }) }, { resources: { tank }, activities: { a } });

  it('drains it at the preferred length, each task as early as the top-ups allow', () => {
    const tasks = tasksOf(
      chain({ duration: { min: '30m', preferred: '1h', max: '2h' }, requires: [{ use: 'tank', rate: 1 }] }, 50),
    );
    const hours = tasks.map(({ start, end }) => [(start - tasks[0].start) / 3600, (end - start) / 3600]);
    expect(hours).toEqual(range(50).map((n) => [n < 10 ? n : 24 * Math.floor((n - 5) / 5) + (n % 5), 1]));
  });

  it('holds tasks back so that no gap is too long', () => {
    const a = { duration: '1h', requires: [{ use: 'tank', amount: 1 }] };
    expect(tasksOf(chain(a, { min: 300, max: 300, separation: { max: '16h' } }))).toHaveLength(300);
  });
});

it.each([
  ['two people', [{ oneOf: [{ use: 'Ana' }, { use: 'Ben' }] }], '5h'],
  ['one person', [{ use: 'Ana' }], '10h30m'],
])('more work than %s can do in the longest duration of a performance is rejected', (_, requires, max) => {
  const world = { resources: { Ana: bench, Ben: bench }, activities: { a: { duration: '1h', requires } } };
  const { status, reasons } = one({ duration: { max }, items: many(11) }, world);
  expect(status).toBe('rejected');
  expect(reasons.map(({ code }) => code)).toEqual(expect.arrayContaining(['capacity', 'performance-duration']));
});

it('a store keeps enough for a request that was booked hundreds of top-ups later', () => {
  const taking = (amount) => ({ duration: '1m', requires: [{ use: 'water', amount }] });
  const results = scheduled({
    resources: { water: { kind: 'depletable', initial: 5, replenish: [{ at: at('08:01'), every: '1m', amount: 1 }] } },
    activities: { flood: taking(605), sip: taking(1) },
    requests: ['flood', 'sip'].map((id) => ({ id, activity: id })),
  });
  expect(results.map(({ placement }) => clockOf(placement.start))).toEqual(['18:00', '18:01']);
});
