import { closeSync, constants, type FSWatcher, openSync, watch, writeSync } from 'node:fs';

/** How late news can be where file notifications fail, or when a writer dies between its commit and its ring. */
const POLL_MILLISECONDS = 250;

/**
 * Tells the processes that share a database of each other's commits, by touching a file that they all watch. Watching
 * SQLite's own log would not do: it changes before the commit can be read.
 */
export class Bell {
  private readonly descriptor: number;
  private readonly listeners = new Set<() => void>();
  private watcher: FSWatcher | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly file: string) {
    this.descriptor = openSync(file, constants.O_WRONLY | constants.O_CREAT, 0o600);
  }

  ring(): void {
    this.notify();
    try {
      writeSync(this.descriptor, '\n', 0);
    } catch {
      // The commit stands, and the others will poll.
    }
  }

  /** Calls the listener whenever there may be news. Returns the way to stop. */
  listen(listener: () => void): () => void {
    if (this.listeners.size === 0) this.startWatching();
    this.listeners.add(listener);
    return () => {
      this.listeners.delete(listener);
      if (this.listeners.size === 0) this.stopWatching();
    };
  }

  close(): void {
    this.stopWatching();
    closeSync(this.descriptor);
  }

  private readonly notify = (): void => {
    for (const listener of this.listeners) listener();
  };

  private startWatching(): void {
    this.timer = setInterval(this.notify, POLL_MILLISECONDS);
    try {
      this.watcher = watch(this.file, this.notify).on('error', () => this.watcher?.close());
    } catch {
      // The system is out of watches or has none, which leaves polling.
    }
  }

  private stopWatching(): void {
    clearInterval(this.timer);
    this.watcher?.close();
  }
}
