import { listed } from '../../fault.js';
import { readSeconds } from '../../values/duration.js';
import { hasTimeOfDay, looksLikeDate, looksLikeNumericTime, looksLikeTimeOfDay } from './cells.js';
import { fitOf, type Role } from './headers.js';
import { isNumber } from './numbers.js';
import { cellOf, columnLabel, columnNamed } from '../table.js';
import type { Reading, TimePlace } from './time-column.js';

export interface TimePlaces {
  start?: TimePlace;
  end?: TimePlace;
  duration?: number;
}

type Content = 'instant' | 'date' | 'number' | 'clock' | 'duration' | 'empty' | 'other';

const SAMPLE_ROWS = 200;
const TIMES: readonly Content[] = ['instant', 'date', 'number', 'clock'];

function contentOf(cell: string): Content {
  if (looksLikeDate(cell)) return hasTimeOfDay(cell) ? 'instant' : 'date';
  if (looksLikeNumericTime(cell) || /^(19|20)\d{6}$/.test(cell)) return 'number';
  if (looksLikeTimeOfDay(cell)) return 'clock';
  return !isNumber(cell) && typeof readSeconds(cell) === 'number' ? 'duration' : 'other';
}

/** Finds the columns that hold a row's times: by the user's word, by their headers, or by what is in them. */
class Finder {
  /** What most of each column's values are. */
  private readonly contents: Content[];
  private readonly taken = new Set<number>();

  constructor(private readonly reading: Reading) {
    const { header, rows } = reading.table;
    const sample = rows.slice(0, SAMPLE_ROWS);
    const width = Math.max(header.length, ...sample.map(({ cells }) => cells.length));
    this.contents = Array.from({ length: width }, (_, column) => {
      const found = sample
        .map((row) => cellOf(row, column))
        .filter(Boolean)
        .map(contentOf);
      const share = (content: Content): number => found.filter((each) => each === content).length;
      const kinds = [...new Set(found)].sort(
        (a, b) => share(b) - share(a) || Number(a === 'other') - Number(b === 'other'),
      );
      return kinds[0] ?? 'empty';
    });
  }

  find(guess: boolean): TimePlaces {
    const [start, end, duration] = (['start', 'end', 'duration'] as const).map((role) => this.named(role));
    const places: TimePlaces = { start, end, duration: duration?.column };
    const { header } = this.reading.table;
    if (guess && (!start || (!end && !duration))) this.guess(places, header.length > 0);
    for (const place of [places.start, places.end]) {
      if (place && this.contents[place.column] === 'clock') place.date ??= places.start?.date ?? this.sharedDate(place);
    }
    return places;
  }

  private named(role: Role): TimePlace | undefined {
    const { table, options, log } = this.reading;
    const asked = options[`${role}Column`];
    if (asked !== undefined) return this.take({ column: columnNamed(table, asked, log) });
    if (role === 'end' && options.durationColumn !== undefined) return undefined;
    const ranks = table.header.map((header, column) => {
      const fit = this.taken.has(column) ? 0 : fitOf(header, role);
      const isTime = TIMES.includes(this.contents[column]);
      if (role === 'duration' || fit === 0) return fit;
      // "From" and "To" may be places. "Start" is a time even if all its values are bad.
      return isTime ? 2 + fit : Number(fit === 2 && !/^(from|to|set|open)$/i.test(header));
    });
    const best = Math.max(1, ...ranks);
    const columns = ranks.flatMap((rank, column) => (rank === best ? [column] : []));
    const [date, clock] = (['date', 'clock'] as const).map((content) =>
      columns.find((column) => this.contents[column] === content),
    );
    if (columns.length === 2 && date !== undefined && clock !== undefined) return this.take({ column: clock, date });
    if (columns.length > 1 && role !== 'duration') this.undecided(role, columns);
    return columns.length === 1 ? this.take({ column: columns[0] }) : undefined;
  }

  /** Columns of times that no header names are the start and the end, in that order, if there are no more than that. */
  private guess(places: TimePlaces, hasHeader: boolean): void {
    const { table, log } = this.reading;
    const hasDates = this.contents.some((content) => content === 'instant' || content === 'date');
    const free: TimePlace[] = [];
    this.contents.forEach((content, column) => {
      const last = free.at(-1);
      if (this.taken.has(column) || !TIMES.includes(content) || (content === 'number' && hasDates)) return;
      if (content === 'clock' && last?.column === column - 1 && this.contents[last.column] === 'date')
        free[free.length - 1] = { column, date: last.column };
      else if (content !== 'clock' || last?.date !== undefined) free.push({ column });
    });
    const needsDate = [places.start, places.end].some(
      (place) => place && place.date === undefined && this.contents[place.column] === 'clock',
    );
    if (needsDate) return;
    const missing = (['start', 'end'] as const).filter(
      (role) => !places[role] && (role === 'start' || places.duration === undefined),
    );
    if (free.length > missing.length)
      this.undecided(
        missing[0],
        free.map(({ column }) => column),
      );
    free.forEach((place, index) => {
      places[missing[index]] = this.take(place);
      if (hasHeader)
        log.note(`${columnLabel(table, place.column)} was read as the ${missing[index]} (--${missing[index]}-column).`);
    });
    if (places.start && !places.end) places.duration ??= this.unnamedDuration();
  }

  private unnamedDuration(): number | undefined {
    const { table, log } = this.reading;
    const free = [...this.contents.keys()].filter((column) => !this.taken.has(column));
    const found = free.find(
      (column) =>
        this.contents[column] === 'duration' || /^(sec|min|hour|day)(ond|ute)?s$/i.test(table.header[column] ?? ''),
    );
    const clock = free.find((column) => this.contents[column] === 'clock');
    if (found !== undefined || clock === undefined) return found;
    return log.stop(
      'conflict',
      `The times in ${columnLabel(table, clock)} could be ends or durations. If they are durations, give --duration-column.`,
    );
  }

  private sharedDate({ column }: TimePlace): number {
    const { table, log } = this.reading;
    const dates = this.contents.flatMap((content, each) => (content === 'date' ? [each] : []));
    if (dates.length === 1) return dates[0];
    return log.stop(
      'missing',
      `${columnLabel(table, column)} holds times of day, but no one column holds their dates.`,
    );
  }

  private take(place: TimePlace): TimePlace {
    this.taken.add(place.column).add(place.date ?? place.column);
    return place;
  }

  private undecided(role: Role, columns: readonly number[]): never {
    const { table, log } = this.reading;
    const labels = listed(
      columns.map((column) => columnLabel(table, column)),
      'or',
    );
    return log.stop('conflict', `The ${role} could be ${labels}. Say which with --start-column and --end-column.`);
  }
}

export function findTimePlaces(reading: Reading, guess: boolean): TimePlaces {
  return new Finder(reading).find(guess);
}
