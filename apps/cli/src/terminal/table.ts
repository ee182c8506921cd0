import stringWidth from 'string-width';
import { printable } from './printable.js';

/** One long name does not widen a column for all the rest. */
const WIDEST = 60;
const GUTTER = '  ';

/** Cells, or a line that stands outside the columns. */
export type Row = readonly string[] | string;

const widthOf = (text: string): number => (/^[ -~]*$/.test(text) ? text.length : stringWidth(text));

/** Lines up columns as a terminal shows them, wide characters included. Columns listed in `right` are set flush right. */
export function table(rows: readonly Row[], right: readonly number[] = []): string {
  const widths: number[] = [];
  const measured = rows.map((row) =>
    typeof row === 'string'
      ? printable(row)
      : row.map((cell, column) => {
          const text = printable(cell);
          const width = widthOf(text);
          widths[column] = Math.max(widths[column] ?? 0, Math.min(width, WIDEST));
          return { text, width };
        }),
  );
  const lines = measured.map((row) => {
    if (typeof row === 'string') return row;
    const cells = row.map(({ text, width }, column) => {
      const padding = ' '.repeat(Math.max(0, widths[column] - width));
      return right.includes(column) ? padding + text : text + padding;
    });
    return cells.join(GUTTER).trimEnd();
  });
  return lines.join('\n');
}
