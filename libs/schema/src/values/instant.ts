import type { Instant, Zone } from '../plan.js';
import { DAY, epochDay, HOUR, hourOf, MINUTE, monthNamed, weekdayNamed, weekdayOf } from './calendar.js';
import { Misspelling } from './misspelling.js';
import { UTC } from './zone.js';

/** A date and time as written, before a zone is applied. */
export interface Timestamp {
  wall: number;
  /** Seconds ahead of UTC, if the text says. */
  offset?: number;
  /** The part of a second that follows `wall`. */
  fraction: number;
}

/** How to read `03/04/2027`. */
export type DateOrder = 'dmy' | 'mdy';

/** The instants that `formatInstant` can spell: the years 0000 to 9999. */
export const EARLIEST: Instant = epochDay(0, 1, 1) * DAY;
export const LATEST: Instant = epochDay(10_000, 1, 1) * DAY - 1;

const AMBIGUOUS_DATE = new Misspelling('could have the day or the month first. Write it as YYYY-MM-DD.');
const NO_INSTANT = new Misspelling('is not a date and time. Write it as 2027-03-01T08:00:00Z or 2027-060T08:00:00.');
const NO_SUCH_DATE = new Misspelling('is a date that does not exist.');

type DateReader = (parts: string[], order?: DateOrder) => number | Misspelling;

/** Each spelling of a date, and how to get from its parts to days since 1970. */
const DATES: [RegExp, DateReader][] = [
  [/^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/, ([year, month, day]) => calendarDate(+year, +month, +day)],
  [/^(\d{4})(\d\d)(\d\d)(?!\d)/, ([year, month, day]) => calendarDate(+year, +month, +day)],
  [/^(\d{4})(?:[-/:]|(?=\d{3}T))(\d{3})(?!\d)/, ([year, day]) => ordinalDate(+year, +day)],
  [/^(\d{4})-?W(\d\d)-?([1-7])(?!\d)/, ([year, week, day]) => weekDate(+year, +week, +day)],
  [/^(\d\d?)(?:st|nd|rd|th|\.)?[ /-]?([a-z]{3,9}\.?),?[ /-]?(\d{4})(?!\d)/i, ([d, m, y]) => namedDate(y, m, d)],
  [/^([a-z]{3,9}\.?) (\d\d?)(?:st|nd|rd|th)?,? (\d{4})(?!\d)/i, ([month, day, year]) => namedDate(year, month, day)],
  [/^(\d{4})[ -]([a-z]{3,9})[ -](\d\d?)(?!\d)/i, ([year, month, day]) => namedDate(year, month, day)],
  [/^(\d\d?)[-/.](\d\d?)[-/.](\d{4})(?!\d)/, ([a, b, year], order) => numericDate(+a, +b, +year, order)],
];
const WEEKDAY_PREFIX = /^([a-z]{3,9})\.?,? /i;
const TIME =
  /^(?:(?:T|,? (?:at )?|[/:_-])(\d\d?)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)? ?(?:([ap])\.?m\.?)?)? ?(Z|UTCG?|GMT)?(?:([+-])(\d\d?)(?::?([0-5]\d))?)?$/i;

export function readTimestamp(written: string, order?: DateOrder): Timestamp | Misspelling {
  let text = written.trim().replace(/\s+/g, ' ');
  const prefix = WEEKDAY_PREFIX.exec(text);
  const weekday = prefix ? weekdayNamed(prefix[1]) : undefined;
  if (prefix && weekday !== undefined) text = text.slice(prefix[0].length);
  for (const [pattern, read] of DATES) {
    const match = pattern.exec(text);
    if (!match) continue;
    const day = read(match.slice(1), order);
    if (day instanceof Misspelling) return day;
    if (weekday !== undefined && weekday !== weekdayOf(day)) return new Misspelling('is not on that day of the week.');
    return withTime(day, text.slice(match[0].length));
  }
  return NO_INSTANT;
}

