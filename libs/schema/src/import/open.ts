import { FaultError, quote, type Outcome } from '../fault.js';
import type { Instant } from '../plan.js';
import { decode, type SourceFile } from '../source/decode.js';
import { readAerie } from './forms/aerie.js';
import { looksLikeDate } from './columns/cells.js';
import { withPlainTimes } from './forms/composite.js';
import { delimiterOf, readCsv, readSpaced } from './forms/csv.js';
import { tableIn, type HeaderScore } from './forms/layout.js';
import type { Form, TableOptions } from './options.js';
import { isReport, readReport } from './forms/report.js';
import { cellOf, columnNamed, type Log, type Row, type Table } from './table.js';
import type { Zoning } from './columns/zoning.js';

interface Opening {
  options: TableOptions;
  zoning: Zoning;
  log: Log;
  score: HeaderScore;
  /** How far to write out what recurs. */
  horizon?: Instant;
}

const startsWith = (bytes: Uint8Array, ...magic: number[]): boolean =>
  magic.every((byte, index) => bytes[index] === byte);

function formOf(text: string): Form {
  if (/^\s*BEGIN:VCALENDAR/i.test(text)) return 'ics';
  if (/^\s*(\[\s*)?\{/.test(text) || /^ *"events": *\[/m.test(text)) return 'aerie';
  return isReport(text) ? 'report' : 'csv';
}

/** Tells a file's form from what is in it, never from its name, and reads its table. */
export async function openTable(file: SourceFile, opening: Opening): Promise<{ form: Form; table: Table }> {
  const { options, zoning, log, score, horizon = Infinity } = opening;
  const { content } = file;
  if (typeof content !== 'string' && startsWith(content, 0xd0, 0xcf, 0x11, 0xe0)) {
    log.stop('syntax', 'This is an .xls workbook, or one with a password. Save it as .xlsx or as CSV.');
  }
  if (typeof content !== 'string' && (options.form === 'xlsx' || startsWith(content, 0x50, 0x4b, 3, 4))) {
    const suits = (rows: Row[]): boolean =>
      rows.some(
        ({ cells }) => cells.filter(looksLikeDate).length > 1 || (cells.filter(Boolean).length > 1 && score(cells) > 1),
      );
    const rows = await (await import('./forms/xlsx.js')).readXlsx(content, options.sheet, suits, log);
    return { form: 'xlsx', table: withPlainTimes(tableIn(rows, score, log)) };
  }
  const { text, note } = decode(file);
  log.note(note);
  if (text.trim() === '') log.stop('missing', 'This file is empty.');
  const form = options.form ?? formOf(text);
  if (form === 'xlsx') log.stop('syntax', 'A workbook must be given as bytes, not as text.');
  if (form === 'ics') return { form, table: (await import('./forms/ics.js')).readIcs(text, zoning, horizon, log) };
  if (form === 'aerie') return { form, table: readAerie(text, log) };
  if (form === 'report') return { form, table: readReport(text, log) };
  const delimiter = delimiterOf(text);
  const rows = (delimiter === undefined && readSpaced(text)) || readCsv(text, delimiter ?? ',', log);
  return { form, table: { ...withPlainTimes(tableIn(rows, score, log)), continental: delimiter === ';' } };
}

/** The rows that pass the `where` option. */
export function chosenRows(table: Table, { where = [] }: TableOptions, log: Log): Row[] {
  const fold = (text: string): string => text.trim().normalize('NFC').toLowerCase();
  const allowed = new Map<number, Set<string>>();
  for (const { column: name, value } of table.rows.length > 0 ? where : []) {
    const column = columnNamed(table, name, log);
    allowed.set(column, (allowed.get(column) ?? new Set<string>()).add(fold(value)));
    if (!table.rows.some((row) => fold(cellOf(row, column)) === fold(value)))
      log.note(`No row has ${quote(value)} in ${quote(name)}.`);
  }
  return table.rows.filter((row) => [...allowed].every(([column, values]) => values.has(fold(cellOf(row, column)))));
}

export async function outcomeOf<T>(work: () => Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, ...(await work()) };
  } catch (error) {
    if (error instanceof FaultError) return { ok: false, faults: [...error.faults] };
    throw error;
  }
}
