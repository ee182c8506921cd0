import type { Plan } from '../plan.js';
import type { Result } from '../timeline.js';
import { formatInstant } from '../values/instant.js';
import { piecesOf } from './entries.js';
import { selectTasks, usedBy, type Selection } from './selection.js';

/** A spreadsheet runs what begins with one of these as a formula. An apostrophe before it keeps it text. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;

function cell(text: string): string {
  const safe = FORMULA.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** RFC 4180. It has a byte-order mark only if it needs one, as Excel otherwise takes UTF-8 for a code page. */
export function csvOf(rows: readonly (readonly string[])[]): string {
  const text = rows.map((row) => `${row.map(cell).join(',')}\r\n`).join('');
  return /[^\0-\x7f]/.test(text) ? `\uFEFF${text}` : text;
}

/** A row for each task, or for each fragment of a broken one, in order of time. */
export function timelineToCsv(plan: Plan, results: readonly Result[], selection: Selection = {}): string {
  const rows = selectTasks(plan, results, selection).flatMap((task) => {
    const { id, model, fragments } = task.occurrence;
    return piecesOf(task.occurrence).map(({ start, end }, index) => [
      task.request,
      id,
      model,
      formatInstant(start),
      formatInstant(end),
      String(end - start),
      fragments ? String(index + 1) : '',
      usedBy(task).join(', '),
      task.options.join(', '),
    ]);
  });
  return csvOf([['request', 'task', 'activity', 'start', 'end', 'seconds', 'fragment', 'uses', 'options'], ...rows]);
}
