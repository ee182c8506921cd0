import { strFromU8, type Unzipped, unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { listed, quote } from '../../fault.js';
import { nearestName } from '../../suggest.js';
import { DAY, epochDay, HOUR } from '../../values/calendar.js';
import type { Log, Row } from '../table.js';

const MOST_BYTES = 200_000_000;
const MOST_CELLS = 20_000_000;
const UNREADABLE = 'This is not a workbook that can be read. Save it as .xlsx or as CSV.';

/** The rows of the sheet that was asked for, or else of the first that `suits`. */
export async function readXlsx(
  bytes: Uint8Array,
  wanted: string | undefined,
  suits: (rows: Row[]) => boolean,
  log: Log,
): Promise<Row[]> {
  const { parts, ...size } = unpack(bytes) ?? log.stop('syntax', UNREADABLE);
  if (size.bytes > MOST_BYTES || size.cells > MOST_CELLS) {
    log.stop(
      'limit',
      `This workbook unpacks to more than ${MOST_BYTES} bytes or ${MOST_CELLS} cells. Save the table as CSV.`,
    );
  }
  // The reader would inflate large parts in a worker, which a content security policy may forbid.
  const stored = zipSync(parts, { level: 0 });
  const workbook = await readWorkbook(stored.buffer).catch(() => log.stop('syntax', UNREADABLE));
  const sheets = workbook.map(({ sheet, data }) => ({
    name: sheet,
    rows: data.map((cells, index) => ({ line: index + 1, cells: cells.map(textOfCell) })),
  }));
  const names = sheets.map(({ name }) => name);
  if (wanted !== undefined) {
    const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ?? sheets[Number(wanted) - 1];
    const message = `There is no sheet ${quote(wanted)}. The sheets are ${listed(names.map(quote), 'and')}.`;
    return sheet?.rows ?? log.stop('unknown-name', message, { suggestion: nearestName(wanted, names) });
  }
  const suitable = sheets.filter(({ rows }) => suits(rows));
  if (suitable.length > 1) {
    const choices = listed(
      suitable.map(({ name }) => quote(name)),
      'and',
    );
    log.stop('conflict', `The sheets ${choices} each hold a table. Choose one with --sheet.`);
  }
  const sheet = suitable[0] ?? sheets[0] ?? log.stop('syntax', UNREADABLE);
  if (sheets.length > 1) log.note(`Only the sheet ${quote(sheet.name)} was read (--sheet).`);
  return sheet.rows;
}

/** A small archive can unpack to gigabytes, and one far cell makes the reader fill in all that lies before it. */
function unpack(archive: Uint8Array): { parts: Unzipped; bytes: number; cells: number } | undefined {
  let [bytes, cells] = [0, 0];
  let parts: Unzipped;
  try {
    parts = unzipSync(archive, { filter: ({ originalSize }) => (bytes += originalSize) <= MOST_BYTES });
    for (const part of Object.values(parts)) {
      let [width, height] = [0, 0];
      for (const [, letters, digits] of strFromU8(part).matchAll(/\sr\s*=\s*["']([A-Z]*)(\d+)/g)) {
        width = Math.max(
          width,
          1,
          [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0),
        );
        height = Math.max(height, Number(digits));
      }
      cells += width * height;
    }
    return { parts, bytes, cells };
  } catch {
    return undefined;
  }
}

/** A cell's date has no zone. A time of day or a duration is a date in the first days of the workbook's calendar. */
function textOfCell(cell: unknown): string {
  if (typeof cell === 'string' || typeof cell === 'number' || typeof cell === 'boolean') return String(cell).trim();
  if (!(cell instanceof Date)) return '';
  if (Number.isNaN(cell.getTime())) return '#DATE';
  // A day number in a double is a little off, which the reader may turn into a millisecond.
  const seconds = cell.getTime() / 1000;
  const time = Math.abs(seconds - Math.round(seconds)) < 0.0015 ? Math.round(seconds) : seconds;
  const year = cell.getUTCFullYear();
  if (year > 1904) return new Date(Math.round(time * 1000)).toISOString().replace(/(T00:00:00)?\.000Z|Z/, '');
  const elapsed = time - DAY * (year === 1904 ? epochDay(1904, 1, 1) : epochDay(1899, 12, 30));
  const rest = new Date(Math.round((elapsed % HOUR) * 1000)).toISOString().slice(14, 23);
  return `${String(Math.floor(elapsed / HOUR)).padStart(2, '0')}:${rest.replace('.000', '')}`;
}
