import { backOff } from './backoff.js';
import type { Position } from './event.js';
import type { Log } from './log.js';

/** Shares one tail of the log among all the subscriptions of a process, from the time of the first. */
export class Watcher {
  /** True while it should be following the log and cannot. */
  broken = false;
  private readonly listeners = new Map<string, Set<(version: number) => void>>();
  private started = false;

  constructor(
    private readonly log: Log,
    readonly closed: AbortSignal,
  ) {}

  get size(): number {
    let size = 0;
    for (const listeners of this.listeners.values()) size += listeners.size;
    return size;
  }

  /** Calls the listener with a version that the stream may have reached. Returns the way to stop. */
  watch(stream: string, listener: (version: number) => void): () => void {
    const listeners = this.listeners.get(stream) ?? new Set();
    this.listeners.set(stream, listeners.add(listener));
    if (!this.started) void this.run();
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) this.listeners.delete(stream);
    };
  }

  private async run(): Promise<void> {
    this.started = true;
    for (let failures = 0; !this.closed.aborted; failures++) {
      try {
        await this.follow(await this.log.position());
      } catch {
        // Subscribers meet the same fault when they read, and it is theirs to report.
        this.broken = true;
        await backOff(failures, this.closed);
      }
    }
  }

  private async follow(position: Position): Promise<void> {
    this.broken = false;
    // Any stream may have grown between its subscriber's last read and this position.
    for (const stream of this.listeners.keys()) this.tell(stream, Infinity);
    for await (const notices of this.log.tail(position, this.closed)) {
      for (const { stream, version } of notices) this.tell(stream, version);
    }
  }

  private tell(stream: string, version: number): void {
    for (const listener of this.listeners.get(stream) ?? []) listener(version);
  }
}
