import type { Notice, Position, SealedEvent } from './event.js';

/** Both ends are included. */
export interface VersionRange {
  from: number;
  to: number;
  backward: boolean;
}

/** The port that a database implements. It moves sealed events and never looks inside them. */
export interface Log {
  /** False while the database cannot be reached. */
  readonly connected: boolean;

  /**
   * Durably adds events, of any number and size, all or none. The first one's version must be the stream's next, or
   * else these very events must be there already; otherwise it throws a `VersionConflictError`.
   */
  append(stream: string, events: readonly SealedEvent[]): Promise<void>;
  /** Yields pages that are never empty. */
  read(stream: string, range: VersionRange): AsyncIterable<SealedEvent[]>;
  version(stream: string): Promise<number>;
  streams(prefix: string): Promise<string[]>;

  /** The position of the latest event. */
  position(): Promise<Position>;
  /** Tells of every event after a position, in order and through any outage, until the signal aborts. */
  tail(after: Position | undefined, signal: AbortSignal): AsyncIterable<Notice[]>;
  loadCheckpoint(name: string): Promise<Position | undefined>;
  saveCheckpoint(name: string, position: Position): Promise<void>;

  close(): Promise<void>;
}
