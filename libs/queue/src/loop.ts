import type { Logger } from '#service';
import { backOff } from '#store';

/** One attempt at something that should run until the signal aborts. It calls `working` once it is under way. */
export type Attempt = (signal: AbortSignal, working: () => void) => Promise<void>;

/** Keeps a subscription, a consumer or the like running, and starts it afresh whenever it fails. */
export class Loop {
  /** Whether an attempt is under way and has not failed. */
  live = false;
  private readonly stopping = new AbortController();
  private done: Promise<void> | undefined;

  constructor(
    private readonly name: string,
    private readonly logger: Logger,
  ) {}

  start(attempt: Attempt): void {
    this.done = this.run(attempt);
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.done;
  }

  private async run(attempt: Attempt): Promise<void> {
    const { signal } = this.stopping;
    let failures = 0;
    const working = (): void => {
      if (failures > 0) this.logger.info(`${this.name} is working again`);
      failures = 0;
      this.live = true;
    };
    while (!signal.aborted) {
      try {
        await attempt(signal, working);
      } catch (error) {
        // An outage is one warning, however long it lasts.
        const level = failures === 0 && !signal.aborted ? 'warn' : 'debug';
        this.logger[level]({ error: String(error) }, `${this.name} failed, and will be started again`);
      }
      this.live = false;
      await backOff(++failures, signal);
    }
  }
}