/** As `readTimestamp`, for a plan, whose time is whole seconds. */
export function readWholeTimestamp(text: string): Timestamp | Misspelling {
  const stamp = readTimestamp(text);
  return stamp instanceof Misspelling || stamp.fraction === 0
    ? stamp
    : new Misspelling('has a fraction of a second, and time is whole seconds.', text.replace(/(:\d\d)[.,]\d+/, '$1'));
}

export function instantOf({ wall, offset }: Timestamp, zone: Zone): Instant {
  return offset === undefined ? zone.fromWall(wall) : wall - offset;
}

/** A text with no offset is in `zone`. It is `undefined` if the text is not an instant. */
export function parseInstant(text: string, zone: Zone = UTC): Instant | undefined {
  const stamp = readWholeTimestamp(text);
  return stamp instanceof Misspelling ? undefined : instantOf(stamp, zone);
}

const TWO_DIGITS = Array.from({ length: 60 }, (_, number) => String(number).padStart(2, '0'));
/** Instants come in runs on one date, and the date is the slow part. */
let lastDay = NaN;
let lastDate = '';

/** Such as `2027-03-01T08:00:00Z`. */
export function formatInstant(instant: Instant): string {
  const day = Math.floor(instant / DAY);
  if (day !== lastDay) {
    lastDate = new Date(day * DAY * 1000).toISOString().slice(0, -13);
    lastDay = day;
  }
  const time = instant - day * DAY;
  return `${lastDate}${TWO_DIGITS[(time / HOUR) | 0]}:${TWO_DIGITS[((time / MINUTE) | 0) % 60]}:${TWO_DIGITS[(time % 60) | 0]}Z`;
}

function withTime(day: number, text: string): Timestamp | Misspelling {
  const match = TIME.exec(text);
  if (!match) return NO_INSTANT;
  const [, hours = '0', minutes = '0', seconds = '0', digits, half, utc, sign, offsetHours, offsetMinutes = '0'] =
    match;
  const time = hourOf(+hours, half) * HOUR + +minutes * MINUTE + +seconds;
  const fraction = digits === undefined ? 0 : Number(`0.${digits}`);
  if (!(time + fraction <= DAY && +minutes < 60 && +seconds < 60)) {
    return new Misspelling('has a time of day that does not exist.');
  }
  const wall = day * DAY + time;
  if (sign === undefined) return { wall, fraction, offset: utc === undefined ? undefined : 0 };
  if (+offsetHours > 23) return new Misspelling('has an offset from UTC that does not exist.');
  return { wall, fraction, offset: (sign === '-' ? -1 : 1) * (+offsetHours * HOUR + +offsetMinutes * MINUTE) };
}

function calendarDate(year: number, month: number, day: number): number | Misspelling {
  const date = epochDay(year, month, day);
  return month >= 1 && month <= 12 && day >= 1 && (day <= 28 || date < epochDay(year, month + 1, 1))
    ? date
    : NO_SUCH_DATE;
}

function ordinalDate(year: number, day: number): number | Misspelling {
  const date = epochDay(year, 1, day);
  return day >= 1 && date < epochDay(year + 1, 1, 1) ? date : NO_SUCH_DATE;
}

function weekDate(year: number, week: number, day: number): number | Misspelling {
  const firstMonday = (of: number): number => epochDay(of, 1, 4) - weekdayOf(epochDay(of, 1, 4));
  const date = firstMonday(year) + 7 * (week - 1) + day - 1;
  return week >= 1 && date < firstMonday(year + 1) ? date : NO_SUCH_DATE;
}

function namedDate(year: string, name: string, day: string): number | Misspelling {
  const month = monthNamed(name);
  return month === undefined ? NO_INSTANT : calendarDate(+year, month, +day);
}

function numericDate(first: number, second: number, year: number, order?: DateOrder): number | Misspelling {
  const known = order ?? (first > 12 || first === second ? 'dmy' : second > 12 ? 'mdy' : undefined);
  if (known === undefined) return AMBIGUOUS_DATE;
  return known === 'dmy' ? calendarDate(year, second, first) : calendarDate(year, first, second);
}
