/** The reports of GMAT and STK: blocks of columns lined up with spaces, each under a header and perhaps some labels. */
import { looksLikeDate, looksLikeInstant } from '../columns/cells.js';
import { fitOf, isSummary } from '../columns/headers.js';
import { tableOfRecords, type Log, type Table } from '../table.js';

const TIME = /(\b\d\d? [A-Z][a-z]{2} \d{4} \d\d?:\d\d(?::\d\d(?:\.\d+)?)?)/i;
const NOTHING_FOUND = /There are no \w+ events|No Access Found|Number of (\w+ )?events\s*: 0\b/i;

/** A time of their own spelling is one cell even where a long neighbour leaves a single space. */
function cellsOf(line: string): string[] {
  return line
    .replaceAll('\u00a0', ' ')
    .split(TIME)
    .flatMap((part) => part.split(/\s{2,}|\t/))
    .map((cell) => cell.trim())
    .filter(Boolean);
}

function isHeader(cells: readonly string[]): boolean {
  const has = (role: 'start' | 'end' | 'duration'): number => cells.findIndex((cell) => fitOf(cell, role) === 2);
  return has('start') >= 0 && (has('end') >= 0 || has('duration') >= 0) && !cells.some(looksLikeDate);
}

const isRule = (line: string | undefined): boolean => /^\s*---[-\s]*$/.test(line ?? '');

export function isReport(text: string): boolean {
  const lines = text.slice(0, 100_000).split('\n');
  const lined = (line: string): boolean => !/[;|\t"]|,\S|,\s\s/.test(line.trim()) && isHeader(cellsOf(line));
  return (
    lines.some(lined) ||
    (NOTHING_FOUND.test(text) && !TIME.test(lines.slice(3).join()) && /^(Target|Spacecraft):|-To-/m.test(text))
  );
}

export function readReport(text: string, log: Log): Table {
  const lines = text.split('\n');
  const labels = new Map<string, string>();
  const records: { line: number; fields: [string, string][] }[] = [];
  let header: string[] | undefined;
  let counted = 0;
  lines.forEach((written, index) => {
    const cells = cellsOf(written);
    const row = { line: index + 1, cells };
    const stated = /^\s*Number of (?:individual )?events\s*:\s*(\d+)/i.exec(written);
    if (stated) {
      const found = records.length - counted;
      if (Number(stated[1]) !== found)
        log.note(`Line ${row.line} counts ${stated[1]} events, but ${found} are listed above it.`);
      counted = records.length;
    }
    if (cells.length === 0 || stated || NOTHING_FOUND.test(written) || isRule(written) || isSummary(cells)) return;
    if (isHeader(cells)) header = cells;
    else if (isRule(lines[index + 1]) && !cells.some(looksLikeDate)) {
      // A block's title, or the header of some other table, such as one of angles.
      header = undefined;
      if (cells.length === 1) labelsOfTitle(cells[0]).forEach(([key, value]) => labels.set(key, value));
    } else if (!header && cells.filter(looksLikeDate).length > 1) {
      log.fault(row, 0, 'This row has two times, but no header above it names a start and a stop.');
    } else if (!takeLabel(written, labels) && header && isRow(cells, header)) {
      if (cells.length === header.length)
        records.push({
          line: row.line,
          fields: [...header.map((key, column): [string, string] => [key, cells[column]]), ...labels],
        });
      else log.fault(row, 0, `This row has ${cells.length} values, but its header has ${header.length}.`);
    }
  });
  if (records.length === 0 && !header && !NOTHING_FOUND.test(text)) {
    log.stop('syntax', 'This report has no header with a start time and a stop time.');
  }
  return tableOfRecords(records);
}

/** A lone time is the date at the head of a page. */
function isRow(cells: readonly string[], header: readonly string[]): boolean {
  const timed = cells.some(looksLikeInstant);
  if (cells.length === 1) return timed && fitOf(header[0], 'start') > 0;
  return timed || (cells.length === header.length && cells.filter((cell) => /^\d/.test(cell)).length > 1);
}

function takeLabel(line: string, labels: Map<string, string>): boolean {
  const match = /^\s*(Target|Observer|Spacecraft)\s*:\s*(\S.*)$/i.exec(line);
  if (match) labels.set(match[1], match[2].trim());
  return match !== null;
}

function labelsOfTitle(title: string): [string, string][] {
  const [from, to] = title.split('-To-');
  return to === undefined
    ? [['Section', title]]
    : [
        ['Section', title],
        ['From Object', from],
        ['To Object', to],
      ];
}
