/** Each function takes the site of the value's parent and its key. A faulty value resolves as if it were left out. */
import type { LengthDoc, RangeDoc } from '../document.js';
import { quote } from '../fault.js';
import type { Amount, Duration, Length, Range } from '../plan.js';
import { readAmount } from '../values/amount.js';
import { formatDuration, readDuration } from '../values/duration.js';
import { Misspelling } from '../values/misspelling.js';
import type { Site } from './site.js';

export function valueAt<T>(site: Site, key: string | number, text: string, value: T | Misspelling): T | undefined {
  if (!(value instanceof Misspelling)) return value;
  return site.at(key).report('bad-value', `${quote(text)} ${value.reason}`, value.suggestion);
}

/** Plans say `20m` and `1` thousands of times. */
function memoised<T>(read: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    let value = known.get(text);
    if (value === undefined) {
      if (known.size >= 10_000) known.clear();
      value = read(text);
      if (text.length < 13) known.set(text, value);
    }
    return value;
  };
}

const amountOf = memoised(readAmount);
const durationOf = memoised(readDuration);

export function amountAt(site: Site, key: string, text: string | undefined): Amount | undefined {
  return text == null ? undefined : valueAt(site, key, text, amountOf(text));
}

export type Sign = 'any' | 'not negative' | 'positive';

export function durationAt(
  site: Site,
  key: string,
  text: string | undefined,
  sign: Sign = 'not negative',
): Duration | undefined {
  if (text == null) return undefined;
  const value = valueAt(site, key, text, durationOf(text));
  if (value === undefined || sign === 'any' || value > 0 || (value === 0 && sign === 'not negative')) return value;
  return site
    .at(key)
    .report('bad-value', `${quote(text)} must ${sign === 'positive' ? 'be more than 0' : 'not be negative'} here.`);
}

export function countAt(
  site: Site,
  key: string,
  value: number | undefined,
  least: number,
  most = Number.MAX_SAFE_INTEGER,
): number | undefined {
  if (value == null) return undefined;
  if (value > most) return site.at(key).report('limit', `${value} is over the limit of ${most}.`);
  if (Number.isInteger(value) && value >= least) return value;
  return site.at(key).report('bad-value', `${value} must be a whole number, and at least ${least}.`);
}

function limitsAt(site: Site, key: string, doc: RangeDoc, sign: Sign): Length {
  // One duration alone is both limits, and is at fault only once.
  if (doc.min === doc.max) {
    const exactly = durationAt(site, key, doc.min, sign);
    return { min: exactly, max: exactly };
  }
  const here = site.at(key, doc);
  const [min, max] = [durationAt(here, 'min', doc.min, sign), durationAt(here, 'max', doc.max, sign)];
  if (min !== undefined && max !== undefined && min > max) {
    here.report('min-over-max', `The minimum, ${doc.min}, is over the maximum, ${doc.max}.`);
  }
  return { min, max };
}

export function lengthAt(site: Site, key: string, doc: LengthDoc): Length {
  const { min, max } = limitsAt(site, key, doc, 'not negative');
  const preferred = durationAt(site.at(key, doc), 'preferred', doc.preferred);
  const length: Length = {};
  if (min !== undefined) length.min = min;
  if (preferred !== undefined) length.preferred = preferred;
  if (max !== undefined) length.max = max;
  return length;
}

function withDefaults(
  site: Site,
  key: string,
  doc: RangeDoc | undefined,
  sign: Sign,
  least: (max: Duration) => Duration,
): Range {
  const { min, max = Infinity } = doc ? limitsAt(site, key, doc, sign) : {};
  if (doc && doc.min == null && least(max) > max) {
    const message = `The maximum, ${doc.max}, is under the minimum, which is ${formatDuration(least(max))} unless it is stated.`;
    site.at(key, doc).report('min-over-max', message);
  }
  return { min: min ?? least(max), max };
}

export function rangeAt(site: Site, key: string, doc: RangeDoc | undefined, sign: Sign = 'not negative'): Range {
  return withDefaults(site, key, doc, sign, () => 0);
}

export function overlapAt(site: Site, key: string, doc: RangeDoc | undefined): Range {
  return withDefaults(site, key, doc, 'any', (max) => (max === 0 ? 0 : 1));
}
