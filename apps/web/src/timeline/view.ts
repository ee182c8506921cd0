import type { Interval } from '#schema';

const SHORTEST_SECONDS = 10;

export const lengthOf = ({ start, end }: Interval): number => end - start;

/** The nearest view that lies inside the plan. */
export function within(plan: Interval, view: Interval): Interval {
  const length = Math.min(lengthOf(plan), Math.max(SHORTEST_SECONDS, lengthOf(view)));
  const start = Math.max(plan.start, Math.min(plan.end - length, view.start));
  return { start, end: start + length };
}

/** The instant at `anchor`, from 0 at the left edge to 1 at the right, stays where it is. */
export function zoomed(view: Interval, factor: number, anchor = 0.5): Interval {
  const length = Math.max(SHORTEST_SECONDS, lengthOf(view) * factor);
  const start = view.start + anchor * (lengthOf(view) - length);
  return { start, end: start + length };
}

/** `share` is of the view's length. */
export function panned(view: Interval, share: number): Interval {
  return { start: view.start + share * lengthOf(view), end: view.end + share * lengthOf(view) };
}

export function around({ start, end }: Interval): Interval {
  const margin = Math.max(1800, (end - start) * 0.15);
  return { start: start - margin, end: end + margin };
}

/** A range that holds the view with room to spare, and stays the same through small pans and zooms. */
export function tileOf(view: Interval): Interval {
  const half = 2 ** Math.ceil(Math.log2(lengthOf(view))) / 2;
  const start = (Math.floor(view.start / half) - 1) * half;
  return { start, end: start + 5 * half };
}

/** Rounds to a step that is a few pixels wide, as a hand can aim no better. */
export function snapped(instant: number, secondsPerPixel: number): number {
  const step = [1, 5, 15, 60, 300, 900, 3600].find((size) => size >= secondsPerPixel * 3) ?? 3600;
  return Math.round(instant / step) * step;
}

export function union(intervals: readonly Interval[]): Interval[] {
  const joined: Interval[] = [];
  for (const { start, end } of intervals.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else joined.push({ start, end });
  }
  return joined;
}
