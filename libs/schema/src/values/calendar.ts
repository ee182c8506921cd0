import { Misspelling } from './misspelling.js';

export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86_400;
export const WEEK = 7 * DAY;

export const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
const MONTHS = 'january february march april may june july august september october november december'.split(' ');

/** A name may be cut to three letters or more, in any case. */
function indexOfName(names: readonly string[], text: string): number | undefined {
  const word = text.trim().toLowerCase().replace(/\.$/, '');
  const index = word.length < 3 ? -1 : names.findIndex((name) => name.startsWith(word));
  return index < 0 ? undefined : index;
}

/** Monday is 0. */
export function weekdayNamed(text: string): number | undefined {
  return indexOfName(WEEKDAYS, text);
}

/** January is 1. */
export function monthNamed(text: string): number | undefined {
  const index = indexOfName(MONTHS, text);
  return index === undefined ? undefined : index + 1;
}

/** Days since 1970-01-01. A month or day that is out of range rolls over. */
export function epochDay(year: number, month: number, day: number): number {
  // Date.UTC reads the years 0 to 99 as 1900 to 1999, and the calendar repeats every 400 years.
  return Date.UTC(year + 400, month - 1, day) / (DAY * 1000) - 146_097;
}

/** Monday is 0. */
export function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

const TIME_OF_DAY = /^(\d\d?)(?::(\d\d)(?::(\d\d))?)?\s*(?:([ap])\.?m\.?)?$/i;

/** The hour of a 24-hour clock, given `a` or `p` if the clock has 12. It is `NaN` if there is no such hour. */
export function hourOf(hour: number, half: string | undefined): number {
  if (half === undefined) return hour;
  return hour < 1 || hour > 12 ? NaN : (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
}

/** Seconds after midnight. */
export function readTimeOfDay(text: string): number | Misspelling {
  const [, hours, minutes, seconds = '0', half] = TIME_OF_DAY.exec(text.trim()) ?? [];
  const hour = hourOf(Number(hours), half);
  const minute = Number(minutes ?? (half ? 0 : NaN));
  return hour < 24 && minute < 60 && Number(seconds) < 60
    ? hour * HOUR + minute * MINUTE + Number(seconds)
    : new Misspelling('is not a time of day. Write it as "08:30" or "08:30:15", from 00:00 to 23:59:59.');
}
