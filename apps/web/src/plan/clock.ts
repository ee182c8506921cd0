import { formatInstant, type Instant, UTC, type Zone, zoneNamed } from '#schema';
import { preference, useValue } from '../ui/value.js';
import { usePlan } from './plan-context.js';

export const DAY = 86_400;

/** How times are shown: in UTC, in UTC by day of the year, or in the plan's zone. */
export const clockStyle = preference('clock', ['utc', 'doy', 'zone']);

export const secondsOf = (instant: string): Instant => Date.parse(instant) / 1000;

export class Clock {
  constructor(
    readonly zone: Zone,
    readonly byDayOfYear: boolean,
    /** What follows each time that stands in a text. */
    private readonly suffix: string,
  ) {}

  date(instant: Instant): string {
    const wall = this.zone.toWall(instant);
    const date = formatInstant(wall).slice(0, 10);
    if (!this.byDayOfYear) return date;
    const day = Math.floor((wall - secondsOf(`${date.slice(0, 4)}-01-01`)) / DAY) + 1;
    return `${date.slice(0, 4)}-${String(day).padStart(3, '0')}`;
  }

  time(instant: Instant): string {
    return formatInstant(this.zone.toWall(instant)).slice(11, 19).replace(/:00$/, '');
  }

  at(instant: Instant | string): string {
    return this.plain(instant) + this.suffix;
  }

  private plain(instant: Instant | string): string {
    const seconds = Math.floor(typeof instant === 'string' ? secondsOf(instant) : instant);
    return `${this.date(seconds)} ${this.time(seconds)}`;
  }

  /** As `parseInstant` reads it back in this clock's zone. */
  written(instant: Instant): string {
    return `${this.date(instant)}${this.byDayOfYear ? 'T' : ' '}${this.time(instant)}`;
  }

  span(start: Instant | string, end: Instant | string): string {
    const [from, to] = [this.plain(start), this.plain(end)];
    const [date, time] = to.split(' ');
    return (from === to ? from : `${from} – ${from.startsWith(date) ? time : to}`) + this.suffix;
  }
}

export function useClock(): Clock {
  const style = useValue(clockStyle);
  const { timeZone } = usePlan();
  const zone = (style === 'zone' && zoneNamed(timeZone)) || UTC;
  // People type times in the plan's zone, and would take any other for it.
  return new Clock(zone, style === 'doy', zone === UTC && zoneNamed(timeZone) !== UTC ? ' UTC' : '');
}
