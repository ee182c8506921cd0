import type { Duration, Interval, Range } from '#schema';

export function within(value: number, range: Range): boolean {
  return range.min <= value && value <= range.max;
}

export function lengthOf(interval: Interval): Duration {
  return interval.end - interval.start;
}

export function totalLength(intervals: readonly Interval[]): Duration {
  return intervals.reduce((sum, interval) => sum + lengthOf(interval), 0);
}

export function same(a: Interval, b: Interval): boolean {
  return a.start === b.start && a.end === b.end;
}

export function contains(outer: Interval, inner: Interval): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Intervals that only touch do not meet. One of no length meets those that it lies strictly inside. */
export function meets(a: Interval, b: Interval): boolean {
  return a.start < b.end && b.start < a.end;
}

export function common(a: Interval, b: Interval): Interval {
  return { start: Math.max(a.start, b.start), end: Math.min(a.end, b.end) };
}

export function extent(intervals: readonly Interval[]): Interval {
  let [start, end] = [Infinity, -Infinity];
  for (const interval of intervals) {
    start = Math.min(start, interval.start);
    end = Math.max(end, interval.end);
  }
  return { start, end };
}

/** From the end of `a` to the start of `b`. Its length is negative if `b` starts first. */
export function gapBetween(a: Interval, b: Interval): Interval {
  return { start: a.end, end: b.start };
}

export function neighbours<T>(list: readonly T[]): [T, T][] {
  return list.slice(1).map((second, index) => [list[index], second]);
}

export function gaps(intervals: readonly Interval[]): Interval[] {
  return neighbours(intervals).map(([a, b]) => gapBetween(a, b));
}

export function byStartThenEnd(a: Interval, b: Interval): number {
  return a.start - b.start || a.end - b.end;
}

/** The unbroken stretches of time that the intervals cover, in order, each with those that make it up. */
export function clusters<T extends Interval>(intervals: readonly T[]): (Interval & { members: T[] })[] {
  const found: (Interval & { members: T[] })[] = [];
  for (const interval of intervals.toSorted(byStartThenEnd)) {
    const last = found.at(-1);
    if (last && interval.start <= last.end) {
      last.end = Math.max(last.end, interval.end);
      last.members.push(interval);
    } else {
      found.push({ start: interval.start, end: interval.end, members: [interval] });
    }
  }
  return found;
}
