import { quote } from '../../fault.js';
import type { Zone } from '../../plan.js';
import { DAY, epochDay } from '../../values/calendar.js';
import { EARLIEST, instantOf, LATEST, readTimestamp, type DateOrder, type Timestamp } from '../../values/instant.js';
import { Misspelling } from '../../values/misspelling.js';
import { UTC } from '../../values/zone.js';
import { looksLikeNumericTime, looksLikeTimeOfDay } from './cells.js';
import type { TableOptions } from '../options.js';
import { cellOf, columnLabel, findColumn, remarkOf, wordsOf, type Log, type Row, type Table } from '../table.js';
import { isLocalName, zoneIn, type Zoning } from './zoning.js';

export interface Reading {
  table: Table;
  options: TableOptions;
  zoning: Zoning;
  log: Log;
}

/** Where a time is written. With a `date`, the column itself holds only the time of day. */
export interface TimePlace {
  column: number;
  date?: number;
}

/** For each way of counting time: its seconds per unit, and the count at 1970-01-01. */
const COUNTS = {
  spreadsheet: { unit: DAY, epoch: -epochDay(1899, 12, 30), name: "a spreadsheet's day numbers" },
  unix: { unit: 1, epoch: 0, name: 'Unix seconds' },
  milliseconds: { unit: 0.001, epoch: 0, name: 'Unix milliseconds' },
  mjd: { unit: DAY, epoch: 40_587, name: 'modified Julian dates' },
  jd: { unit: DAY, epoch: 2_440_587.5, name: 'Julian dates' },
  gmat: { unit: DAY, epoch: 10_587.5, name: "GMAT's modified Julian dates" },
};
/** As a modified Julian date this is the year 2000, and in a spreadsheet 2041. */
const FIRST_DOUBTFUL_DAY = 51_544;

const NUMERIC_DATE = /^(?:[a-z]{3,9},? )?(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)/i;
const SHORT_YEAR = /^(\d\d?([-/. ])(?:\d\d?|[a-z]{3,9})\2)(\d\d)(?![\d:])/i;
const OTHER_SCALES = /^(tai|tt|tdb|tdt|a1|gps|ut1|ep(sec|min|hr|day)|met)(g|gregorian|modjulian)?$/i;

/** A column of times, read with all that its header and its other values tell. */
export class TimeColumn {
  private readonly header: string;
  private zone?: Zone;
  /** The column in which each row names its own zone. */
  private readonly zones?: number;

  constructor(
    private readonly reading: Reading,
    readonly place: TimePlace,
    private readonly order: DateOrder | undefined,
  ) {
    this.header = reading.table.header[place.column] ?? '';
    this.zones = zoneColumn(reading.table);
    const scale = [remarkOf(this.header), ...wordsOf(this.header)].find((word) => OTHER_SCALES.test(word));
    if (scale)
      reading.log.stop(
        'bad-value',
        `The times of ${quote(this.header)} are not in UTC but in ${scale}. Write the file again with UTC times.`,
      );
  }

  isEmpty(row: Row): boolean {
    return cellOf(row, this.place.column) === '';
  }

  /** Seconds since 1970, with their fraction. `days` moves the time by that many dates. */
  at(row: Row, days = 0): number | undefined {
    const { log } = this.reading;
    const { column, date } = this.place;
    if (this.isEmpty(row))
      return log.fault(row, column, `${columnLabel(this.reading.table, column)} is empty in this row.`, 'missing');
    const own = cellOf(row, column);
    const text = date === undefined || !looksLikeTimeOfDay(own) ? own : `${cellOf(row, date)} ${own}`;
    const stamp = this.timestamp(text);
    if (stamp instanceof Misspelling) return log.fault(row, column, `${quote(text)} ${stamp.reason}`);
    const zone = stamp.offset === undefined ? this.zoneOf(row) : UTC;
    if (!zone) return undefined;
    const instant = instantOf({ ...stamp, wall: stamp.wall + days * DAY }, zone);
    return instant >= EARLIEST && instant < LATEST
      ? instant + stamp.fraction
      : log.fault(row, column, `${quote(text)} is outside the years 0000 to 9999.`);
  }

