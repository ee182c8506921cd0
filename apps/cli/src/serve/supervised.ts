import { type ChildProcess, fork } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import type { ServiceMessage } from '#service';
import { CliError } from '../exit.js';

/** An app that has run for this long was well, and is restarted at once if it dies. */
const SETTLED_MILLISECONDS = 10_000;
const LONGEST_DELAY_MILLISECONDS = 10_000;

interface Events {
  spawned: [];
  ready: [url: string | undefined];
  died: [cause: string];
}

/** One of the apps as a child process. Once it has started, it is restarted whenever it dies. */
export class Supervised extends EventEmitter<Events> {
  private child: ChildProcess | undefined;
  private restart: NodeJS.Timeout | undefined;
  private quickDeaths = 0;
  private stopping = false;

  /** `environment` is read at each start. */
  constructor(
    readonly name: 'api' | 'scheduler',
    readonly environment: NodeJS.ProcessEnv,
  ) {
    super();
  }

  /** Rejects with the app's own account of why it could not start. */
  start(): Promise<string | undefined> {
    return new Promise((resolve, reject) => {
      this.once('ready', resolve);
      this.spawn((cause) => reject(new CliError(cause)));
    });
  }

  /** A message to an app that is down is dropped. */
  send(message: object): void {
    this.child?.send(message, () => undefined);
  }

  async stop(): Promise<void> {
    this.stopping = true;
    clearTimeout(this.restart);
    if (this.child?.kill('SIGTERM')) await once(this.child, 'exit');
  }

  private spawn(failed?: (cause: string) => void): void {
    // The app stops by itself when this channel closes, so it cannot outlive a parent that was killed.
    const child = fork(new URL(`../../../${this.name}/src/main.js`, import.meta.url), {
      env: this.environment,
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    });
    const began = performance.now();
    let failure: string | undefined;
    this.child = child;
    child.on('error', (error) => (failure = error.message));
    child.on('message', (message: ServiceMessage) => {
      if (message.kind === 'failed') {
        failure = message.message;
      } else {
        failed = undefined;
        this.emit('ready', message.url);
      }
    });
    child.on('close', (status, signal) => {
      const cause = failure ?? `The ${this.name} process ended with ${signal ?? `status ${status}`}.`;
      this.child = undefined;
      if (failed) return failed(cause);
      if (this.stopping) return;
      this.emit('died', cause);
      this.quickDeaths = performance.now() - began < SETTLED_MILLISECONDS ? this.quickDeaths + 1 : 0;
      this.restart = setTimeout(() => this.spawn(), Math.min(50 * 2 ** this.quickDeaths, LONGEST_DELAY_MILLISECONDS));
    });
    this.emit('spawned');
  }
}
