import { FaultError, listed, quote, type Fault, type FaultCode } from '../fault.js';
import { nearestName } from '../suggest.js';

export interface Row {
  line: number;
  /** Trimmed. A row may be shorter than its table. */
  cells: string[];
}

/** What every form of file is first read into. */
export interface Table {
  /** Empty where the file has no header. */
  header: string[];
  rows: Row[];
  /** The lines above the header. */
  title?: string[];
  /** The file is from where `1.500` may mean fifteen hundred. */
  continental?: boolean;
}

/** Enough to mend a file by. A wrong column is a fault in every row. */
const MOST_FAULTS = 100;

/** The faults and the notes of one import. */
export class Log {
  readonly notes = new Set<string>();
  private readonly faults: Fault[] = [];

  constructor(readonly file: string) {}

  /** Says what was assumed or left out. */
  note(text: string | undefined): void {
    if (text) this.notes.add(text);
  }

  /** `column` counts cells, from 0. */
  fault(row: Row, column: number, message: string, code: FaultCode = 'bad-value'): undefined {
    const value = row.cells[column];
    this.faults.push({
      code,
      message,
      path: [],
      file: this.file,
      line: row.line,
      column: column + 1,
      ...(value && { value }),
    });
    if (this.faults.length >= MOST_FAULTS) this.stop('limit', `Reading stopped after ${MOST_FAULTS} faults.`);
    return undefined;
  }

  /** Reports a fault after which there is no going on. */
  stop(code: FaultCode, message: string, more: Pick<Fault, 'line' | 'suggestion'> = {}): never {
    throw new FaultError([...this.faults, { code, message, path: [], file: this.file, ...more }]);
  }

  stopIfFaulty(): void {
    if (this.faults.length > 0) throw new FaultError(this.faults.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)));
  }
}

export const cellOf = (row: Row, column: number): string => row.cells[column] ?? '';

/** `Start Time (UTC)` and `start_time` are both `start`, `time`: what is in brackets is a remark. */
export function wordsOf(header: string): string[] {
  return header
    .slice(0, 200)
    .replace(/\([^)]*\)|\[[^\]]*\]/g, ' ')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
}

export function remarkOf(header: string): string {
  return /[([]([^)\]]*)[)\]]/.exec(header.slice(0, 200))?.[1].trim() ?? '';
}

/** The first of the names that a column has, whatever its case and punctuation. */
export function findColumn({ header }: Pick<Table, 'header'>, ...names: string[]): number | undefined {
  const plain = header.map((each) => wordsOf(each).join(''));
  for (const name of names) {
    const index = header.includes(name) ? header.indexOf(name) : plain.indexOf(wordsOf(name).join('') || name);
    if (index >= 0) return index;
  }
  return undefined;
}

/** The column that the user asks for, by header or by number. */
export function columnNamed(table: Table, name: string, log: Log): number {
  const found = findColumn(table, name);
  if (found !== undefined) return found;
  const width = table.rows.reduce((most, { cells }) => Math.max(most, cells.length), table.header.length);
  if (/^[1-9]\d*$/.test(name) && Number(name) <= width) return Number(name) - 1;
  const headers = table.header.filter(Boolean);
  const columns =
    headers.length > 0
      ? `The columns are ${listed(headers.map(quote), 'and')}.`
      : `With no header, they are 1 to ${width}.`;
  return log.stop('unknown-name', `There is no column ${quote(name)}. ${columns}`, {
    suggestion: nearestName(name, headers),
  });
}

/** How a message refers to a column. */
export function columnLabel({ header }: Table, column: number): string {
  return header[column] ? quote(header[column]) : `column ${column + 1}`;
}

/** A table from records that need not all have the same keys. */
export function tableOfRecords(
  records: readonly { line: number; fields: Iterable<readonly [string, string]> }[],
): Table {
  const columns = new Map<string, number>();
  const rows = records.map(({ line, fields }) => {
    const cells: string[] = [];
    for (const [key, value] of fields) {
      const column = columns.get(key) ?? columns.size;
      columns.set(key, column);
      cells[column] ??= value.trim();
    }
    return { line, cells };
  });
  return { header: [...columns.keys()], rows };
}
