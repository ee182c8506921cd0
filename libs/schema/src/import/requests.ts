import type { RequestDoc } from '../document.js';
import { quote, type Outcome } from '../fault.js';
import type { SourceFile } from '../source/decode.js';
import { formatInstant } from '../values/instant.js';
import { fitOf } from './columns/headers.js';
import type { Imported } from './intervals.js';
import { NumberColumn } from './columns/numbers.js';
import { chosenRows, openTable, outcomeOf } from './open.js';
import type { TableOptions } from './options.js';
import { Spans } from './columns/spans.js';
import { cellOf, findColumn, Log, type Row, type Table } from './table.js';
import { nameAt } from './targets.js';
import type { Reading } from './columns/time-column.js';
import { Zoning } from './columns/zoning.js';

const KINDS = ['sequence', 'activity'] as const;

const HEADERS = {
  id: ['id', 'request id', 'request', 'name'],
  sequence: ['sequence'],
  activity: ['activity'],
  model: ['model'],
  kind: ['kind', 'type'],
  priority: ['priority'],
  description: ['description', 'note', 'notes', 'comment'],
};

type Columns = Partial<Record<keyof typeof HEADERS, number>>;

function columnsOf(table: Pick<Table, 'header'>): Columns {
  const found = Object.entries(HEADERS).map(([key, names]) => [key, findColumn(table, ...names)] as const);
  return Object.fromEntries(found.filter(([, column]) => column !== undefined));
}

/** Reads a request from each row of a table with the columns `id`, `sequence` or `activity`, `start`, `end` and `priority`. */
export function importRequests(file: SourceFile, options: TableOptions = {}): Promise<Outcome<Imported>> {
  return outcomeOf(async () => {
    const log = new Log(file.name);
    const zoning = new Zoning(options.timeZone, log);
    const score = (header: readonly string[]): number => Object.keys(columnsOf({ header: [...header] })).length;
    const { form, table } = await openTable(file, { options, zoning, log, score });
    const requests = requestsIn({ table, options, zoning, log });
    log.stopIfFaulty();
    return {
      fragment: { requests },
      count: requests.length,
      form,
      columns: table.header.filter(Boolean),
      notes: [...log.notes],
    };
  });
}

function requestsIn(reading: Reading): RequestDoc[] {
  const { table, options, log } = reading;
  const columns = columnsOf(table);
  if (
    (columns.sequence ?? columns.activity ?? (columns.kind === undefined ? undefined : columns.model)) === undefined
  ) {
    log.stop(
      'missing',
      'A table of requests needs a header with the column "sequence" or "activity", or with "model" and "kind".',
    );
  }
  if (columns.id === undefined)
    log.note('There is no column "id", so each request is named after its model, with a number.');
  const isUsed = (header: string, column: number): boolean =>
    Object.values(columns).includes(column) || fitOf(header, 'start') + fitOf(header, 'end') > 0;
  const unused = table.header.filter((header, column) => header && !isUsed(header, column));
  if (unused.length > 0 && (options.startColumn ?? options.endColumn) === undefined)
    log.note(`These columns were not read: ${unused.map(quote).join(', ')}.`);

  const spans = new Spans(reading, { guess: false });
  const priorities =
    columns.priority === undefined ? undefined : new NumberColumn(table, columns.priority, options, log);
  const lines = new Map<string, number>();
  const numbers = new Map<string, number>();
  return chosenRows(table, options, log).flatMap((row) => {
    const cell = (key: keyof Columns): string => cellOf(row, columns[key] ?? -1);
    const model = modelOf(row, columns, log);
    const { start, end } = spans.window(row);
    const priority = cell('priority') ? priorities?.amount(row) : undefined;
    if (!model) return [];
    numbers.set(model.model, (numbers.get(model.model) ?? 0) + 1);
    const id =
      columns.id === undefined ? `${model.model}-${numbers.get(model.model)}` : nameAt(reading, row, columns.id);
    if (id === undefined) return [];
    if (lines.has(id))
      log.fault(
        row,
        columns.id ?? 0,
        `The id ${quote(id)} is used twice: first in line ${lines.get(id)}.`,
        'duplicate',
      );
    else lines.set(id, row.line);
    const request: RequestDoc = { id, ...model };
    if (start !== undefined) request.window = { start: formatInstant(start) };
    if (end !== undefined) request.window = { ...request.window, end: formatInstant(end) };
    if (priority !== undefined) request.priority = priority;
    if (cell('description')) request.description = cell('description');
    return request;
  });
}

function modelOf(row: Row, columns: Columns, log: Log): Pick<RequestDoc, 'kind' | 'model'> | undefined {
  const cell = (key: keyof Columns): string => cellOf(row, columns[key] ?? -1).normalize('NFC');
  const named = KINDS.flatMap((kind) => {
    const model = cell(kind) || (cell('kind').toLowerCase() === kind ? cell('model') : '');
    return model ? [{ kind, model }] : [];
  });
  if (named.length === 1) return named[0];
  const column = columns.sequence ?? columns.activity ?? columns.kind ?? 0;
  return log.fault(
    row,
    column,
    `A request names one sequence or one activity, but this row names ${named.length ? 'both' : 'neither'}.`,
  );
}