  private timestamp(text: string): Timestamp | Misspelling {
    const { numericTime, dateOrder } = this.reading.options;
    if (looksLikeNumericTime(text) || (numericTime && /^\d+([.,]\d+)?$/.test(text)))
      return this.counted(Number(text.replace(',', '.')));
    if (isLocalName(/\d.* ([a-z]+)$/i.exec(text.slice(-40))?.[1] ?? '')) {
      return new Misspelling(
        'names its zone by a word, which can mean several offsets. Write one such as -05:00, or leave the word out and give --time-zone.',
      );
    }
    const [, day, mark, month, year] = NUMERIC_DATE.exec(text) ?? [];
    if (year?.length === 2 && !dateOrder && mark !== '.') {
      return new Misspelling(
        'has a year of two digits, so any part could be the year. If it is the last, give --date-order dmy or --date-order mdy.',
      );
    }
    if (year && !this.order && Number(day) !== Number(month) && Math.max(Number(day), Number(month)) <= 12) {
      return new Misspelling(
        'is ambiguous: it could have the day or the month first. Say which with --date-order dmy or --date-order mdy.',
      );
    }
    const full = text.replace(
      SHORT_YEAR,
      (_, start: string, __, short: string) => `${start}${Number(short) < 69 ? 20 : 19}${short}`,
    );
    return readTimestamp(full, this.order);
  }

  private counted(number: number): Timestamp | Misspelling {
    const kind = this.countOf(number);
    if (!kind) {
      return new Misspelling(
        "could be a spreadsheet's day number or a modified Julian date. Say which with --numeric-time spreadsheet or --numeric-time mjd.",
      );
    }
    const { unit, epoch, name } = COUNTS[kind];
    this.reading.log.note(`Times that are numbers were read as ${name} (--numeric-time).`);
    const exact = (number - epoch) * unit;
    // A day number cannot spell most whole seconds, so what is very near one is taken for it.
    const seconds = unit === DAY && Math.abs(exact - Math.round(exact)) < 0.005 ? Math.round(exact) : exact;
    const wall = Math.floor(seconds);
    return { wall, fraction: seconds - wall, offset: kind === 'spreadsheet' ? undefined : 0 };
  }

  private countOf(number: number): keyof typeof COUNTS | undefined {
    const { numericTime } = this.reading.options;
    if ((numericTime ?? 'unix') === 'unix' && number >= 1e11) return 'milliseconds';
    if (numericTime) return numericTime;
    if (/UTCModJulian/i.test(this.header)) return 'gmat';
    if (number >= 1e8) return 'unix';
    if (number >= 1e6) return 'jd';
    if (/mjd|mod(ified)? ?j/i.test(this.header)) return 'mjd';
    return number < FIRST_DOUBTFUL_DAY ? 'spreadsheet' : undefined;
  }

  private zoneOf(row: Row): Zone | undefined {
    const { table, zoning, log } = this.reading;
    const name = this.zones === undefined ? '' : cellOf(row, this.zones);
    if (this.zones === undefined || name === '') return (this.zone ??= zoning.ofHeader(this.header, table.title));
    return (
      zoneIn(name) ??
      zoning.chosen ??
      log.fault(row, this.zones, `${quote(name)} is not an IANA time zone. Give one with --time-zone.`)
    );
  }
}

/** A column that is headed only `Zone` may hold areas, so it counts if it holds time zones. */
function zoneColumn(table: Table): number | undefined {
  const zone = findColumn(table, 'zone');
  const holdsZones =
    zone !== undefined && table.rows.some((row) => /^[a-z]/i.test(cellOf(row, zone)) && zoneIn(cellOf(row, zone)));
  return findColumn(table, 'time zone', 'tz', 'tzid') ?? (holdsZones ? zone : undefined);
}

/** Which comes first in such dates as 03/04/2027, as far as the user, the headers or the other dates tell. */
export function dateOrderOf({ table, options, log }: Reading, places: readonly TimePlace[]): DateOrder | undefined {
  if (options.dateOrder) return options.dateOrder;
  const columns = places.map(({ column, date }) => date ?? column);
  const headers = columns.map((column) => table.header[column]).join();
  if (/\bdd?\W?mm?\W?yy/i.test(headers)) return 'dmy';
  if (/\bmm?\W?dd?\W?yy/i.test(headers)) return 'mdy';
  const dates = table.rows
    .flatMap((row) => columns.map((column) => NUMERIC_DATE.exec(cellOf(row, column))))
    .filter((match) => match !== null);
  const dayFirst = dates.find((match) => Number(match[1]) > 12);
  const monthFirst = dates.find((match) => Number(match[3]) > 12);
  if (dayFirst && monthFirst) {
    log.stop(
      'conflict',
      `${quote(dayFirst[0])} has the day first, but ${quote(monthFirst[0])} the month. Mend one, or give --date-order.`,
    );
  }
  const telling = dayFirst ?? monthFirst ?? dates.find((match) => match[2] === '.');
  if (!telling) return undefined;
  log.note(
    `Dates were read with the ${monthFirst ? 'month' : 'day'} first, as in ${quote(telling[0])} (--date-order).`,
  );
  return monthFirst ? 'mdy' : 'dmy';
}
