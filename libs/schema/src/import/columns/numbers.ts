import { quote } from '../../fault.js';
import { formatAmount, readAmount } from '../../values/amount.js';
import { Misspelling } from '../../values/misspelling.js';
import type { TableOptions } from '../options.js';
import { cellOf, type Log, type Row, type Table } from '../table.js';

type Mark = NonNullable<TableOptions['decimal']>;

const SPELLINGS: Record<Mark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?(e[+-]?\d+)?$/i,
};

const ungrouped = (text: string): string => text.replace(/(?<=\d)[\s'’](?=\d{3})/g, '');
const marksOf = (text: string): Mark[] =>
  (['point', 'comma'] as const).filter((mark) => /\d/.test(text) && SPELLINGS[mark].test(text));

export const isNumber = (cell: string): boolean => marksOf(ungrouped(cell)).length > 0;

/** The numbers of one column. `1,500` is settled by the column's other values, or else by the user. */
export class NumberColumn {
  private readonly mark?: Mark;

  constructor(
    table: Table,
    private readonly column: number,
    { decimal }: TableOptions,
    private readonly log: Log,
  ) {
    const cells = table.rows.map((row) => ungrouped(cellOf(row, column)));
    const evidence = new Set(cells.map(marksOf).flatMap((marks) => (marks.length === 1 ? marks : [])));
    const plain = !table.continental && !cells.some((cell) => cell.includes(','));
    this.mark = decimal ?? (evidence.size === 1 ? [...evidence][0] : plain ? 'point' : undefined);
  }

  /** The cell as a decimal with a point. */
  decimal(row: Row): string | undefined {
    const cell = cellOf(row, this.column);
    const text = ungrouped(cell);
    const marks = marksOf(text).filter((mark) => mark === (this.mark ?? mark));
    if (marks.length === 0) {
      return this.log.fault(
        row,
        this.column,
        cell ? `${quote(cell)} is not a number of 0 or more.` : 'A number is missing here.',
      );
    }
    if (marks.length > 1 && /[.,]/.test(text)) {
      return this.log.fault(
        row,
        this.column,
        `${quote(cell)} could have decimals or thousands. Say which mark is the decimal one with --decimal point or --decimal comma.`,
      );
    }
    return marks[0] === 'point' ? text.replaceAll(',', '') : text.replaceAll('.', '').replace(',', '.');
  }

  amount(row: Row): string | undefined {
    const text = this.decimal(row);
    const amount = text === undefined ? undefined : readAmount(text);
    if (amount instanceof Misspelling)
      return this.log.fault(row, this.column, `${quote(cellOf(row, this.column))} ${amount.reason}`);
    return amount === undefined ? undefined : formatAmount(amount);
  }
}
