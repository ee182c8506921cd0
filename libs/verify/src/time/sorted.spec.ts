import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import type { Interval } from '#schema';
import { IntervalIndex } from './interval-index.js';
import { byStartThenEnd, meets } from './intervals.js';
import { SortedIntervals } from './sorted.js';

/** Few enough starts that equal intervals run across pages. */
const intervals = fc
  .tuple(fc.integer({ min: -20, max: 40 }), fc.constantFrom(0, 1, 1, 1, 1, 8, 9, 70))
  .map(([start, length]) => ({ start, end: start + length }));

it('finds what a scan of every entry finds, as pages fill and empty', () => {
  const property = fc.property(fc.array(intervals, { minLength: 700, maxLength: 900 }), (all) => {
    const [index, sorted] = [new IntervalIndex<Interval>(), new SortedIntervals<Interval>()];
    const present = new Set<Interval>();
    const compare = (query: Interval) => {
      const inOrder = [...present].sort(byStartThenEnd);
      const found = new Set(index.meeting(query));
      expect(inOrder.filter((entry) => meets(entry, query) !== found.delete(entry)).length + found.size).toBe(0);
      const before = inOrder.findLast((entry) => byStartThenEnd(entry, query) < 0);
      const after = inOrder.find((entry) => byStartThenEnd(entry, query) >= 0);
      expect(sorted.around(query)).toEqual([before, after].filter(Boolean));
    };
    for (const action of ['add', 'remove'] as const) {
      for (const [position, entry] of all.entries()) {
        index[action](entry);
        sorted[action](entry);
        present[action === 'add' ? 'add' : 'delete'](entry);
        if (position % 7 === 0) compare(all[all.length - 1 - position]);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3 });
});
