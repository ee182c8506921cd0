import type { Schema } from '../api/graphql.js';
import { phrase } from '../ui/words.js';

export function rangeText(range: Schema<'LengthInput'> | null | undefined): string {
  const { min, max, preferred } = range ?? {};
  const limits =
    min && max ? (min === max ? min : `${min} to ${max}`) : min ? `at least ${min}` : max && `at most ${max}`;
  return phrase([limits, preferred && `ideally ${preferred}`]);
}

/** A time as its author wrote it, made easier to read: `2027-03-01T08:00:00Z` is `2027-03-01 08:00 UTC`. */
export const timeText = (time: string): string =>
  time
    .replace(/(\d)T(\d)/, '$1 $2')
    .replace(/( \d\d:\d\d):00(?![.,])/, '$1')
    .replace(/(\d)Z$/, '$1 UTC');

export function momentText(moment: Schema<'MomentInput'> | null | undefined): string {
  if (!moment?.event) return timeText(moment?.time ?? '');
  const { event, edge, offset, instance } = moment;
  const shift = offset && (offset.startsWith('-') ? `${offset.slice(1)} before` : `${offset} after`);
  return phrase(
    [shift, `the ${edge === 'END' ? 'end' : 'start'} of ${event}${instance == null ? '' : `[${instance}]`}`],
    ' ',
  );
}
