import { describe, expect, it } from '@jest/globals';
import { judgeOf, period, Trial } from '../testing/sketch.js';

const work = { activity: 'work' };

describe('a task', () => {
  const options = [{ duration: '2s' }, { oneOf: [{ duration: { min: '4s' } }, { duration: { max: '0' } }] }];
  const trial = new Trial({ activities: { job: { duration: { max: '5s' }, requires: [{ oneOf: options }] } } });

  it('meets every duration among its choices', () => {
    expect(trial.broken('job', { at: '0-2', choices: [0] })).toEqual([]);
    expect(trial.broken('job', { at: '0-5', choices: [1, 0] })).toEqual([]);
    expect(trial.broken('job', { at: '0-3', choices: [1, 0] })).toEqual(['duration']);
    expect(trial.broken('job', { at: '0-6', choices: [1, 0] })).toEqual(['duration']);
  });

  it('lasts at least a second, unless its maximum is 0', () => {
    expect(trial.broken('work', '3-3')).toEqual(['duration']);
    expect(trial.broken('job', { at: '3-3', choices: [1, 1] })).toEqual([]);
  });

  it.each([[[]], [[1]], [[0, 0]], [[2]], [[-1]], [[0.5]]])('cannot have the choices %j', (choices) => {
    expect(trial.broken('job', { at: '0-2', choices })).toEqual(['choices']);
  });

  it("lies in the plan and in its request's window", () => {
    expect(trial.broken('work', '0-1000')).toEqual([]);
    expect(trial.broken('work', '0-1001')).toContain('plan-bounds');
    const { request, placement } = trial.booking('work', '0-6');
    expect(trial.verifier.check({ ...request, window: { start: 0, end: 5 } }, placement)).toMatchObject([
      { request: 'new', occurrence: 'new', rule: 'request-window' },
    ]);
  });

  it('is whole when it is requested alone', () => {
    expect(trial.broken('work', '0-1 2-3')).toEqual(['fragmentable']);
  });
});

describe('a performance', () => {
  const scenarios = [
    { name: 'short', items: { a: { ...work, optional: true } } },
    { name: 'long', items: { b: work } },
  ];
  const trial = new Trial({
    sequences: {
      ways: { scenarios, duration: { max: '5s' } },
      timed: { items: { a: work }, windows: [{ ...period(0, 10), maxPerformances: 1 }, period(5, 20)] },
    },
  });

  it('follows one scenario, and holds a task', () => {
    expect(trial.broken('ways', { scenario: 'long', items: { b: '0-5' } })).toEqual([]);
    expect(trial.broken('ways', { items: { b: '0-5' } })).toEqual(['scenario']);
    expect(trial.broken('ways', { scenario: 'short', items: { a: '0-1', b: '0-1' } })).toEqual(['item']);
    expect(trial.broken('ways', { scenario: 'short', start: 0, end: 1 })).toEqual(['span']);
  });

  it('has the span of its tasks, within its duration', () => {
    expect(trial.broken('ways', { scenario: 'long', items: { b: '0-6' } })).toEqual(['performance-duration']);
    expect(trial.broken('ways', { scenario: 'long', items: { b: '0-6' }, end: 5 })).toEqual(['span']);
  });

  it('lies in the window that it names, and counts against that one alone', () => {
    expect(trial.broken('timed', { items: { a: '5-6' } })).toEqual(['window']);
    expect(trial.broken('timed', { window: 1, items: { a: '4-6' } })).toEqual(['window']);
    trial.book('first', 'timed', { window: 1, items: { a: '5-6' } });
    expect(trial.broken('timed', { window: 0, items: { a: '5-6' } })).toEqual([]);
    trial.book('second', 'timed', { window: 0, items: { a: '5-6' } });
    expect(trial.broken('timed', { window: 0, items: { a: '5-6' } })).toEqual(['window-count']);
  });
});

