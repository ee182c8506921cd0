/**
 * How sealed events lie in EventStoreDB. As a rule each is one record. The events of an append that is too large are
 * first written as parts, to a stream of their own, and then one record in the real stream stands for them all. That
 * record is the commit: until it is there, nobody reads the parts, and nothing keeps other writers out.
 *
 * Records are binary, because the client would write JSON afresh and the hash is of the bytes.
 */
import { binaryEvent, type EventData, type RecordedEvent } from '@eventstore/db-client';
import { sha256 } from '../chain.js';
import type { SealedEvent } from '../event.js';

/** Under the 1 MiB that a server allows unless told otherwise. */
const APPEND_BYTES = 1_000_000;
/** More than a record's metadata takes. */
const RECORD_OVERHEAD_BYTES = 160;

/** A record's metadata: the versions that it holds, and the hash of the last. */
export interface Span {
  first: number;
  last: number;
  hash: string;
  parts?: { stream: string; count: number; types: string[] };
}

/** Ids follow from content, so that the server knows a repeated append for what it is, whoever repeats it. */
export function recordId(...content: (string | number)[]): string {
  return sha256(JSON.stringify(content)).replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
}

export function fitsOneAppend(events: readonly SealedEvent[]): boolean {
  let bytes = 0;
  for (const { text, type } of events) bytes += Buffer.byteLength(text) + 2 * type.length + RECORD_OVERHEAD_BYTES;
  return bytes <= APPEND_BYTES;
}

export function eventRecord(stream: string, { version, type, hash, text }: SealedEvent): EventData {
  const metadata = { first: version, last: version, hash } satisfies Span;
  return binaryEvent({ id: recordId(stream, hash), type, data: Buffer.from(text), metadata });
}

export function partRecords(partStream: string, events: readonly SealedEvent[]): EventData[] {
  const bytes = Buffer.concat(
    events.map(({ version, type, hash, text }) => Buffer.from(`${JSON.stringify([version, type, hash, text])}\n`)),
  );
  return Array.from({ length: Math.ceil(bytes.length / APPEND_BYTES) }, (_, index) =>
    binaryEvent({
      id: recordId(partStream, index),
      type: 'satrn.Part',
      data: bytes.subarray(index * APPEND_BYTES, (index + 1) * APPEND_BYTES),
    }),
  );
}

export function commitRecord(partStream: string, count: number, events: readonly SealedEvent[]): EventData {
  const { version: last, hash } = events[events.length - 1];
  const parts = { stream: partStream, count, types: [...new Set(events.map((event) => event.type))] };
  const metadata = { first: events[0].version, last, hash, parts } satisfies Span;
  return binaryEvent({ id: recordId(partStream), type: 'satrn.Commit', data: new Uint8Array(), metadata });
}

/** Undefined for a record that Satrn did not write. */
export function spanOf(record: RecordedEvent): Span | undefined {
  const span = record.metadata as Partial<Span> | undefined;
  return Number.isInteger(span?.first) && Number.isInteger(span?.last) ? (span as Span) : undefined;
}

export function eventOf(record: RecordedEvent, { last, hash }: Span): SealedEvent {
  return { version: last, type: record.type, hash, text: Buffer.from(record.data as Uint8Array).toString() };
}

export function eventsOfParts(parts: readonly RecordedEvent[]): SealedEvent[] {
  const bytes = Buffer.concat(parts.map((part) => part.data as Uint8Array));
  const events: SealedEvent[] = [];
  for (let start = 0, end; (end = bytes.indexOf('\n', start)) >= 0; start = end + 1) {
    const line = bytes.toString('utf8', start, end);
    const [version, type, hash, text] = JSON.parse(line) as [number, string, string, string];
    events.push({ version, type, hash, text });
  }
  return events;
}
