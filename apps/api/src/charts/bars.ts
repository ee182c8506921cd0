import type { Interval } from '#schema';

export interface Bar extends Interval {
  /** How many tasks, instances or stretches it stands for. */
  count: number;
  row: number;
  label?: string;
  task?: string;
  request?: string;
}

export type Piece = Omit<Bar, 'count' | 'row'>;

export const MAX_ROWS = 4;

/** Gives pieces that overlap different rows, for as long as there are rows. */
export function stacked(pieces: readonly Piece[]): Bar[] {
  const ends = new Array<number>(MAX_ROWS).fill(-Infinity);
  return pieces
    .toSorted((a, b) => a.start - b.start || b.end - a.end)
    .map((piece) => {
      const free = ends.findIndex((end) => end <= piece.start);
      const row = free >= 0 ? free : ends.indexOf(Math.min(...ends));
      ends[row] = Math.max(ends[row], piece.end);
      return { ...piece, row, count: 1 };
    });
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
