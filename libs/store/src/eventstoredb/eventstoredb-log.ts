import {
  type AppendExpectedRevision,
  type EventData,
  jsonEvent,
  type Position as ServerPosition,
  type RecordedEvent,
} from '@eventstore/db-client';
import { DamagedStreamError, StoreRefusedError, VersionConflictError } from '../errors.js';
import type { Notice, Position, SealedEvent } from '../event.js';
import type { Log, VersionRange } from '../log.js';
import { createClient } from './client.js';
import { Connection, type Patience } from './connection.js';
import {
  commitRecord,
  eventOf,
  eventRecord,
  eventsOfParts,
  fitsOneAppend,
  partRecords,
  recordId,
  type Span,
  spanOf,
} from './records.js';
import { Revisions } from './revisions.js';

const LAYOUT = 1;
const PAGE_RECORDS = 256;
const PAGE_EVENTS = 1000;
const PATIENCE: Patience = { callMilliseconds: 5000, outageMilliseconds: 15_000 };

/**
 * The store of a cluster. With the namespace `satrn`, the stream `x` is `satrn-x`, and the adapter's own streams are
 * `satrn.layout`, `satrn.streams`, `satrn.checkpoint-NAME` and `satrn.parts-ID`.
 */
export class EventStoreDbLog implements Log {
  private readonly revisions: Revisions;
  private readonly prefix: string;
  private readonly trimmedCheckpoints = new Set<string>();
  /** Readers of one large append tend to come together, or to come back for more of it. */
  private lastParts: { stream: string; events: WeakRef<SealedEvent[]> } | undefined;

  static async open(url: string, namespace: string, patience = PATIENCE): Promise<EventStoreDbLog> {
    const log = new EventStoreDbLog(new Connection(createClient(url), patience), namespace);
    try {
      await log.checkLayout();
      // Fails now, not at the first subscription, if the user may not read $all.
      await log.position();
      return log;
    } catch (error) {
      await log.close();
      throw error;
    }
  }

  private constructor(
    private readonly connection: Connection,
    private readonly namespace: string,
  ) {
    this.revisions = new Revisions(connection);
    this.prefix = `${namespace}-`;
  }

  get connected(): boolean {
    return this.connection.connected;
  }

  async append(name: string, events: readonly SealedEvent[]): Promise<void> {
    const stream = this.prefix + name;
    const expected = events[0].version - 1;
    const { version, hash } = events[events.length - 1];
    const inParts = !fitsOneAppend(events);
    let end = this.revisions.known(stream);
    if (inParts || end.version !== expected) end = await this.revisions.refresh(stream);

    let partStream: string | undefined;
    if (end.version === expected) {
      if (expected === 0) await this.catalogue(name);
      partStream = inParts ? `${this.namespace}.parts-${recordId(stream, expected, hash)}` : undefined;
      const records = partStream
        ? [await this.writeParts(partStream, events)]
        : events.map((event) => eventRecord(stream, event));
      if (await this.connection.append(stream, records, after(end.revision))) {
        return this.revisions.note(stream, { revision: end.revision + records.length, version });
      }
    }

    for await (const [stored] of this.read(name, { from: version, to: version, backward: false })) {
      if (stored.hash === hash) return;
    }
    // Their versions are taken, so no commit can ever name these parts.
    if (partStream) await this.connection.discard(partStream);
    throw new VersionConflictError(name, expected);
  }

  async *read(name: string, range: VersionRange): AsyncGenerator<SealedEvent[]> {
    let page: SealedEvent[] = [];
    for await (const records of this.readRecords(this.prefix + name, range)) {
      for (const record of records) {
        const span = this.revisions.spanOf(record);
        if (span.last < range.from || span.first > range.to) continue;
        const held = span.parts ? await this.readParts(name, span, span.parts) : [eventOf(record, span)];
        const wanted = held.slice(Math.max(0, range.from - span.first), range.to - span.first + 1);
        for (const event of range.backward ? wanted.reverse() : wanted) {
          if (page.push(event) === PAGE_EVENTS) yield page.splice(0);
        }
      }
      if (page.length > 0) yield page;
      page = [];
    }
  }

  async version(name: string): Promise<number> {
    return (await this.revisions.refresh(this.prefix + name)).version;
  }

  async streams(prefix: string): Promise<string[]> {
    const entries = await this.connection.read(`${this.namespace}.streams`, { maxCount: Number.MAX_SAFE_INTEGER });
    const names: string[] = [];
    for (const name of new Set(entries.map((entry) => (entry.data as { name: string }).name))) {
      if (name.startsWith(prefix) && (await this.exists(this.prefix + name))) names.push(name);
    }
    return names;
  }

  async position(): Promise<Position> {
    const position = await this.connection.lastPosition();
    return position ? formatPosition(position) : '';
  }

