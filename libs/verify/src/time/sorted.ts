import type { Instant, Interval } from '#schema';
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

const LONGEST_PAGE = 128;

/** Intervals in order of start, then end. They are kept in short pages, so that adding one moves only a few. */
export class SortedIntervals<T extends Interval> {
  /** None is empty. */
  private readonly pages: T[][] = [];

  add(entry: T): void {
    const [page, position] = this.locate(entry);
    const entries = (this.pages[page] ??= []);
    entries.splice(position, 0, entry);
    if (entries.length > LONGEST_PAGE) this.pages.splice(page + 1, 0, entries.splice(LONGEST_PAGE / 2));
  }

  remove(entry: T): void {
    for (let [page] = this.locate(entry); page < this.pages.length; page++) {
      const entries = this.pages[page];
      if (!entries.includes(entry)) continue;
      entries.splice(entries.indexOf(entry), 1);
      if (entries.length === 0) this.pages.splice(page, 1);
      return;
    }
  }

  /** The entries that would come just before and just after the interval. */
  around(interval: Interval): T[] {
    const [page, position] = this.locate(interval);
    const before = position > 0 ? this.pages[page][position - 1] : this.pages[page - 1]?.at(-1);
    return [before, this.pages[page]?.[position]].filter((entry) => entry !== undefined);
  }

  /** Visits the entries that start at `from` or later, and before `to`. */
  visit(from: Instant, to: Instant, visitor: (entry: T) => void): void {
    let [page, position] = this.locate({ start: from, end: -Infinity });
    for (; page < this.pages.length; page++, position = 0) {
      for (const entries = this.pages[page]; position < entries.length; position++) {
        if (entries[position].start >= to) return;
        visitor(entries[position]);
      }
    }
  }

  /** The page, and the position in it, where the interval belongs: before any that equal it. */
  private locate(interval: Interval): [number, number] {
    const follows = (entry: T): boolean => byStartThenEnd(entry, interval) >= 0;
    const found = firstPassing(this.pages, (entries) => follows(entries[entries.length - 1]));
    const page = Math.max(0, Math.min(found, this.pages.length - 1));
    return [page, firstPassing(this.pages[page] ?? [], follows)];
  }
}
