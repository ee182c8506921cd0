import { describe, expect, it } from '@jest/globals';
import { judgeOf, period, Trial } from '../testing/sketch.js';

const work = { activity: 'work' };
const optional = { ...work, optional: true };
const repeated = { ...work, repeat: { max: 3 } };
const events = { pass: [period(10, 20), period(50, 60)] };
const bound = (at: string, index: number) => ({ at, boundTo: { x: `pass[${index}]` } });

const relating = (items: object, ...relations: object[]) => judgeOf({ items, relations }, { events });

describe('sequential', () => {
  it('holds the gap between extents to its range, ends included', () => {
    const broken = relating({ a: repeated, b: work }, { sequential: ['a', 'b'], separation: { min: '2s', max: '4s' } });
    expect(broken({ a: ['0-1', '3-5'], b: '7-8' })).toEqual([]);
    expect(broken({ a: ['0-1', '3-5'], b: '9-10' })).toEqual([]);
    expect(broken({ a: ['0-1', '3-5'], b: '6-8' })).toEqual(['sequential']);
    expect(broken({ a: ['0-1', '3-5'], b: '10-11' })).toEqual(['sequential']);
  });

  it('allows a lead where the minimum is negative', () => {
    const broken = relating({ a: work, b: work }, { sequential: ['a', 'b'], separation: { min: '-2s' } });
    expect(broken({ a: '0-5', b: '3-9' })).toEqual([]);
    expect(broken({ a: '0-5', b: '2-9' })).toEqual(['sequential']);
  });

  it('joins the chain over an absent item', () => {
    const broken = relating({ a: work, b: optional, c: work }, { sequential: ['a', 'b', 'c'] });
    expect(broken({ a: '0-5', c: '5-6' })).toEqual([]);
    expect(broken({ a: '0-5', c: '4-6' })).toEqual(['sequential']);
  });

  it('sees an embedded performance as its hook, or as its span if the hook is absent', () => {
    const inner = { items: { setUp: work, call: optional }, hook: 'call' };
    const main = { items: { a: work, b: { sequence: 'inner' } }, relations: [{ sequential: ['a', 'b'] }] };
    const broken = judgeOf(main, { sequences: { inner } });
    expect(broken({ a: '0-5', b: { items: { setUp: '1-5', call: '5-9' } } })).toEqual([]);
    expect(broken({ a: '0-5', b: { items: { setUp: '1-5' } } })).toEqual(['sequential']);
  });
});

describe('separated', () => {
  it('holds for every two occurrences, in either order', () => {
    const broken = relating({ a: repeated, b: work }, { separated: ['a', 'b'], separation: { min: '1s', max: '5s' } });
    expect(broken({ a: ['0-2', '8-9'], b: '3-7' })).toEqual([]);
    expect(broken({ a: ['0-2', '7-9'], b: '3-7' })).toEqual(['separated']);
    expect(broken({ a: ['0-1', '4-5'], b: '7-8' })).toEqual(['separated']);
  });
});

describe.each(['sequential', 'separated'])('a standby of %s', (kind) => {
  const broken = relating(
    { a: work, b: optional, wait: { activity: 'rest' } },
    { [kind]: ['a', 'b'], standby: 'wait' },
  );

  it('spans exactly the gap', () => {
    expect(broken({ a: '0-2', wait: '2-5', b: '5-6' })).toEqual([]);
    expect(broken({ a: '0-2', wait: '2-4', b: '5-6' })).toEqual(['standby']);
    expect(broken({ a: '0-2', b: '5-6' })).toEqual(['standby']);
  });

  it('is absent where there is no gap', () => {
    expect(broken({ a: '0-2', b: '2-6' })).toEqual([]);
    expect(broken({ a: '0-2' })).toEqual([]);
    expect(broken({ a: '0-2', wait: '2-3' })).toEqual(['standby']);
  });
});

