import { setImmediate } from 'node:timers/promises';
import {
  AccessDeniedError,
  type AllStreamRecordedEvent,
  type AllStreamResolvedEvent,
  type AppendExpectedRevision,
  type EventData,
  type EventStoreDBClient,
  MaxAppendSizeExceededError,
  type Position,
  type ReadStreamOptions,
  type RecordedEvent,
  StreamDeletedError,
  streamNameFilter,
  StreamNotFoundError,
  type StreamingRead,
  WrongExpectedVersionError,
} from '@eventstore/db-client';
import { backOff } from '../backoff.js';
import { StoreRefusedError, StoreUnavailableError } from '../errors.js';
import { Latch } from '../latch.js';

export interface Patience {
  /** How long one call may go unanswered. */
  callMilliseconds: number;
  /** How long calls are tried again before the store counts as unavailable. */
  outageMilliseconds: number;
}

const BUFFERED_EVENTS = 1000;

/** A follower may lag, and a writer must be able to read what it wrote. */
const LEADER = { requiresLeader: true };

/** The client's calls with what it leaves out: deadlines on reads, retries and resubscription. */
export class Connection {
  private readonly closing = new AbortController();
  private brokenSubscriptions = 0;

  constructor(
    private readonly client: EventStoreDBClient,
    private readonly patience: Patience,
  ) {}

  get connected(): boolean {
    return this.brokenSubscriptions === 0;
  }

  /** Returns false on a conflict. A retry has the same ids and revision, so the server writes it at most once. */
  append(stream: string, events: EventData[], expectedRevision: AppendExpectedRevision): Promise<boolean> {
    return this.persist(async () => {
      try {
        const options = { ...LEADER, expectedRevision, deadline: this.patience.callMilliseconds };
        return (await this.client.appendToStream(stream, events, options)).success;
      } catch (error) {
        if (error instanceof WrongExpectedVersionError) return false;
        throw error;
      }
    });
  }

  /** A stream that does not exist is empty. */
  read(stream: string, options: ReadStreamOptions & { maxCount: number }): Promise<RecordedEvent[]> {
    return this.persist(() => this.collect(this.client.readStream(stream, { ...LEADER, ...options })));
  }

  async readLast(stream: string): Promise<RecordedEvent | undefined> {
    return (await this.read(stream, { direction: 'backwards', fromRevision: 'end', maxCount: 1 })).at(0);
  }

  async lastPosition(): Promise<Position | undefined> {
    const options = { ...LEADER, direction: 'backwards', fromPosition: 'end', maxCount: 1 } as const;
    return (await this.persist(() => this.collect(this.client.readAll(options)))).at(0)?.position;
  }

  async keepOnlyLast(stream: string): Promise<void> {
    await this.persist(() => this.client.setStreamMetadata(stream, { maxCount: 1 }, LEADER));
  }

  /** Tries once, as what stays behind only takes up room. */
  async discard(stream: string): Promise<void> {
    await this.client.deleteStream(stream, LEADER).catch(() => undefined);
  }

  /**
   * Yields the events of the streams that begin with a prefix. It resumes after the last event that it yielded, and
   * ignores the server's checkpoints, which the client reports ahead of events that it still holds.
   */
  async *follow(
    prefix: string,
    after: Position | undefined,
    signal: AbortSignal,
  ): AsyncGenerator<AllStreamRecordedEvent[]> {
    let failures = 0;
    const confirmed = (): void => {
      if (failures > 0) this.brokenSubscriptions--;
      failures = 0;
    };
    try {
      while (!signal.aborted) {
        for await (const events of this.subscribe(prefix, after, signal, confirmed)) {
          after = events[events.length - 1].position;
          yield events;
        }
        if (failures++ === 0) this.brokenSubscriptions++;
        await backOff(failures, signal);
      }
    } finally {
      if (failures > 0) this.brokenSubscriptions--;
    }
  }

