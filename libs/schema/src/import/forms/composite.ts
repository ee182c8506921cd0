/** Times that a table spreads over two columns, or packs into one, are rewritten as a start and an end like any other. */
import { looksLikeDate, looksLikeTimeOfDay } from '../columns/cells.js';
import { fitOf } from '../columns/headers.js';
import { cellOf, findColumn, remarkOf, type Table } from '../table.js';

const BETWEEN = /\s*(?:[-–—/]|\bto\b)\s*/g;
const LONGEST_RANGE = 100;
const SAMPLE_ROWS = 200;

export const withPlainTimes = (table: Table): Table => withRangeSplit(withColons(withYears(table)));

const namesEdge = (header: string, fit: number): boolean =>
  Math.max(fitOf(header, 'start'), fitOf(header, 'end')) >= fit;

function rewritten(table: Table, column: number, rewrite: (cell: string, cells: string[]) => string): Table {
  const rows = table.rows.map(({ line, cells }) => ({
    line,
    cells: cells.map((cell, each) => (each === column ? rewrite(cell, cells) : cell)),
  }));
  return { ...table, rows };
}

/** `Year` and `DOY` make a date such as `2027-060`. */
function withYears(table: Table): Table {
  const [year, day] = [findColumn(table, 'year'), findColumn(table, 'doy', 'day of year')];
  if (year === undefined || day === undefined) return table;
  return rewritten(table, day, (cell, cells) =>
    /^\d{1,3}$/.test(cell) && /^\d{4}$/.test(cells[year]) ? `${cells[year]}-${cell.padStart(3, '0')}` : cell,
  );
}

/** Beside a date, a start or an end of `0830` is a time of day. `830` may be a count of minutes, and is left to be refused. */
function withColons(table: Table): Table {
  if (!table.rows.at(0)?.cells.some(looksLikeDate)) return table;
  return table.header.reduce((result, header, column) => {
    const isClock = namesEdge(header, 2) && table.rows.every((row) => /^(\d{4})?$/.test(cellOf(row, column)));
    return isClock ? rewritten(result, column, (cell) => cell.replace(/^\d\d/, '$&:')) : result;
  }, table);
}

/** Both halves must be of one kind, or the offset of `2027-03-01T08:00-05:00` would pass for an end. */
function halvesOf(cell: string): [string, string] | undefined {
  if (cell.length > LONGEST_RANGE) return undefined;
  for (const { index, 0: between } of cell.matchAll(BETWEEN)) {
    const halves: [string, string] = [cell.slice(0, index), cell.slice(index + between.length)];
    if (halves.every(looksLikeTimeOfDay) || halves.every((half) => /\d{4}/.test(half) && looksLikeDate(half)))
      return halves;
  }
  return undefined;
}

/** `08:00-09:30`, or two instants with a slash. The ends go last, so that the other columns keep their numbers. */
function withRangeSplit(table: Table): Table {
  const { header, rows } = table;
  const sample = rows.slice(0, SAMPLE_ROWS);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), header.length);
  const column = Array.from({ length: width }).findIndex(
    (_, each) => sample.filter((row) => halvesOf(cellOf(row, each))).length > sample.length / 2,
  );
  if (column < 0 || header.some((name, each) => each !== column && namesEdge(name, 1))) return table;
  // A header may name the zone, which holds for both halves.
  const name = header[column] ?? '';
  const rest = namesEdge(name, 1) ? `(${remarkOf(name)})` : name;
  const split = (cells: string[], [start, end]: [string, string]): string[] => [
    ...Array.from({ length: width }, (_, each) => (each === column ? start : (cells[each] ?? ''))),
    end,
  ];
  return {
    ...table,
    header: header.length > 0 ? split(header, [`Start ${rest}`, `End ${rest}`]) : [],
    rows: rows.map(({ line, cells }) => {
      const cell = cells[column] ?? '';
      return { line, cells: split(cells, halvesOf(cell) ?? [cell, '']) };
    }),
  };
}
