import { quote } from '../../fault.js';
import type { Instant, Interval } from '../../plan.js';
import { LATEST } from '../../values/instant.js';
import { hasTimeOfDay, looksLikeDate, looksLikeTimeOfDay } from './cells.js';
import { DurationColumn } from './duration-column.js';
import { cellOf, type Row } from '../table.js';
import { dateOrderOf, TimeColumn, type Reading } from './time-column.js';
import { findTimePlaces } from './time-places.js';

const RULES = {
  nearest: { start: Math.round, end: Math.round, words: 'to the nearest second, halves up' },
  inward: { start: Math.ceil, end: Math.floor, words: 'inward: starts up and ends down' },
  outward: { start: Math.floor, end: Math.ceil, words: 'outward: starts down and ends up' },
};

/** The start and the end of each row of a table, in whole seconds. */
export class Spans {
  private readonly start?: TimeColumn;
  private readonly end?: TimeColumn;
  private readonly duration?: DurationColumn;

  /** Without `guess`, only columns whose headers say so are read as times. */
  constructor(
    private readonly reading: Reading,
    { guess = true } = {},
  ) {
    const { start, end, duration } = findTimePlaces(reading, guess);
    const order = dateOrderOf(
      reading,
      [start, end].filter((place) => place !== undefined),
    );
    this.start = start && new TimeColumn(reading, start, order);
    this.end = end && new TimeColumn(reading, end, order);
    this.duration = duration === undefined ? undefined : new DurationColumn(reading, duration);
  }

  get hasStart(): boolean {
    return this.start !== undefined;
  }

  get hasEnd(): boolean {
    return this.end !== undefined || this.duration !== undefined;
  }

  /** Of a table that has starts. If it has no ends, an interval has no length. */
  interval(row: Row): Interval | undefined {
    const start = this.start?.at(row);
    const end = this.hasEnd ? this.endOf(row, start) : start;
    if (start === undefined || end === undefined) return undefined;
    const rounded = this.rounded(start, 'start');
    return { start: rounded, end: this.hasEnd ? Math.max(rounded, this.rounded(end, 'end')) : rounded };
  }

  /** As `interval`, but either edge may be left out. */
  window(row: Row): Partial<Interval> {
    const start = this.start?.isEmpty(row) === false ? this.start.at(row) : undefined;
    const end = this.end?.isEmpty(row) === false ? this.endOf(row, start) : undefined;
    return {
      ...(start !== undefined && { start: this.rounded(start, 'start') }),
      ...(end !== undefined && { end: this.rounded(end, 'end') }),
    };
  }

  private endOf(row: Row, start: number | undefined): number | undefined {
    const { log } = this.reading;
    if (this.duration && (!this.end || this.end.isEmpty(row))) {
      const length = this.duration.at(row);
      if (start === undefined || length === undefined) return undefined;
      return start + length < LATEST
        ? start + length
        : log.fault(row, this.duration.column, 'This ends after the year 9999.');
    }
    const end = this.end?.at(row);
    const written = this.end ? cellOf(row, this.end.place.column) : '';
    if (looksLikeDate(written) && !hasTimeOfDay(written))
      log.note('An end that is a date alone was read as the first moment of that day, which is then left out.');
    if (!this.end || end === undefined || start === undefined || end >= start) return end;
    const { column, date } = this.end.place;
    if (date !== undefined && date === this.start?.place.date && looksLikeTimeOfDay(cellOf(row, column))) {
      log.note('An end that is earlier in the day than its start was read as on the next day.');
      return this.end.at(row, 1);
    }
    return log.fault(row, column, `The end, ${quote(cellOf(row, column))}, is before the start.`, 'min-over-max');
  }

  private rounded(seconds: number, edge: 'start' | 'end'): Instant {
    // The sum of a start and a duration may miss a whole second by the last bit of a double.
    const tidy = Math.round(seconds * 1e5) / 1e5;
    if (Number.isInteger(tidy)) return tidy;
    const rule = RULES[this.reading.options.round ?? 'nearest'];
    this.reading.log.note(`Fractions of a second were rounded ${rule.words} (--round).`);
    return rule[edge](tidy);
  }
}
