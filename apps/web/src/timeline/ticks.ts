import type { Interval } from '#schema';
import { type Clock, DAY } from '../plan/clock.js';
import { lengthOf } from './view.js';

const STEPS = [
  1,
  2,
  5,
  15,
  30,
  60,
  120,
  300,
  900,
  1800,
  3600,
  7200,
  10_800,
  21_600,
  43_200,
  DAY,
  2 * DAY,
  7 * DAY,
  14 * DAY,
];
const MONTHS = [1, 2, 3, 6, 12, 24, 60, 120];
const PIXELS_APART = 88;

/** 1970 began on a Thursday, and weeks begin on Monday. */
const FIRST_MONDAY = 4 * DAY;

export interface Tick {
  at: number;
  label: string;
  /** A date among times of day. */
  major: boolean;
}

function* wallTimes(from: number, least: number): Generator<number> {
  const step = STEPS.find((size) => size >= least);
  if (step) for (let wall = Math.floor((from - FIRST_MONDAY) / step) * step + FIRST_MONDAY; ; wall += step) yield wall;
  const months = MONTHS.find((count) => count * 30 * DAY >= least) ?? 1200;
  const year = new Date(from * 1000).getUTCFullYear();
  for (let month = 0; ; month += months) yield Date.UTC(year, month) / 1000;
}

/** Round times of the clock's zone, far enough apart for their labels. */
export function ticksOf(view: Interval, width: number, clock: Clock): Tick[] {
  const least = (lengthOf(view) / Math.max(width, PIXELS_APART)) * PIXELS_APART;
  const ticks: Tick[] = [];
  for (const wall of wallTimes(clock.zone.toWall(Math.floor(view.start)), least)) {
    const at = clock.zone.fromWall(wall);
    if (at > view.end) break;
    const midnight = wall % DAY === 0;
    if (at >= view.start && at !== ticks.at(-1)?.at)
      ticks.push({ at, label: midnight ? clock.date(at) : clock.time(at), major: midnight && least <= DAY / 2 });
  }
  return ticks;
}
