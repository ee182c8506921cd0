import type { RecordedEvent } from '@eventstore/db-client';
import { DamagedStreamError } from '../errors.js';
import type { Connection } from './connection.js';
import { type Span, spanOf } from './records.js';

/** A record's revision, and the last version that it holds. */
export interface Mark {
  revision: number;
  version: number;
}

const EMPTY: Mark = { revision: -1, version: 0 };

/** Reading past this many records is cheaper than another round trip. */
const NEAR_ENOUGH = 8;

/** Finds versions among EventStoreDB's revisions. The two drift apart wherever one record stands for many events. */
export class Revisions {
  private readonly ends = new Map<string, Mark>();

  constructor(private readonly connection: Connection) {}

  /** The furthest record that this process has seen. */
  known(stream: string): Mark {
    return this.ends.get(stream) ?? EMPTY;
  }

  note(stream: string, mark: Mark): void {
    if (mark.revision > this.known(stream).revision) this.ends.set(stream, mark);
  }

  async refresh(stream: string): Promise<Mark> {
    const record = await this.connection.readLast(stream);
    if (record) this.spanOf(record);
    return this.known(stream);
  }

  /** Notes the record, which must be one of ours. */
  spanOf(record: RecordedEvent): Span {
    const span = spanOf(record);
    const revision = Number(record.revision);
    if (!span) throw new DamagedStreamError(record.streamId, revision + 1, 'something other than Satrn wrote it');
    this.note(record.streamId, { revision, version: span.last });
    return span;
  }

  /** Two revisions, close together, between which lies the record that holds a version. `end` is at or after it. */
  async bracket(stream: string, version: number, end: Mark): Promise<{ low: number; high: number }> {
    // A record holds at least one version, so each record that is read bounds the answer from both sides.
    let low = Math.max(0, end.revision - (end.version - version));
    let high = Math.min(end.revision, version - 1);
    for (let probe = low; high - low > NEAR_ENOUGH; probe = Math.floor((low + high) / 2)) {
      const [record] = await this.connection.read(stream, { fromRevision: BigInt(probe), maxCount: 1 });
      if (!record || Number(record.revision) !== probe) throw new DamagedStreamError(stream, version, 'it is missing');
      const { first, last } = this.spanOf(record);
      if (version > last) [low, high] = [probe + 1, Math.min(high, probe + version - last)];
      else if (version < first) [low, high] = [Math.max(low, probe - (first - version)), probe - 1];
      else low = high = probe;
    }
    return { low, high };
  }
}
