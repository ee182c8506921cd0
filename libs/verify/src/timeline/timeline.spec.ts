import { describe, expect, it } from '@jest/globals';
import { at, period, Trial } from '../testing/sketch.js';

const needing = (...requires: object[]) => ({ duration: { min: '0' }, requires });

describe('a nondepletable', () => {
  const periods = [
    { ...period(50, 70), capacity: 0 },
    { ...period(60, 65), capacity: 1 },
  ];
  const trial = () =>
    new Trial({
      resources: { power: { kind: 'nondepletable', unit: 'kW', capacity: 0.3, periods } },
      activities: { low: needing({ use: 'power', amount: 0.1 }), high: needing({ use: 'power', amount: 0.2 }) },
    });

  it('is counted exactly, and tasks that touch do not overlap', () => {
    const busy = trial().book('first', 'high', '10-20');
    expect([busy.broken('low', '10-20'), busy.broken('high', '20-30')]).toEqual([[], []]);
    expect(busy.violations('high', '19-30')).toEqual([
      {
        request: 'new',
        occurrence: 'new',
        rule: 'capacity',
        message: 'power has a capacity of 0.3 kW at 1970-01-01T00:00:19Z, but 0.4 kW is held by new, first',
      },
    ]);
  });

  it('follows its periods, of which the later wins', () => {
    expect(['40-50', '40-51', '60-65', '60-66'].map((times) => trial().broken('low', times))).toEqual([
      [],
      ['capacity'],
      [],
      ['capacity'],
    ]);
  });

  it('is not held by a milestone', () => {
    expect(trial().broken('high', '55-55')).toEqual([]);
  });

  it('does not blame a placement for an overload that it does not add to', () => {
    const overloaded = trial().book('first', 'high', '10-20').book('second', 'high', '15-20');
    expect(overloaded.broken('low', '0-15')).toEqual([]);
    expect(overloaded.broken('low', '0-16')).toEqual(['capacity']);
  });
});

describe('equipment', () => {
  const trial = () =>
    new Trial({
      equipment: {
        rack: { count: 2, modes: { on: {} } },
        camera: { count: 9, modes: { on: { requires: [{ equipment: 'rack', mode: 'on' }] } } },
      },
      activities: { film: needing({ equipment: 'camera', mode: 'on' }) },
      sequences: { broken: { items: { a: { activity: 'film' } }, relations: [{ fragmentable: 'a' }] } },
    }).book('first', 'film', '10-20');

  it('has so many units, also when another mode holds them', () => {
    expect(trial().broken('film', '10-20')).toEqual([]);
    expect(trial().book('second', 'film', '19-30').broken('film', '10-20')).toEqual(['equipment']);
  });

  it('is free between fragments', () => {
    expect(
      trial()
        .book('second', 'film', '10-20')
        .broken('broken', { items: { a: '0-10 20-30' } }),
    ).toEqual([]);
  });
});

describe('a depletable', () => {
  const trial = (water: object) =>
    new Trial({
      resources: { pump: { kind: 'nondepletable', capacity: 9000 }, water: { kind: 'depletable', ...water } },
      activities: {
        take: needing({ use: 'water', amount: 3 }),
        make: needing({ produce: 'water', amount: 3 }),
        drain: needing({ use: 'water', rate: 1200 }),
        pump: needing({ use: 'pump', amount: 1800 }),
      },
    });

  it('gives at the start what was produced by then, additions first', () => {
    const made = trial({}).book('first', 'make', '0-10');
    expect([made.broken('take', '10-11'), made.broken('take', '9-11')]).toEqual([[], ['level']]);
  });

  it("is taken by a milestone, even at the plan's end", () => {
    expect(trial({ initial: 2 }).broken('take', '1000-1000')).toEqual(['level']);
  });

  it('drains by rate and by what it integrates, with no rounding', () => {
    const full = trial({ initial: 1, integrates: 'pump' });
    expect([full.broken('drain', '0-3'), full.broken('drain', '0-4')]).toEqual([[], ['level']]);
    expect([full.broken('pump', '0-2'), full.broken('pump', '0-3')]).toEqual([[], ['level']]);
  });

  it('may not run dry just before a refill', () => {
    expect(trial({ initial: 1, replenish: [{ at: at(4), amount: 9 }] }).broken('drain', '0-5')).toEqual(['level']);
  });

  it('keeps what a later task will need, unless that would spill anyway', () => {
    const water = { initial: 4, capacity: 4, replenish: [{ at: at(500), amount: 3 }] };
    const needed = trial(water).book('first', 'take', '900-901');
    expect([needed.broken('take', '499-500'), needed.broken('take', '500-501')]).toEqual([[], ['level']]);
  });

  it('tells a new shortage from a deeper one that was there', () => {
    const water = { initial: 2, capacity: 3, replenish: [{ at: at(100), amount: 9 }] };
    const short = trial(water).book('a', 'take', '500-501').book('b', 'take', '500-501');
    expect(short.broken('drain', '0-6')).toEqual([]);
    expect(short.broken('drain', '0-7')).toEqual(['level']);
    expect(short.broken('drain', '200-201')).toEqual(['level']);
    expect(short.broken('make', '200-201')).toEqual([]);
  });
});

