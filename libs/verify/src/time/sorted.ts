import type { Interval } from '#schema';
import { byStartThenEnd } from './intervals.js';

/** The position of the first entry that passes, in a list where all that pass come after all that fail. */
export function firstPassing<T>(list: readonly T[], passes: (entry: T) => boolean): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(list[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Where an interval belongs in a list that is in order of start, then end. */
export function positionOf(list: readonly Interval[], interval: Interval): number {
  return firstPassing(list, (entry) => byStartThenEnd(entry, interval) >= 0);
}

export function insertSorted<T extends Interval>(list: T[], entry: T): void {
  list.splice(positionOf(list, entry), 0, entry);
}

export function removeSorted<T extends Interval>(list: T[], entry: T): void {
  const position = list.indexOf(entry, positionOf(list, entry));
  if (position >= 0) list.splice(position, 1);
}
