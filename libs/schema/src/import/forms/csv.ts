import Papa from 'papaparse';
import { looksLikeDate } from '../columns/cells.js';
import type { Log, Row } from '../table.js';

const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_ROWS = 100;

/** The delimiter that cuts the most rows alike. A title or decimal commas would mislead a plain count. */
export function delimiterOf(text: string): string | undefined {
  const declared = /^"?sep=(.)/i.exec(text);
  if (declared) return declared[1];
  let best: { delimiter?: string; score: number } = { score: 0 };
  for (const delimiter of DELIMITERS) {
    const { data } = Papa.parse<string[]>(tidy(text.slice(0, 100_000), delimiter), {
      delimiter,
      preview: SAMPLE_ROWS,
      skipEmptyLines: 'greedy',
    });
    const counts = new Map<number, number>();
    for (const { length } of data) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
    const dates = data.flat().filter((cell) => looksLikeDate(cell.trim())).length;
    const score = counts.size > 0 ? Math.max(...counts.values()) + dates : 0;
    if (score > best.score) best = { delimiter, score };
  }
  return best.delimiter;
}

/** People put a space after each delimiter, and before a quote the parser would take it for the start of a bare value. */
function tidy(text: string, delimiter: string): string {
  const edge = `(?:^|[${delimiter.replace(/[\\\]^]/, '\\$&')}])`;
  return text.replace(new RegExp(`(${edge}) *("[^"]*(?:""[^"]*)*")`, 'gm'), '$1$2');
}

/** Two spaces or more, or one beside an instant that has none in it. */
const GAP = / {2,}| (?=\d{4}-[\d-]{3,5}T\d)|(?<=\dT[\d:.Z+-]{5,30}) (?![ap]\.?m|UTC|GMT|[+-]\d)/i;

/** The rows of a file with spaces for a delimiter, if that gives one of them a start and an end. */
export function readSpaced(text: string): Row[] | undefined {
  const rows = text.split('\n').map((line, index) => ({ line: index + 1, cells: line.trim().split(GAP) }));
  return rows.some(({ cells }) => cells.filter(looksLikeDate).length > 1) ? rows : undefined;
}

export function readCsv(text: string, delimiter: string, log: Log): Row[] {
  const tidied = tidy(text.replace(/^"?sep=.*/i, ''), delimiter);
  const rows: Row[] = [];
  let line = 1;
  let offset = 0;
  Papa.parse<string[]>(tidied, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }) {
      if (errors.length > 0)
        log.stop('syntax', 'A quote in this row is not closed, or is followed by more text.', { line });
      rows.push({ line, cells: data.map((cell) => cell.trim().replace(/^'(?=[=+@-])/, '')) });
      for (; offset < meta.cursor; offset++) if (tidied[offset] === '\n') line++;
    },
  });
  return rows;
}
