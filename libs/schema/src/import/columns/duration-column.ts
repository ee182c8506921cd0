import { quote } from '../../fault.js';
import { DAY, HOUR, MINUTE } from '../../values/calendar.js';
import { readSeconds, unitNamed } from '../../values/duration.js';
import { Misspelling } from '../../values/misspelling.js';
import { isNumber, NumberColumn } from './numbers.js';
import { cellOf, remarkOf, wordsOf, type Row } from '../table.js';
import type { Reading } from './time-column.js';

/** Days before a clock, as PostgreSQL (`1 day 02:00:00`) and flight software (`001T02:00:00`) write them. */
const DAYS_AND_CLOCK = /^(\d+)(?:T|\/| ?d(?:ays?)?,? )(\d+:\d\d:.*)$/i;

const secondsIn = (unit: string): number | undefined =>
  /^(ms|msecs?|milliseconds?)$/i.test(unit) ? 0.001 : unitNamed(unit);

export class DurationColumn {
  private readonly numbers: NumberColumn;
  /** Of a bare number, and of the first part of such as `1:30`. */
  private readonly unit?: number;

  constructor(
    private readonly reading: Reading,
    readonly column: number,
  ) {
    const { table, options, log } = reading;
    this.numbers = new NumberColumn(table, column, options, log);
    const header = table.header[column] ?? '';
    const remark = remarkOf(header)
      .replace(/^h+:mm$/i, 'h')
      .replace(/^m+:ss$/i, 'm');
    const words = options.durationUnit === undefined ? [remark, ...wordsOf(header).slice(-1)] : [options.durationUnit];
    this.unit = words.map(secondsIn).find((unit) => unit !== undefined);
  }

  /** Seconds, with their fraction. */
  at(row: Row): number | undefined {
    const { log } = this.reading;
    const text = cellOf(row, this.column);
    if (text === '') return log.fault(row, this.column, 'The duration is missing in this row.', 'missing');
    if (isNumber(text) && this.unit !== undefined) {
      const decimal = this.numbers.decimal(row);
      return decimal === undefined ? undefined : Number(decimal) * this.unit;
    }
    const seconds = this.spelled(text);
    if (seconds instanceof Misspelling) return log.fault(row, this.column, `${quote(text)} ${seconds.reason}`);
    return seconds < 0 ? log.fault(row, this.column, `${quote(text)} is negative.`) : seconds;
  }

  private spelled(text: string): number | Misspelling {
    if (isNumber(text) && /[1-9]/.test(text))
      return new Misspelling('has no unit. Give one with --duration-unit s, m, h or d.');
    if (/^\d+:\d\d$/.test(text)) {
      if (this.unit === HOUR || this.unit === MINUTE)
        return readSeconds(this.unit === HOUR ? `${text}:00` : `0:${text.padStart(5, '0')}`);
      return new Misspelling(
        'could be hours and minutes, or minutes and seconds. Say which with --duration-unit h or m.',
      );
    }
    const [, days = '0', rest = text] = DAYS_AND_CLOCK.exec(text) ?? [];
    const seconds = readSeconds(rest.replace(/(?<=:\d\d),/, '.'));
    return seconds instanceof Misspelling ? seconds : Number(days) * DAY + seconds;
  }
}