describe('a condition', () => {
  const trial = () =>
    new Trial({
      resources: {
        sky: {
          kind: 'condition',
          states: ['day', 'night'],
          default: 'day',
          periods: [{ ...period(50, 60), state: 'night' }],
        },
      },
      activities: {
        gaze: needing({ require: 'sky', state: 'night' }),
        bask: needing({ avoid: 'sky', state: 'night' }),
        shade: needing({ induce: 'sky', state: 'night' }),
        light: needing({ induce: 'sky', state: 'day' }),
        tent: needing({ induce: 'sky', state: 'night' }, { require: 'sky', state: 'night' }),
        both: needing({ induce: 'sky', state: 'night' }, { induce: 'sky', state: 'day' }),
      },
    });

  it('must be as needed throughout, except by a milestone', () => {
    expect(['50-60', '50-61', '0-0'].map((times) => trial().broken('gaze', times))).toEqual([[], ['condition'], []]);
    expect(['0-50', '0-51'].map((times) => trial().broken('bask', times))).toEqual([[], ['condition']]);
  });

  it('takes the state that is induced, by another task or the same one', () => {
    expect(trial().book('first', 'shade', '40-50').broken('gaze', '40-60')).toEqual([]);
    expect(trial().book('first', 'light', '55-56').broken('gaze', '50-60')).toEqual(['condition']);
    expect(trial().broken('tent', '0-9')).toEqual([]);
  });

  it('cannot be put in two states at once', () => {
    expect(trial().book('first', 'shade', '0-9').broken('shade', '0-9')).toEqual([]);
    expect(trial().book('first', 'shade', '0-9').broken('light', '8-20')).toEqual(['induce']);
    expect(trial().broken('both', '0-9')).toEqual(['induce']);
  });

  it('stays as an earlier task needs it, where that need was met', () => {
    const basking = trial().book('first', 'bask', '40-55');
    expect([basking.broken('shade', '49-51'), basking.broken('shade', '50-55')]).toEqual([['condition'], []]);
  });
});

describe('the separation of performances', () => {
  const drill = (a: string) => ({ items: { a } });
  const trial = () =>
    new Trial({
      sequences: {
        drill: { items: { a: { activity: 'work' } }, separation: { min: '2s', max: '10s' } },
        pair: { items: { drills: { sequence: 'drill', repeat: 2 } } },
      },
    }).book('first', 'drill', drill('20-30'));

  it('holds on both sides', () => {
    for (const times of ['9-10', '0-18', '32-33', '40-41']) expect(trial().broken('drill', drill(times))).toEqual([]);
    for (const times of ['0-9', '0-19', '20-30', '31-33', '41-42']) {
      expect(trial().broken('drill', drill(times))).toEqual(['performance-separation']);
    }
  });

  it('counts embedded performances, which may bridge a gap for one another', () => {
    expect(trial().broken('pair', { items: { drills: [drill('40-41'), drill('51-52')] } })).toEqual([]);
    expect(trial().broken('pair', { items: { drills: [drill('40-41'), drill('42-43')] } })).toEqual([
      'performance-separation',
    ]);
  });

  it('does not blame a performance that narrows a gap which was too wide', () => {
    expect(trial().book('far', 'drill', drill('90-91')).broken('drill', drill('35-36'))).toEqual([]);
  });
});

describe('ids', () => {
  it('are unique, and are free again after a removal', () => {
    const trial = new Trial({}).book('first', 'work', '0-1');
    expect(trial.broken('work', { at: '0-1', id: 'first' })).toEqual(['id']);
    trial.verifier.remove('first');
    expect(trial.broken('work', { at: '0-1', id: 'first' })).toEqual([]);
  });
});