  async *tail(from: Position | undefined, signal: AbortSignal): AsyncGenerator<Notice[]> {
    for await (const records of this.connection.follow(this.prefix, from ? parsePosition(from) : undefined, signal)) {
      // A stranger's record is for the stream's readers to report. It must not stop the news of other streams.
      const notices = records.filter(spanOf).map((record) => {
        const { last, parts } = this.revisions.spanOf(record);
        const stream = record.streamId.slice(this.prefix.length);
        const types = parts?.types ?? [record.type];
        return { position: formatPosition(record.position), stream, version: last, types };
      });
      if (notices.length > 0) yield notices;
    }
  }

  async loadCheckpoint(name: string): Promise<Position | undefined> {
    const record = await this.connection.readLast(`${this.namespace}.checkpoint-${name}`);
    return (record?.data as { position: Position } | undefined)?.position;
  }

  async saveCheckpoint(name: string, position: Position): Promise<void> {
    const stream = `${this.namespace}.checkpoint-${name}`;
    if (!this.trimmedCheckpoints.has(name)) await this.connection.keepOnlyLast(stream);
    this.trimmedCheckpoints.add(name);
    await this.connection.append(stream, [jsonEvent({ type: 'satrn.Checkpoint', data: { position } })], 'any');
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  private async checkLayout(): Promise<void> {
    const stream = `${this.namespace}.layout`;
    const record = await this.connection.readLast(stream);
    if (!record) {
      await this.connection.append(
        stream,
        [jsonEvent({ type: 'satrn.Layout', data: { layout: LAYOUT } })],
        'no_stream',
      );
      return;
    }
    const { layout } = record.data as { layout: number };
    if (layout > LAYOUT) {
      throw new StoreRefusedError(
        `This EventStoreDB was written by a newer release of Satrn (layout ${layout}; this release reads up to ` +
          `${LAYOUT}). Upgrade Satrn to open it.`,
      );
    }
  }

  /** The server lists streams only through projections, which may be off. The entry comes first, so none is missed. */
  private async catalogue(name: string): Promise<void> {
    const entry = jsonEvent({ type: 'satrn.Stream', data: { name } });
    await this.connection.append(`${this.namespace}.streams`, [entry], 'any');
  }

  private async exists(stream: string): Promise<boolean> {
    if (this.revisions.known(stream).version > 0) return true;
    const record = await this.connection.readLast(stream);
    if (record && spanOf(record)) this.revisions.spanOf(record);
    return record !== undefined;
  }

  /** Returns the record that will commit them. */
  private async writeParts(partStream: string, events: readonly SealedEvent[]): Promise<EventData> {
    const parts = partRecords(partStream, events);
    for (const [index, part] of parts.entries()) {
      // Only a twin of this append can clash here, by discarding the parts; then the commit will clash too.
      if (!(await this.connection.append(partStream, [part], after(index - 1)))) break;
    }
    return commitRecord(partStream, parts.length, events);
  }

  private async readParts(name: string, span: Span, parts: NonNullable<Span['parts']>): Promise<SealedEvent[]> {
    const cached = this.lastParts?.stream === parts.stream ? this.lastParts.events.deref() : undefined;
    if (cached) return cached;
    const records = await this.connection.read(parts.stream, { maxCount: parts.count });
    if (records.length < parts.count) throw new DamagedStreamError(name, span.first, `${parts.stream} is incomplete`);
    const events = eventsOfParts(records);
    this.lastParts = { stream: parts.stream, events: new WeakRef(events) };
    return events;
  }

  /** Yields the records that hold a range, and perhaps a few on either side. */
  private async *readRecords(stream: string, { from, to, backward }: VersionRange): AsyncGenerator<RecordedEvent[]> {
    const start = backward ? to : from;
    let end = this.revisions.known(stream);
    if (start > end.version + (backward ? 0 : 1)) end = await this.revisions.refresh(stream);
    if (from > to || from > end.version + (backward ? 0 : 1)) return;

    const { low, high } =
      from > end.version
        ? { low: end.revision + 1, high: end.revision + 1 }
        : await this.revisions.bracket(stream, Math.min(start, end.version), end);
    const maxCount = Math.min(PAGE_RECORDS, to - from + 1 + high - low);
    const direction = backward ? 'backwards' : 'forwards';
    for (let revision = backward ? high : low; revision >= 0;) {
      const records = await this.connection.read(stream, { direction, fromRevision: BigInt(revision), maxCount });
      yield records;
      if (records.length < maxCount) return;
      const record = records[records.length - 1];
      const { first, last } = this.revisions.spanOf(record);
      if (backward ? first <= from : last >= to) return;
      revision = Number(record.revision) + (backward ? -1 : 1);
    }
  }
}

const after = (revision: number): AppendExpectedRevision => (revision < 0 ? 'no_stream' : BigInt(revision));

const formatPosition = ({ commit, prepare }: ServerPosition): Position => `${commit}/${prepare}`;

function parsePosition(position: Position): ServerPosition {
  const [commit, prepare] = position.split('/').map(BigInt);
  return { commit, prepare };
}
