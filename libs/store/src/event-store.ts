import { setMaxListeners } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import type { Notice, Position, StoreEvent } from './event.js';
import type { Log } from './log.js';
import { Snapshots } from './snapshots.js';
import { Stream } from './stream.js';
import { Watcher } from './watcher.js';

const PROBE_MILLISECONDS = 2000;

/** Named streams of events, with the same behaviour on every database. */
export class EventStore {
  private readonly closing = new AbortController();
  private readonly watcher: Watcher;
  private probe: Promise<boolean> | undefined;

  constructor(
    private readonly log: Log,
    private readonly snapshotFolder: string,
  ) {
    setMaxListeners(0, this.closing.signal);
    this.watcher = new Watcher(log, this.closing.signal);
  }

  /** False while the database cannot be reached, so that subscriptions are not live. */
  get connected(): boolean {
    return this.log.connected && !this.watcher.broken && !this.closing.signal.aborted;
  }

  /** How many subscriptions to single streams are open. */
  get subscriptions(): number {
    return this.watcher.size;
  }

  /** Whether its subscriptions are live and the database answers promptly. Callers share one call to it. */
  async isReady(): Promise<boolean> {
    if (!this.connected) return false;
    this.probe ??= this.log
      .position()
      .then(
        () => true,
        () => false,
      )
      .finally(() => (this.probe = undefined));
    return Promise.race([this.probe, setTimeout(PROBE_MILLISECONDS, false, { ref: false })]);
  }

  /** A stream exists from its first append. Any name will do. */
  stream<Event extends StoreEvent = StoreEvent>(name: string): Stream<Event> {
    return new Stream(name, this.log, this.watcher);
  }

  /** The names of the streams that begin with a prefix, sorted. */
  async streams(prefix = ''): Promise<string[]> {
    return (await this.log.streams(prefix)).sort();
  }

  /** `kind` names the fold and the layout of its state: change it when either changes. */
  snapshots(stream: string, kind: string): Snapshots {
    return new Snapshots(this.snapshotFolder, this.stream(stream), kind);
  }

  /** The position of the latest event of any stream. */
  position(): Promise<Position> {
    return this.log.position();
  }

  /** Tells of all streams' events after a position, or from the first, until the signal aborts or the store closes. */
  subscribeAll(after: Position | undefined, signal: AbortSignal): AsyncIterable<Notice[]> {
    return this.log.tail(after, AbortSignal.any([signal, this.closing.signal]));
  }

  loadCheckpoint(name: string): Promise<Position | undefined> {
    return this.log.loadCheckpoint(name);
  }

  saveCheckpoint(name: string, position: Position): Promise<void> {
    return this.log.saveCheckpoint(name, position);
  }

  async close(): Promise<void> {
    if (this.closing.signal.aborted) return;
    this.closing.abort();
    await this.log.close();
  }
}
