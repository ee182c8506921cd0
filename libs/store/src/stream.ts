import { backOff } from './backoff.js';
import { EMPTY_HEAD, type Head, seal, unseal, unsealNext } from './chain.js';
import { DamagedStreamError, StoreUnavailableError, VersionConflictError } from './errors.js';
import type { Change, Recorded, SealedEvent, StoreEvent } from './event.js';
import { Latch } from './latch.js';
import type { Log, VersionRange } from './log.js';
import type { Watcher } from './watcher.js';

/** One hash-chained sequence of events. Keep the object while you write: it remembers the head, which saves a read. */
export class Stream<Event extends StoreEvent = StoreEvent> {
  private latest = EMPTY_HEAD;

  constructor(
    readonly name: string,
    private readonly log: Log,
    private readonly watcher: Watcher,
  ) {}

  version(): Promise<number> {
    return this.log.version(this.name);
  }

  /**
   * Records the changes in one durable commit, whatever their size, or throws a `VersionConflictError` if the stream is
   * not at `expectedVersion`. Repeating a call that succeeded succeeds again and writes nothing.
   */
  async append(expectedVersion: number, changes: readonly Change<Event>[]): Promise<Recorded<Event>[]> {
    const { sealed, recorded } = seal(await this.headAt(expectedVersion), changes);
    if (sealed.length > 0) await this.log.append(this.name, sealed);
    this.remember(recorded.at(-1));
    return recorded;
  }

  /** Yields pages of events, by default all of them from the first. A page may end in the middle of a change. */
  async *read(range: Partial<VersionRange> = {}): AsyncGenerator<Recorded<Event>[]> {
    const step = range.backward ? -1 : 1;
    let next = range.backward ? undefined : Math.max(1, range.from ?? 1);
    for await (const page of this.readSealed(range)) {
      const events = page.map((sealed) => {
        next ??= sealed.version;
        if (sealed.version !== next) throw new DamagedStreamError(this.name, next, 'it is missing');
        next += step;
        return unseal<Event>(this.name, sealed);
      });
      this.remember(events.at(-1));
      yield events;
    }
  }

  async get(version: number): Promise<Recorded<Event> | undefined> {
    for await (const [event] of this.read({ from: version, to: version })) return event;
    return undefined;
  }

  /**
   * Yields every event after a version once and in order, whoever wrote it, until the signal aborts or the store
   * closes. Each batch ends with the end of a change. It waits out an outage, and holds nothing for a slow consumer.
   */
  async *subscribe(afterVersion: number, signal: AbortSignal): AsyncGenerator<Recorded<Event>[]> {
    const { closed } = this.watcher;
    const grown = new Latch();
    let delivered = afterVersion;
    const unwatch = this.watcher.watch(this.name, (version) => version > delivered && grown.open());
    closed.addEventListener('abort', grown.open);
    try {
      for (let failures = 0; !signal.aborted && !closed.aborted;) {
        try {
          for await (const events of this.readChanges(delivered)) {
            if (signal.aborted) return;
            delivered += events.length;
            yield events;
          }
          failures = 0;
          await grown.wait(signal);
        } catch (error) {
          if (closed.aborted) return;
          if (!(error instanceof StoreUnavailableError)) throw error;
          await backOff(failures++, signal);
        }
      }
    } finally {
      closed.removeEventListener('abort', grown.open);
      unwatch();
    }
  }

  /** Like `read` from after a version, but each batch ends with the end of a change. */
  async *readChanges(afterVersion: number): AsyncGenerator<Recorded<Event>[]> {
    let held: Recorded<Event>[] = [];
    for await (const page of this.read({ from: afterVersion + 1 })) {
      const end = page.findLastIndex((event) => event.remaining === 0) + 1;
      if (end === 0) {
        held.push(...page);
      } else {
        yield held.concat(page.slice(0, end));
        held = page.slice(end);
      }
    }
  }

  /** The events exactly as stored, damaged or not: for export and audit. */
  readSealed({ from = 1, to = Infinity, backward = false }: Partial<VersionRange> = {}): AsyncIterable<SealedEvent[]> {
    return this.log.read(this.name, { from: Math.max(1, from), to: Math.min(to, Number.MAX_SAFE_INTEGER), backward });
  }

  /** Adds exported events byte for byte, if they continue this stream's chain and end with the end of a change. */
  async appendSealed(events: readonly SealedEvent[]): Promise<void> {
    if (events.length === 0) return;
    let last = { ...(await this.headAt(events[0].version - 1)), remaining: 0 };
    for (const sealed of events) last = unsealNext(this.name, last, sealed);
    if (last.remaining !== 0) throw new DamagedStreamError(this.name, last.version + 1, 'it is missing');
    await this.log.append(this.name, events);
  }

  /** Begins this stream with a copy of another's events up to a head, and a change of its own, all or none. */
  async appendFork(parent: Stream, head: Head, change: Change<Event>): Promise<void> {
    const pages: SealedEvent[][] = [];
    for await (const page of parent.readSealed({ to: head.version })) pages.push(page);
    await this.appendSealed([...pages, seal(head, [change]).sealed].flat());
  }

  private async headAt(version: number): Promise<Head> {
    if (version === 0) return EMPTY_HEAD;
    const head = version === this.latest.version ? this.latest : await this.get(version);
    if (!head) throw new VersionConflictError(this.name, version);
    return head;
  }

  private remember(event: Head | undefined): void {
    if (event && event.version > this.latest.version) {
      this.latest = { version: event.version, hash: event.hash, at: event.at };
    }
  }
}
