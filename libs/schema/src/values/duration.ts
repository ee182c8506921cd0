import type { Duration } from '../plan.js';
import { DAY, HOUR, MINUTE, WEEK } from './calendar.js';
import { Misspelling, orUndefined } from './misspelling.js';

const UNITS = new Map(
  Object.entries({
    'w wk wks week weeks': WEEK,
    'd day days': DAY,
    'h hr hrs hour hours': HOUR,
    'm min mins minute minutes': MINUTE,
    's sec secs second seconds': 1,
  }).flatMap(([words, seconds]) => words.split(' ').map((word) => [word, seconds] as const)),
);
/** Ten thousand years. Sums of such durations stay exact in a double. */
const LONGEST = 3_652_425 * DAY;
const LONGEST_TEXT = 60;
const CLOCK = /^(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/;
const ISO = /^P((?:[\d.,]+[YMWD])*)(?:T((?:[\d.,]+[HMS])+))?$/i;
const TERM = /(\d+(?:[.,]\d+)?|\.\d+)\s*([a-z]+)\s*/iy;
const NO_DURATION = new Misspelling('is not a duration. Write it as 90s, 20m, 1h30m, 2d, PT20M or 01:30:00.');
const NO_FIXED_LENGTH = new Misspelling('is in months or years, which have no fixed length. Use days or weeks.');
const FRACTION = new Misspelling('has a fraction of a second, and time is whole seconds.');

interface Term {
  number: string;
  unit: number;
}

export function readDuration(text: string): Duration | Misspelling {
  const seconds = readSeconds(text);
  return seconds instanceof Misspelling || Number.isInteger(seconds) ? seconds : FRACTION;
}

/** As `readDuration`, but a fraction of a second is kept. */
export function readSeconds(text: string): number | Misspelling {
  const trimmed = text.trim();
  const terms = termsOf(trimmed.replace(/^[+-]\s*/, ''));
  if (terms instanceof Misspelling) return terms;
  const seconds = sum(terms);
  if (seconds > LONGEST) return new Misspelling('is longer than 10,000 years.');
  return trimmed.startsWith('-') ? 0 - seconds : seconds;
}

/** Seconds; `undefined` if the text is not a duration. */
export function parseDuration(text: string): Duration | undefined {
  return orUndefined(readDuration(text));
}

/** The seconds in a unit such as `min`. */
export function unitNamed(word: string): number | undefined {
  return UNITS.get(word.toLowerCase());
}

/** An `every` that is spelled in whole days or weeks follows the wall clock. */
export function calendarUnitOf(every: string): 'days' | 'weeks' | undefined {
  const terms = termsOf(every.trim());
  if (terms instanceof Misspelling || terms.length !== 1 || !/^\d+$/.test(terms[0].number)) return undefined;
  return terms[0].unit === WEEK ? 'weeks' : terms[0].unit === DAY ? 'days' : undefined;
}

/** Such as `1d2h30m`, which `parseDuration` reads back. */
export function formatDuration(duration: Duration): string {
  if (duration < 0) return `-${formatDuration(-duration)}`;
  if (duration === Infinity) return 'unlimited';
  const parts = [
    [Math.floor(duration / DAY), 'd'],
    [Math.floor((duration % DAY) / HOUR), 'h'],
    [Math.floor((duration % HOUR) / MINUTE), 'm'],
    [duration % MINUTE, 's'],
  ] as const;
  return parts.map(([count, unit]) => (count ? count + unit : '')).join('') || '0s';
}

function termsOf(text: string): Term[] | Misspelling {
  if (text.length > LONGEST_TEXT) return NO_DURATION;
  if (/^0+(\.0+)?$/.test(text)) return [];
  if (/^\d+(\.\d+)?$/.test(text)) return new Misspelling('has no unit. Add s, m, h, d or w.', `${text}m`);
  if (/^\d+:\d\d$/.test(text)) {
    return new Misspelling('could be hours and minutes, or minutes and seconds.', `${text}:00`);
  }
  if (/^\d+\s*M$/.test(text)) return new Misspelling('could be months or minutes.', text.toLowerCase());
  const clock = CLOCK.exec(text);
  if (clock) return [HOUR, MINUTE, 1].map((unit, index) => ({ number: clock[index + 1], unit }));
  const iso = ISO.exec(text);
  if (iso) return /[YM]/i.test(iso[1]) ? NO_FIXED_LENGTH : termsWithUnits(iso[1] + (iso[2] ?? ''));
  return termsWithUnits(text);
}

function termsWithUnits(text: string): Term[] | Misspelling {
  if (/\d,\d{3}(?!\d)/.test(text)) return new Misspelling('has a comma that could mark decimals or thousands.');
  const terms: Term[] = [];
  TERM.lastIndex = 0;
  do {
    const match = TERM.exec(text);
    if (!match) return NO_DURATION;
    const word = match[2].toLowerCase();
    if (/^(y|yrs?|years?|mos?|mons?|months?)$/.test(word)) return NO_FIXED_LENGTH;
    if (/^(ms|us|ns|msecs?|milliseconds?)$/.test(word)) return FRACTION;
    const unit = unitNamed(word);
    if (unit === undefined || terms.some((term) => term.unit === unit)) return NO_DURATION;
    terms.push({ number: match[1], unit });
  } while (TERM.lastIndex < text.length);
  return terms;
}

/** In exact arithmetic, since 1.1 × 3600 is not whole in a double. */
function sum(terms: readonly Term[]): number {
  let numerator = 0n;
  let denominator = 1n;
  for (const { number, unit } of terms) {
    const [whole, fraction = ''] = number.split(/[.,]/);
    const scale = 10n ** BigInt(fraction.length);
    numerator = numerator * scale + BigInt(whole + fraction) * BigInt(unit) * denominator;
    denominator *= scale;
  }
  return Number(numerator / denominator) + Number(numerator % denominator) / Number(denominator);
}
