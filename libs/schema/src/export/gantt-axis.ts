import type { Instant, Interval, Zone } from '../plan.js';
import { DAY, HOUR, MINUTE, WEEK } from '../values/calendar.js';
import { formatWall } from './wall.js';

const STEPS = [
  ...[1, 5, 15, 30],
  ...[1, 2, 5, 10, 15, 30].map((count) => count * MINUTE),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 7, 14, 28, 91, 182].map((count) => count * DAY),
];
/** So that steps of whole weeks fall on Mondays. */
const A_MONDAY = 4 * DAY;

export interface Tick {
  at: Instant;
  /** Either may be empty: a date is not repeated, and steps of days have no time. */
  date: string;
  time: string;
}

/** No more than about `most` round wall-clock times. */
export function ticksOf({ start, end }: Interval, zone: Zone, most: number): Tick[] {
  const least = (end - start) / most;
  const step = STEPS.find((each) => each >= least) ?? Math.ceil(least / (52 * WEEK)) * 52 * WEEK;
  const ticks: Tick[] = [];
  let lastDate = '';
  const first = A_MONDAY + Math.ceil((zone.toWall(start) - A_MONDAY) / step) * step;
  for (let wall = first; zone.fromWall(wall) < end; wall += step) {
    const at = zone.fromWall(wall);
    if (at < start || at <= (ticks.at(-1)?.at ?? -Infinity)) continue;
    const [date, time] = formatWall(at, zone).split(' ');
    ticks.push({
      at,
      date: date === lastDate ? '' : date,
      time: step >= DAY ? '' : time.slice(0, step < MINUTE ? 8 : 5),
    });
    lastDate = date;
  }
  return ticks;
}