  async close(): Promise<void> {
    this.closing.abort();
    // `dispose` cancels at once, and then waits for streams that nobody may be reading.
    await Promise.race([this.client.dispose(), setImmediate()]);
  }

  /** Returns when the subscription is dropped, with or without an error. */
  private async *subscribe(
    prefix: string,
    after: Position | undefined,
    signal: AbortSignal,
    confirmed: () => void,
  ): AsyncGenerator<AllStreamRecordedEvent[]> {
    const filter = streamNameFilter({ prefixes: [prefix], checkpointInterval: 100 });
    const subscription = this.client.subscribeToAll({ ...LEADER, fromPosition: after ?? 'start', filter });
    const buffer: AllStreamRecordedEvent[] = [];
    const news = new Latch();
    let dropped: { error?: unknown } | undefined;
    const drop = (error?: unknown): void => {
      dropped ??= { error };
      news.open();
    };
    const unanswered = setTimeout(drop, this.patience.callMilliseconds);
    subscription.on('error', drop).on('end', drop);
    subscription.on('confirmation', () => {
      clearTimeout(unanswered);
      if (!dropped) confirmed();
    });
    subscription.on('data', ({ event }: AllStreamResolvedEvent) => {
      if (event && buffer.push(event) >= BUFFERED_EVENTS) subscription.pause();
      news.open();
    });
    try {
      while (!dropped && !signal.aborted) {
        await news.wait(signal);
        // Lets the rest of a commit's events arrive, to make one batch.
        await setImmediate();
        if (buffer.length > 0) yield buffer.splice(0);
        subscription.resume();
      }
      const refusal = asRefusal(dropped?.error);
      if (refusal) throw refusal;
    } finally {
      drop();
      clearTimeout(unanswered);
      subscription.unsubscribe().catch(() => undefined);
    }
  }

  private collect<Event>(read: StreamingRead<{ event?: Event }>): Promise<Event[]> {
    return new Promise((resolve, reject) => {
      const events: Event[] = [];
      const silence = setTimeout(() => {
        reject(new Error('a read went unanswered'));
        read.cancel().catch(() => undefined);
      }, this.patience.callMilliseconds);
      const finish = (error?: Error): void => {
        clearTimeout(silence);
        // The client ends a cancelled read as if it were complete.
        if (this.closing.signal.aborted) reject(new Error('the store was closed'));
        else if (error && !(error instanceof StreamNotFoundError)) reject(error);
        else resolve(events);
      };
      read.on('error', finish).on('end', finish);
      read.on('data', ({ event }) => {
        silence.refresh();
        if (event) events.push(event);
      });
    });
  }

  private async persist<Value>(call: () => Promise<Value>): Promise<Value> {
    const { signal } = this.closing;
    const deadline = performance.now() + this.patience.outageMilliseconds;
    for (let failures = 0; !signal.aborted; failures++) {
      try {
        return await call();
      } catch (error) {
        const refusal = asRefusal(error);
        if (refusal) throw refusal;
        if (performance.now() > deadline) {
          throw new StoreUnavailableError(`EventStoreDB cannot be reached: ${(error as Error).message}`);
        }
        await backOff(failures, signal);
      }
    }
    throw new StoreUnavailableError('The store is closed.');
  }
}

/** The failures that trying again cannot mend. */
function asRefusal(error: unknown): StoreRefusedError | undefined {
  if (error instanceof AccessDeniedError) {
    return new StoreRefusedError(
      'EventStoreDB denied access. The user in EVENTSTORE_URL needs the right password, and must be able to read $all.',
    );
  }
  if (error instanceof MaxAppendSizeExceededError) {
    return new StoreRefusedError(`EventStoreDB takes appends of only ${error.maxAppendSize} bytes; Satrn needs 1 MiB.`);
  }
  if (error instanceof StreamDeletedError) {
    return new StoreRefusedError(`The stream ${error.streamName} was deleted from EventStoreDB for good.`);
  }
  return undefined;
}
