import type { PeriodDoc, PlanDocument } from '../document.js';
import { quote } from '../fault.js';
import type { Interval } from '../plan.js';
import { formatAmount, readAmount } from '../values/amount.js';
import { formatInstant } from '../values/instant.js';
import { Misspelling } from '../values/misspelling.js';
import { NumberColumn } from './columns/numbers.js';
import type { ImportTarget } from './options.js';
import { cellOf, columnLabel, columnNamed, findColumn, type Log, type Row } from './table.js';
import type { Reading } from './columns/time-column.js';

/** An interval with its state or its capacity. An event's have the empty text. */
export interface Valued extends Interval {
  value: string;
}

/** The cell as a name, which cannot be empty. */
export function nameAt({ table, log }: Reading, row: Row, column: number): string | undefined {
  return (
    cellOf(row, column).normalize('NFC') ||
    log.fault(row, column, `${columnLabel(table, column)} is empty in this row.`, 'missing')
  );
}

function amountOf(text: string, log: Log): string {
  const amount = readAmount(text);
  return amount instanceof Misspelling
    ? log.stop('bad-value', `The capacity ${quote(text)} ${amount.reason}`)
    : formatAmount(amount);
}

/** Where each row's state or capacity comes from: the user, a column that they name, or one named for it. */
export function valueReader(target: ImportTarget, reading: Reading): (row: Row) => string | undefined {
  if (target.kind === 'event') return () => '';
  const { table, options, log } = reading;
  const [what, given, asked] =
    target.kind === 'condition'
      ? ['state', target.state, target.stateColumn]
      : ['capacity', target.capacity, target.capacityColumn];
  const column =
    asked !== undefined ? columnNamed(table, asked, log) : given === undefined ? findColumn(table, what) : undefined;
  if (column === undefined) {
    const value = target.kind === 'condition' ? (given ?? 'on').normalize('NFC') : amountOf(given ?? '1', log);
    return () => value;
  }
  if (target.kind === 'condition') return (row) => nameAt(reading, row, column);
  const numbers = new NumberColumn(table, column, options, log);
  return (row) => numbers.amount(row);
}

export function fragmentOf(
  target: ImportTarget,
  groups: ReadonlyMap<string, Valued[]>,
  hasEnds: boolean,
  log: Log,
): Partial<PlanDocument> {
  const periodOf = ({ start, end }: Interval): PeriodDoc => ({
    start: formatInstant(start),
    ...(hasEnds && { end: formatInstant(end) }),
  });
  if (target.kind === 'event') {
    const inOrder = (a: Interval, b: Interval): number => a.start - b.start || a.end - b.end;
    return { events: Array.from(groups, ([name, all]) => ({ name, periods: all.toSorted(inOrder).map(periodOf) })) };
  }
  // A resource's periods keep the file's order, since the later of two wins.
  if (target.kind === 'resource') {
    const capacity = amountOf(target.default ?? '0', log);
    const periodsOf = (all: Valued[]): (PeriodDoc & { capacity: string })[] =>
      all.map((each) => ({ ...periodOf(each), capacity: each.value }));
    return {
      resources: Array.from(groups, ([name, all]) => ({
        name,
        kind: 'nondepletable',
        capacity,
        periods: periodsOf(all),
      })),
    };
  }
  const outside = (target.default ?? 'off').normalize('NFC');
  const states = [...new Set([outside, ...[...groups.values()].flat().map(({ value }) => value)])];
  return {
    resources: Array.from(groups, ([name, all]) => ({
      name,
      kind: 'condition',
      states,
      default: outside,
      periods: all.map((each) => ({ ...periodOf(each), state: each.value })),
    })),
  };
}