describe('during', () => {
  it('puts each occurrence inside some occurrence, with its margins', () => {
    const margins = { startSeparation: { min: '1s' }, endSeparation: { max: '2s' } };
    const broken = relating({ a: repeated, b: repeated }, { during: ['a', 'b'], ...margins });
    expect(broken({ a: ['1-3', '11-15'], b: ['0-5', '10-15'] })).toEqual([]);
    expect(broken({ a: '0-3', b: '0-5' })).toEqual(['during']);
    expect(broken({ a: '1-2', b: '0-5' })).toEqual(['during']);
    expect(broken({ a: '1-14', b: ['0-5', '5-15'] })).toEqual(['during']);
  });

  it('may be swapped only with either', () => {
    const swapped = { a: '0-9', b: '2-3' };
    expect(relating({ a: work, b: work }, { during: ['a', 'b'], either: true })(swapped)).toEqual([]);
    expect(relating({ a: work, b: work }, { during: ['a', 'b'] })(swapped)).toEqual(['during']);
  });

  it('lapses when the outer item is absent', () => {
    expect(relating({ a: work, b: optional }, { during: ['a', 'b'] })({ a: '0-9' })).toEqual([]);
  });
});

describe('overlap', () => {
  it('needs a second in common, with neither edge of the first after that of the second', () => {
    const broken = relating({ a: work, b: work }, { overlap: ['a', 'b'] });
    expect(broken({ a: '0-5', b: '4-9' })).toEqual([]);
    expect(broken({ a: '0-5', b: '5-9' })).toEqual(['overlap']);
    expect(broken({ a: '0-5', b: '1-4' })).toEqual(['overlap']);
    expect(broken({ a: '4-9', b: '0-5' })).toEqual(['overlap']);
  });

  it('keeps its range when swapped', () => {
    const broken = relating({ a: work, b: work }, { overlap: ['a', 'b'], by: '2s', either: true });
    expect(broken({ a: '3-9', b: '0-5' })).toEqual([]);
    expect(broken({ a: '4-9', b: '0-5' })).toEqual(['overlap']);
  });
});

describe('avoid', () => {
  const avoiding = (x: object) => ({
    items: { a: work, x },
    relations: [{ avoid: ['a', 'x'], before: '2s', after: '3s' }],
  });

  it('keeps its margins from every instance', () => {
    const broken = judgeOf(avoiding({ event: 'pass' }), { events });
    expect([broken({ a: '0-8' }), broken({ a: '23-48' })]).toEqual([[], []]);
    expect([broken({ a: '0-9' }), broken({ a: '22-48' }), broken({ a: '23-49' })]).toEqual([
      ['avoid'],
      ['avoid'],
      ['avoid'],
    ]);
  });

  it('binds later requests', () => {
    const trial = new Trial({ sequences: { shy: avoiding({ activity: 'rest', existing: true }) } });
    trial.book('first', 'shy', { items: { a: '10-20' } });
    expect(trial.broken('rest', '22-30')).toEqual([]);
    expect(trial.broken('rest', '21-30')).toEqual(['avoid']);
  });

  it('leaves out instances in its own request', () => {
    expect(judgeOf(avoiding({ activity: 'work', existing: true }))({ a: '0-9' })).toEqual([]);
  });
});

describe('coverage', () => {
  const rule = { coverage: ['a', 'b'], percent: 70, maxSegments: 2, minSegment: '2s', maxGap: '2s' };
  const broken = relating({ a: work, b: optional, c: optional }, rule);

  it('accepts exactly the percentage', () => {
    expect(broken({ a: ['0-4', '6-9'], b: '0-10' })).toEqual([]);
  });

  it.each([
    ['too little', ['0-4', '6-8']],
    ['too many segments', ['0-2', '2-4', '4-9']],
    ['a short segment', ['0-1', '2-9']],
    ['a long gap', ['0-4', '7-10']],
    ['segments that overlap', ['0-4', '3-7']],
    ['a segment outside', ['3-11']],
    ['no segment', []],
  ])('refuses %s', (_, a) => {
    expect(broken({ a, b: '0-10' })).toEqual(['coverage']);
  });

  it('is absent with what it covers', () => {
    expect(broken({ c: '0-1' })).toEqual([]);
    expect(broken({ a: '0-5' })).toEqual(['coverage']);
  });
});

