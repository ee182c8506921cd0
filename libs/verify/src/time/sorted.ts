import type { Instant, Interval } from '#schema';
import { byStartThenEnd } from './intervals.js';

/** How many of these instants, which are in order, come before the given one. */
export function countBelow(instants: readonly Instant[], instant: Instant): number {
  let low = 0;
  let high = instants.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (instants[middle] < instant) low = middle + 1;
    else high = middle;
  }
  return low;
}

const LONGEST_PAGE = 128;

/** Intervals in order of start, then end. They are kept in short pages, so that adding one moves only a few. */
export class SortedIntervals<T extends Interval> {
  /** None is empty. */
  private readonly pages: T[][] = [];
  /** The starts of the entries of each page, and the last of each. Plain numbers are far quicker to search. */
  private readonly starts: Instant[][] = [];
  private readonly lastStarts: Instant[] = [];

  add(entry: T): void {
    const [page, position] = this.locate(entry);
    const entries = (this.pages[page] ??= []);
    entries.splice(position, 0, entry);
    const starts = (this.starts[page] ??= []);
    starts.splice(position, 0, entry.start);
    if (entries.length > LONGEST_PAGE) {
      this.lastStarts.splice(page + 1, 0, starts[starts.length - 1]);
      this.pages.splice(page + 1, 0, entries.splice(LONGEST_PAGE / 2));
      this.starts.splice(page + 1, 0, starts.splice(LONGEST_PAGE / 2));
    }
    this.lastStarts[page] = starts[starts.length - 1];
  }

  remove(entry: T): void {
    for (let [page] = this.locate(entry); page < this.pages.length; page++) {
      const entries = this.pages[page];
      const position = entries.indexOf(entry);
      if (position < 0) continue;
      entries.splice(position, 1);
      this.starts[page].splice(position, 1);
      if (entries.length > 0) this.lastStarts[page] = entries[entries.length - 1].start;
      else for (const list of [this.pages, this.starts, this.lastStarts]) list.splice(page, 1);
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
    for (let page = countBelow(this.lastStarts, from); page < this.pages.length; page++) {
      const starts = this.starts[page];
      for (let position = countBelow(starts, from); position < starts.length; position++) {
        if (starts[position] >= to) return;
        visitor(this.pages[page][position]);
      }
    }
  }

  /** The page, and the position in it, where the interval belongs: before any that equal it. */
  private locate(interval: Interval): [number, number] {
    const { pages, lastStarts } = this;
    const { start } = interval;
    if (pages.length === 0) return [0, 0];
    let page = Math.min(countBelow(lastStarts, start), pages.length - 1);
    const precedes = (entry: T): boolean => byStartThenEnd(entry, interval) < 0;
    while (page < pages.length - 1 && lastStarts[page] === start && precedes(pages[page].at(-1)!)) page++;
    const starts = this.starts[page];
    let position = countBelow(starts, start);
    while (position < starts.length && starts[position] === start && precedes(pages[page][position])) position++;
    return [page, position];
  }
}
