/**
 * A plan's stream as one file of JSON lines: a header, then `{"hash":"…","event":…}` for each event. The event is the
 * very text that was hashed, so it is cut out of its line and never written afresh.
 */
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { DamagedStreamError, EMPTY_HEAD, type SealedEvent, unsealNext } from '#store';

const FORMAT = 1;
const PAGE_EVENTS = 1000;
const LINE = /^\{"hash":"([0-9a-f]{64})","event":(.*)\}$/s;
const ENVELOPE = /^\{"version":(\d+),"previous":"[0-9a-f]{64}","type":"(\w+)"/;

export interface Backup {
  plan: string;
  /** The last event and its hash, by which a file that was cut short is known. */
  version: number;
  head: string;
  /** Can be read once. It throws a `DamagedStreamError` at a line that is not an event, or if some are missing. */
  pages: AsyncIterable<SealedEvent[]>;
}

/** The file is not a backup that this release can read. */
export class BackupError extends Error {
  override readonly name = 'BackupError';
}

export function backupHeader({ plan, version, head }: Omit<Backup, 'pages'>): string {
  return `${JSON.stringify({ satrnBackup: FORMAT, plan, version, head })}\n`;
}

export function backupLine({ hash, text }: Pick<SealedEvent, 'hash' | 'text'>): string {
  return `{"hash":"${hash}","event":${text}}\n`;
}

/** Passes pages on, and throws a `DamagedStreamError` at the first event that does not continue the chain. */
export async function* checkedPages({ plan, pages }: Backup): AsyncGenerator<SealedEvent[]> {
  let head = EMPTY_HEAD;
  for await (const page of pages) {
    for (const sealed of page) head = unsealNext(plan, head, sealed);
    yield page;
  }
}

/** Reads a backup, which may be compressed with gzip. */
export async function readBackup(bytes: AsyncIterable<Uint8Array>): Promise<Backup> {
  const lines = linesOf(bytes);
  const first = await lines.next();
  const { satrnBackup, plan, version, head } = parseHeader(first.done ? '' : first.value);
  if (typeof satrnBackup === 'number' && satrnBackup > FORMAT)
    throw new BackupError(`The backup is in format ${satrnBackup}, which a newer release wrote. Upgrade Satrn.`);
  if (satrnBackup !== FORMAT || typeof plan !== 'string' || typeof version !== 'number' || typeof head !== 'string')
    throw new BackupError('The file is not the backup of a plan. "satrn backup" writes one.');
  return { plan, version, head, pages: pagesOf(lines, { plan, version, head }) };
}

function parseHeader(line: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(line) as object) };
  } catch {
    return {};
  }
}

async function* pagesOf(lines: AsyncIterable<string>, header: Omit<Backup, 'pages'>): AsyncGenerator<SealedEvent[]> {
  let page: SealedEvent[] = [];
  let last = { version: 0, hash: '' };
  let fault: string | undefined;
  for await (const line of lines) {
    if (line === '') continue;
    const [, hash, text = ''] = LINE.exec(line) ?? [];
    const [, version, type] = ENVELOPE.exec(text) ?? [];
    if (type === undefined) {
      fault = 'its line in the file is not an event';
      break;
    }
    last = { version: Number(version), hash };
    page.push({ ...last, type, text });
    if (page.length < PAGE_EVENTS) continue;
    yield page;
    page = [];
  }
  if (page.length > 0) yield page;
  if (!fault && last.version < header.version) fault = 'the file ends before it';
  if (fault) throw new DamagedStreamError(header.plan, last.version + 1, fault);
  if (last.hash !== header.head)
    throw new DamagedStreamError(header.plan, last.version, 'it is not the last event that the header names');
}

async function* linesOf(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const chunks = bytes[Symbol.asyncIterator]();
  const first = await chunks.next();
  if (first.done) return;
  async function* whole(start: Uint8Array): AsyncGenerator<Uint8Array> {
    yield start;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  const raw = Readable.from(whole(first.value), { objectMode: false });
  const gzipped = first.value[0] === 0x1f && first.value[1] === 0x8b;
  const input = gzipped ? pipeline(raw, createGunzip(), () => {}) : raw;
  try {
    yield* splitLines(input.setEncoding('utf8'));
  } catch (error) {
    // What could be unpacked has been read, and the events that are missing will be named.
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
  }
}

/** `readline` would also split at U+2028, which JSON leaves as it is. */
async function* splitLines(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = '';
  for await (const text of texts) {
    const lines = text.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    for (const line of lines) yield line.endsWith('\r') ? line.slice(0, -1) : line;
  }
  yield rest;
}
