import type { Interval } from '#schema';
import { LazyMap } from '../lazy-map.js';
import { lengthOf, meets } from './intervals.js';
import { SortedIntervals } from './sorted.js';

/**
 * Finds the entries that meet an interval without looking at the rest.
 *
 * Entries of like length share a list in order of start, so a search need look back only as far as that length, and
 * one very long entry does not slow the search among the short ones.
 */
export class IntervalIndex<T extends Interval> {
  private readonly byReach = new LazyMap<number, SortedIntervals<T>>(() => new SortedIntervals());
  /** Entries wait here until they are asked for, as most indexes are never searched. */
  private readonly unfiled: T[];

  constructor(entries: readonly T[] = []) {
    this.unfiled = [...entries];
  }

  add(entry: T): void {
    this.unfiled.push(entry);
  }

  remove(entry: T): void {
    this.file();
    this.listOf(entry).remove(entry);
  }

  meeting(interval: Interval): T[] {
    this.file();
    const found: T[] = [];
    const keepIfMeeting = (entry: T): void => {
      if (meets(entry, interval)) found.push(entry);
    };
    this.byReach.forEach((list, reach) => list.visit(interval.start - reach, interval.end, keepIfMeeting));
    return found;
  }

  private file(): void {
    for (let entry = this.unfiled.pop(); entry; entry = this.unfiled.pop()) this.listOf(entry).add(entry);
  }

  private listOf(entry: T): SortedIntervals<T> {
    let reach = 1;
    while (reach < lengthOf(entry)) reach *= 8;
    return this.byReach.get(reach);
  }
}
