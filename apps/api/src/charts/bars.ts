import type { Interval } from '#schema';

export interface Bar extends Interval {
  /** How many tasks, instances or stretches it stands for. */
  count: number;
  row: number;
  label?: string;
  task?: string;
  request?: string;
}

export const MAX_ROWS = 4;

export function barOf({ start, end }: Interval, label: string, task?: string, request?: string): Bar {
  return { start, end, count: 1, row: 0, label, task, request };
}

/** Gives bars that overlap different rows, for as long as there are rows. It sorts in place, which is quick the next time. */
export function stacked(bars: Bar[]): Bar[] {
  const ends = new Array<number>(MAX_ROWS).fill(-Infinity);
  for (const bar of bars.sort((a, b) => a.start - b.start || b.end - a.end)) {
    bar.row = 0;
    for (let row = 1; row < MAX_ROWS && ends[bar.row] > bar.start; row++) if (ends[row] < ends[bar.row]) bar.row = row;
    ends[bar.row] = Math.max(ends[bar.row], bar.end);
  }
  return bars;
}

/** The bars that meet a range. Neighbours too small to tell apart are joined, and keep only what they have in common. */
export function joined(bars: readonly Bar[], range: Interval, column: number): Bar[] {
  const shown: Bar[] = [];
  const open: (Bar | undefined)[] = [];
  for (const bar of bars) {
    if (bar.start >= range.end) break;
    if (bar.end < range.start) continue;
    const last = open[bar.row];
    const small = bar.end - bar.start < column;
    if (small && last && bar.start - last.end < column) {
      last.end = Math.max(last.end, bar.end);
      last.count++;
      last.task = undefined;
      if (last.label !== bar.label) last.label = undefined;
      if (last.request !== bar.request) last.request = undefined;
    } else {
      const copy = { ...bar };
      shown.push(copy);
      open[bar.row] = small ? copy : undefined;
    }
  }
  return shown;
}