describe('a repeated item', () => {
  const repeating = (repeat: object) => judgeOf({ items: { a: { ...work, repeat: { min: 2, max: 3, ...repeat } } } });

  it('occurs as often as it says, one after another', () => {
    const broken = repeating({});
    expect(broken({ a: ['0-1', '1-2'] })).toEqual([]);
    expect(broken({ a: '0-1' })).toEqual(['repeat']);
    expect(broken({ a: ['0-1', '1-2', '2-3', '3-4'] })).toEqual(['repeat']);
    expect(broken({ a: ['0-2', '1-3'] })).toEqual(['repeat-separation']);
  });

  it('may have to overlap', () => {
    expect(repeating({ overlap: '1s' })({ a: ['0-2', '1-3'] })).toEqual([]);
    expect(repeating({ overlap: '1s' })({ a: ['0-2', '2-3'] })).toEqual(['repeat-overlap']);
  });

  it('counts slots from the first start, so that variance does not pile up', () => {
    const broken = repeating({ cyclic: { every: '10s', variance: '2s' } });
    expect(broken({ a: ['5-20', '17-18', '23-24'] })).toEqual([]);
    expect(broken({ a: ['5-6', '17-18', '28-29'] })).toEqual(['cyclic']);
  });
});

describe('a calendar cycle', () => {
  const plan = { start: '2027-03-01', end: '2027-12-01', timeZone: 'America/Denver' };
  const follows = (cyclic: object, ...starts: string[]) => {
    const a = starts.map((start) => Date.parse(`2027-${start}Z`) / 1000).map((start) => `${start}-${start + 1}`);
    return judgeOf({ items: { a: { ...work, repeat: { max: 9, cyclic } } } }, { plan })({ a }).length === 0;
  };

  it('keeps the wall clock across a change, and moves a skipped time forward', () => {
    expect(follows({ every: '1d', at: '02:30' }, '03-13T09:30', '03-14T09:30', '03-15T08:30')).toBe(true);
    expect(follows({ every: '1d', at: '02:30' }, '03-13T09:30', '03-14T09:30', '03-15T09:30')).toBe(false);
  });

  it('takes the first of a time that comes twice, but may itself begin in the second', () => {
    expect(follows({ every: '1d' }, '11-06T07:30', '11-07T07:30')).toBe(true);
    expect(follows({ every: '1d' }, '11-06T07:30', '11-07T08:30')).toBe(false);
    expect(follows({ every: '1d' }, '11-07T08:30', '11-08T08:30')).toBe(true);
  });

  it('lets variance reach back over midnight', () => {
    expect(follows({ every: '2d', at: '00:00', variance: '1h' }, '03-02T06:00', '03-04T08:00')).toBe(true);
  });

  it('skips no weekday, and counts weeks from Monday', () => {
    const cycle = { every: '2w', at: '12:00', days: ['mon', 'thu'] };
    expect(follows(cycle, '04-01T18:00', '04-12T18:00', '04-15T18:00')).toBe(true);
    expect(follows(cycle, '04-01T18:00', '04-05T18:00')).toBe(false);
    expect(follows(cycle, '04-01T18:00', '04-15T18:00')).toBe(false);
    expect(follows(cycle, '04-02T18:00')).toBe(false);
  });
});

describe('a damaged placement', () => {
  const cyclic = { ...work, repeat: { max: 2, cyclic: { every: '1d' } } };
  const trial = new Trial({ sequences: { main: { items: { a: cyclic } } } });
  const { request, placement } = trial.booking('main', { items: { a: '0-1' } });
  const task = trial.booking('work', '0-1', 'task').placement;
  const holding = (damaged: unknown) => ({ ...placement, items: new Map([['a', [damaged]]]) });

  it.each([
    ['nothing', null],
    ['items that are no map', { ...placement, items: {} }],
    ['an item that is no list', { ...placement, items: new Map([['a', 7]]) }],
    ['a missing task', holding(undefined)],
    ['no id', holding({ ...task, id: undefined })],
    ['a start that is no number', holding({ ...task, start: NaN })],
    ['a time beyond the calendar', holding({ ...task, start: 9e15, end: 9e15 + 1 })],
    ['an end before its start', holding({ ...task, start: 2 })],
    ['no choices', holding({ ...task, choices: undefined })],
    ['a missing fragment', holding({ ...task, fragments: [null] })],
    ['bindings that are no map', holding({ ...task, boundTo: {} })],
  ])('with %s is refused, and can still be added and removed', (_, damaged: never) => {
    expect(trial.verifier.check(request, damaged)[0].rule).toBe('shape');
    trial.verifier.add(request, damaged);
    trial.verifier.remove(request.id);
    expect(trial.verifier.check(request, placement)).toEqual([]);
  });

  it('that holds itself is refused', () => {
    const loop = { ...placement, items: new Map() };
    loop.items.set('a', [loop]);
    expect(trial.verifier.check(request, loop)[0].rule).toBe('model');
  });
});
