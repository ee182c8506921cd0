export interface Proposed {
  id: string;
  type: string;
  contentType: string;
  data: Uint8Array;
  metadata: Uint8Array;
}

export interface Entry extends Proposed {
  stream: string;
  revision: number;
  position: number;
}

/** A revision, where -1 means that there is no stream. */
export type Expected = number | 'any' | 'exists';

export const sizeOf = (event: Proposed) => event.data.length + event.metadata.length + 2 * event.type.length;

/** What EventStoreDB keeps on disk, with the rules of its `IndexWriter.CheckCommit`. */
export class TransactionLog {
  readonly all: Entry[] = [];
  /** The ids that appends without a revision are checked against. A restart forgets them. */
  readonly recentIds = new Map<string, Entry>();
  private readonly streams = new Map<string, Entry[]>();
  private readonly softDeletedBefore = new Map<string, number>();
  private end = 0;

  /** Returns the last event written or recognised, or undefined on a conflict. */
  append(stream: string, expected: Expected, events: Proposed[]): Entry | undefined {
    const stored = this.streams.get(stream) ?? [];
    if (typeof expected === 'number') {
      const isMissing = this.read(stream).length === 0;
      if (expected === stored.length - 1 || (expected === -1 && isMissing)) return this.write(stream, events);
      const isReplay = events.every((event, index) => stored[expected + 1 + index]?.id === event.id);
      return isReplay ? stored[expected + events.length] : undefined;
    }
    if (expected === 'exists' && this.read(stream).length === 0) return undefined;
    const known = events.map((event) => this.recentIds.get(`${stream} ${event.id}`));
    if (!known[0]) return this.write(stream, events);
    return known.every(Boolean) ? known.at(-1) : undefined;
  }

  read(stream: string): Entry[] {
    const stored = this.streams.get(stream) ?? [];
    const settings = this.streams.get(`$$${stream}`)?.at(-1);
    const { $maxCount = Infinity } = settings ? JSON.parse(Buffer.from(settings.data).toString()) : {};
    const first = Math.max(this.softDeletedBefore.get(stream) ?? 0, stored.length - $maxCount);
    return first > 0 ? stored.slice(first) : stored;
  }

  softDelete(stream: string) {
    this.softDeletedBefore.set(stream, this.streams.get(stream)?.length ?? 0);
  }

  /** The names of the streams that can be read. */
  names() {
    return [...this.streams.keys()].filter((stream) => this.read(stream).length > 0);
  }

  writeSystemEvent() {
    const data = Buffer.from('{}');
    const event = { id: crypto.randomUUID(), type: '$statsCollected', contentType: 'application/json', data };
    this.write('$stats-127.0.0.1', [{ ...event, metadata: new Uint8Array() }]);
  }

  private write(stream: string, events: Proposed[]) {
    const stored = this.streams.get(stream) ?? [];
    this.streams.set(stream, stored);
    for (const event of events) {
      // Positions are byte offsets, so they have gaps.
      const entry = { ...event, stream, revision: stored.length, position: this.end };
      this.end += 97 + sizeOf(event);
      stored.push(entry);
      this.all.push(entry);
      this.recentIds.set(`${stream} ${event.id}`, entry);
    }
    return stored.at(-1);
  }
}