describe('fragmentable', () => {
  const rule = { fragmentable: 'a', maxFragments: 2, minFragment: '2s', maxInterruption: '3s' };
  const broken = judgeOf(
    { items: { a: { activity: 'six' }, b: optional }, relations: [rule] },
    { activities: { six: { duration: '6s' } } },
  );

  it('adds the fragments up to the length', () => {
    expect(broken({ a: '0-2 5-9' })).toEqual([]);
    expect(broken({ a: '0-2 4-6' })).toEqual(['duration']);
  });

  it.each(['0-2 3-5 6-8', '0-1 2-7', '0-2 6-10', '0-2 2-6', '5-9 0-2'])('refuses %s', (a) => {
    expect(broken({ a })).toEqual(['fragmentable']);
  });

  it('lets no other item break', () => {
    expect(broken({ a: '0-6', b: '0-1 2-3' })).toEqual(['fragmentable']);
  });

  it('has a filler in each interruption, in order', () => {
    const filled = relating({ a: work, fill: { activity: 'rest' } }, { fragmentable: 'a', filler: 'fill' });
    expect(filled({ a: '0-1 3-4 8-9', fill: ['1-3', '4-8'] })).toEqual([]);
    expect(filled({ a: '0-1 3-4 8-9', fill: ['4-8', '1-3'] })).toEqual(['filler']);
    expect(filled({ a: '0-1 3-4 8-9', fill: '1-3' })).toEqual(['filler']);
  });
});

describe('lock-in', () => {
  it('takes one option throughout, at any depth', () => {
    const options = [{ duration: { min: '1s' } }, { duration: { min: '1s' } }];
    const activities = { drive: { requires: [{ name: 'car', oneOf: options }, { oneOf: options }] } };
    const sequences = { back: { items: { drive: { activity: 'drive' } } } };
    const main = {
      items: { a: { activity: 'drive' }, b: { sequence: 'back' } },
      relations: [{ lockIn: ['a', 'b'], group: 'car' }],
    };
    const broken = judgeOf(main, { activities, sequences });
    const back = (choices: number[]) => ({ items: { drive: { at: '5-6', choices } } });
    expect(broken({ a: { at: '0-1', choices: [1, 0] }, b: back([1, 1]) })).toEqual([]);
    expect(broken({ a: { at: '0-1', choices: [1, 0] }, b: back([0, 0]) })).toEqual(['lock-in']);
  });
});

describe('existing items', () => {
  const during = { during: ['a', 'x'] };

  it('need an instance of the right model from an earlier request', () => {
    const main = {
      items: { a: work, b: { activity: 'rest' }, x: { activity: 'rest', existing: true } },
      relations: [during],
    };
    const trial = new Trial({ sequences: { main } }).book('nap', 'rest', '0-9').book('job', 'work', '0-9');
    const boundTo = (x: string) => trial.broken('main', { items: { a: { at: '1-2', boundTo: { x } }, b: '0-9' } });
    expect(boundTo('nap')).toEqual([]);
    expect(['job', 'new/b/0', 'nothing'].map(boundTo)).toEqual([['binding'], ['binding'], ['binding']]);
  });

  it('stand for one instance, unless each occurrence picks its own', () => {
    const two = { a: [bound('10-11', 0), bound('50-51', 1)] };
    expect(relating({ a: repeated, x: { event: 'pass' } }, during)(two)).toContain('binding');
    expect(relating({ a: repeated, x: { event: 'pass', existing: 'each' } }, during)(two)).toEqual([]);
  });

  it('are picked once under one-to-one, across performances', () => {
    const main = { items: { a: repeated, x: { event: 'pass' } }, relations: [during, { oneToOne: ['a', 'x'] }] };
    const trial = new Trial({ events, sequences: { main } });
    expect(trial.broken('main', { items: { a: [bound('10-11', 0), bound('50-51', 1)] } })).toEqual([]);
    expect(trial.broken('main', { items: { a: [bound('10-11', 0), bound('12-13', 0)] } })).toEqual(['one-to-one']);
    trial.book('first', 'main', { items: { a: bound('10-11', 0) } });
    expect(trial.broken('main', { items: { a: bound('12-13', 0) } })).toEqual(['one-to-one']);
    trial.verifier.remove('first');
    expect(trial.broken('main', { items: { a: bound('12-13', 0) } })).toEqual([]);
  });
});
