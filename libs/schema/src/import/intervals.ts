import type { PlanDocument } from '../document.js';
import { quote, type Outcome } from '../fault.js';
import type { Instant } from '../plan.js';
import type { SourceFile } from '../source/decode.js';
import { parseInstant } from '../values/instant.js';
import { fitOf } from './columns/headers.js';
import { chosenRows, openTable, outcomeOf } from './open.js';
import type { Form, ImportTarget, IntervalOptions } from './options.js';
import { Spans } from './columns/spans.js';
import { columnNamed, findColumn, Log, type Row } from './table.js';
import { fragmentOf, nameAt, valueReader, type Valued } from './targets.js';
import type { Reading } from './columns/time-column.js';
import { Zoning } from './columns/zoning.js';

export interface Imported {
  /** A part of a plan document, to print or to add to a plan. */
  fragment: Partial<PlanDocument>;
  /** How many intervals or requests it holds. */
  count: number;
  form: Form;
  /** The file's headers, which are what it can be split or filtered by. */
  columns: string[];
  /** What was assumed, rounded or left out. Show these to the user. */
  notes: string[];
}

/** Reads every interval of a table, a calendar or a report into events, a condition's periods or a resource's. */
export function importIntervals(
  file: SourceFile,
  target: ImportTarget,
  options: IntervalOptions = {},
): Promise<Outcome<Imported>> {
  return outcomeOf(async () => {
    const log = new Log(file.name);
    if (Object.values(target).includes('')) log.stop('bad-value', 'A name must not be empty.');
    const zoning = new Zoning(options.timeZone, log);
    const limit = (text: string | undefined): Instant | undefined =>
      text === undefined
        ? undefined
        : (parseInstant(text, zoning.chosen) ??
          log.stop('bad-value', `${quote(text)} is not a date and time, such as 2027-03-01T08:00:00Z.`));
    const [from = -Infinity, until = Infinity] = [limit(options.from), limit(options.until)];
    const asked = [options.startColumn, options.endColumn, options.durationColumn].filter((name) => name !== undefined);
    const score = (header: readonly string[]): number =>
      (['start', 'end', 'duration'] as const).filter((role) => header.some((cell) => fitOf(cell, role) > 0)).length +
      asked.filter((name) => findColumn({ header: [...header] }, name) !== undefined).length;
    const { form, table } = await openTable(file, { options, zoning, log, score, horizon: until });

    const groups = new Map<string, Valued[]>();
    if (options.split === undefined) groups.set(target.name.normalize('NFC'), []);
    const hasEnds = table.rows.length === 0 || collect({ table, options, zoning, log }, target, groups);
    log.stopIfFaulty();
    let count = 0;
    for (const [name, all] of groups) {
      const within = all.filter(({ start, end }) => start < until && (end > from || start >= from));
      const joined = merged(within);
      if (!options.merge && joined.length < within.length && findColumn(table, 'Event Number') !== undefined) {
        log.note(
          `The ${within.length} intervals of ${quote(name)} touch to form ${joined.length}. To join them, give --merge.`,
        );
      }
      groups.set(name, options.merge ? joined : within);
      count += (options.merge ? joined : within).length;
    }
    if (count === 0) log.note('No interval was found.');
    const fragment = fragmentOf(target, groups, hasEnds, log);
    return { fragment, count, form, columns: table.header.filter(Boolean), notes: [...log.notes] };
  });
}

/** Adds each row's interval to its group, and tells whether the table has ends. */
function collect(
  reading: Reading & { options: IntervalOptions },
  target: ImportTarget,
  groups: Map<string, Valued[]>,
): boolean {
  const { table, options, log } = reading;
  const spans = new Spans(reading);
  if (!spans.hasStart) {
    log.stop(
      'missing',
      'No column of start times was found. A table needs one, such as "Start"; or name it with --start-column.',
    );
  }
  if (!spans.hasEnd) {
    const message = 'No column of ends or durations was found (--end-column, --duration-column)';
    if (target.kind === 'event') log.note(`${message}, so the instances have no length.`);
    else log.stop('missing', `${message}, and a period needs an end.`);
  }
  const valueOf = valueReader(target, reading);
  const split = options.split === undefined ? undefined : columnNamed(table, options.split, log);
  const pattern = target.name.normalize('NFC');
  const nameOf = (row: Row): string | undefined => {
    if (split === undefined) return pattern;
    const part = nameAt(reading, row, split);
    return part && (pattern.includes('{}') ? pattern.split('{}').join(part) : `${pattern}-${part}`);
  };
  for (const row of chosenRows(table, options, log)) {
    const [interval, value, name] = [spans.interval(row), valueOf(row), nameOf(row)];
    if (!interval || value === undefined || name === undefined) continue;
    const group = groups.get(name) ?? [];
    group.push({ ...interval, value });
    groups.set(name, group);
  }
  return spans.hasEnd;
}

/** Joins neighbours in time that touch or overlap and have the same value. */
function merged(intervals: readonly Valued[]): Valued[] {
  const joined: Valued[] = [];
  for (const next of intervals.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last?.value === next.value && next.start <= last.end) last.end = Math.max(last.end, next.end);
    else joined.push({ ...next });
  }
  return joined;
}
