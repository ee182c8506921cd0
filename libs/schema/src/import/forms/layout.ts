import { quote } from '../../fault.js';
import { unitNamed } from '../../values/duration.js';
import { looksLikeInstant } from '../columns/cells.js';
import { isSummary } from '../columns/headers.js';
import type { Log, Row, Table } from '../table.js';

/** How many of a row's cells are headers that the reader is looking for. */
export type HeaderScore = (cells: readonly string[]) => number;

const filled = ({ cells }: Row): number => cells.filter(Boolean).length;
const dates = ({ cells }: Row): number => cells.filter(looksLikeInstant).length;
const isRule = ({ cells }: Row): boolean => cells.every((cell) => /^[-=_:| ]*$/.test(cell));
const isComment = (row: Row): boolean => /^(#|\/\/)(?!\S*\d)/.test(row.cells[0] ?? '') && dates(row) < 2;

const BRACKETS = /[()[\]]/g;

/** A row under the header that gives the columns' units, such as `UTC, UTC, s`. */
function isUnits(row: Row | undefined): boolean {
  const units = row?.cells.map((cell) => cell.replace(BRACKETS, '')) ?? [];
  const isOfTime = (unit: string): boolean => /^(utcg?|gmt)$/i.test(unit) || unitNamed(unit) !== undefined;
  // A row that begins with a short name, such as a request's id, is data.
  const isNamed = /^[^([-]/.test(row?.cells[0] ?? '') && !/^(utc|gmt)/i.test(units[0]);
  return !isNamed && units.some(isOfTime) && units.every((unit) => /^\D{0,8}$/.test(unit));
}

/** A title and its notes do not run longer than this. */
const PREAMBLE = 50;

/** Finds the table in a sheet of cells: past its title, and without its empty rows, repeated headers and totals. */
export function tableIn(sheet: readonly Row[], score: HeaderScore, log: Log): Table {
  const rows = sheet.filter((row) => !isRule(row));
  const { header, first } = findHeader(rows.slice(0, PREAMBLE), score);
  const units = header && isUnits(rows[first]) ? rows[first].cells : undefined;
  const width = header ? header.cells.length : Infinity;
  const headerText = header?.cells.join().toLowerCase();
  const body = rows.slice(units ? first + 1 : first).filter((row) => row.cells.join().toLowerCase() !== headerText);
  const kept = withoutAsides(body, log).filter((row) => {
    const stray = row.cells.findIndex((cell, column) => column >= width && cell !== '');
    if (stray < 0) return true;
    const message = 'This row has more cells than the header. Put quotes round a value that holds the delimiter.';
    return log.fault(row, stray, message);
  });
  const withUnit = (name: string, column: number): string =>
    units?.[column] && !name.includes('(') ? `${name} (${units[column].replace(BRACKETS, '')})` : name;
  const title = rows.slice(0, header ? first - 1 : first).map(({ cells }) => cells.join(' ').trim());
  return { header: header?.cells.map(withUnit) ?? [], rows: kept, title };
}

/** Drops statistics, comments, totals and footnotes. Any other row without times is left in, to be reported. */
function withoutAsides(body: readonly Row[], log: Log): Row[] {
  const lastDated = body.findLast((row) => dates(row) > 0 && filled(row) > 1)?.line;
  return body.filter((row) => {
    if (isSummary(row.cells)) return false;
    const text = row.cells.find(Boolean) ?? '';
    const isUndated = lastDated !== undefined && dates(row) === 0;
    const isTotal = isUndated && /^(grand )?(totals?|sum):?$/i.test(text);
    const isFootnote = isUndated && filled(row) === 1 && row.line > lastDated + (row.cells.length > 1 ? 1 : 0);
    if (!isComment(row) && !isTotal && !isFootnote) return true;
    log.note(`Line ${row.line} was skipped, as it is not a row of the table: ${quote(text)}.`);
    return false;
  });
}

function findHeader(rows: readonly Row[], score: HeaderScore): { header?: Row; first: number } {
  const most = Math.min(2, Math.max(0, ...rows.map(dates)));
  const firstData = most === 0 ? rows.length : rows.findIndex((row) => dates(row) >= most && !isCaption(row, rows));
  const above = rows.slice(0, firstData);
  const scores = above.map((row) => (dates(row) === 0 ? score(row.cells) : 0));
  const best = scores.lastIndexOf(Math.max(1, ...scores));
  if (best >= 0 && (filled(above[best]) > 1 || rows.every((row) => filled(row) === 1))) {
    return { header: above[best], first: best + 1 };
  }
  if (most === 0) return { first: 0 };
  // With no header that is known, a row just above the first good one is bad data if it has digits where that has times.
  const timed = rows[firstData].cells.flatMap((cell, column) => (looksLikeInstant(cell) ? [column] : []));
  const isData = (row: Row): boolean =>
    filled(row) > 1 && timed.some((column) => /\d{2}/.test(row.cells[column] ?? '')) && !isCaption(row, rows);
  const first = above.findLastIndex((row) => !isData(row)) + 1;
  const candidate = above.at(first - 1);
  const isHeader = first > 0 && candidate && dates(candidate) === 0 && timed.every((column) => candidate.cells[column]);
  return { header: isHeader ? candidate : undefined, first };
}

/** Such as `Generated:, 2027-03-01`: it holds a date, but is above the table and unlike its rows. */
function isCaption(row: Row, rows: readonly Row[]): boolean {
  const below = rows.slice(rows.indexOf(row) + 1);
  const label = /:$|^(generated|exported|created|printed|updated|period|as of)\b/i.test(row.cells[0] ?? '');
  return label && below.some((other) => dates(other) > 0);
}
