import type { Interval } from '#schema';
import { LazyMap } from '../lazy-map.js';
import { lengthOf, meets } from './intervals.js';
import { firstPassing, insertSorted, removeSorted } from './sorted.js';

/**
 * Finds the entries that meet an interval without looking at the rest.
 *
 * Entries of like length share a list in order of start, so a search need look back only as far as that length, and
 * one very long entry does not slow the search among the short ones.
 */
export class IntervalIndex<T extends Interval> {
  private readonly byReach = new LazyMap<number, T[]>(() => []);

  constructor(entries: Iterable<T> = []) {
    for (const entry of entries) this.add(entry);
  }

  add(entry: T): void {
    insertSorted(this.listOf(entry), entry);
  }

  remove(entry: T): void {
    removeSorted(this.listOf(entry), entry);
  }

  meeting(interval: Interval): T[] {
    const found: T[] = [];
    for (const [reach, list] of this.byReach) {
      const first = firstPassing(list, (entry) => entry.start + reach > interval.start);
      for (let position = first; position < list.length && list[position].start < interval.end; position++) {
        if (meets(list[position], interval)) found.push(list[position]);
      }
    }
    return found;
  }

  private listOf(entry: T): T[] {
    let reach = 1;
    while (reach < lengthOf(entry)) reach *= 8;
    return this.byReach.get(reach);
  }
}
