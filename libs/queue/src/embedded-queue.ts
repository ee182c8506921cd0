import type { Logger } from '#service';
import type { EventStore } from '#store';
import { plansWithWork } from './calls.js';
import { Loop } from './loop.js';
import type { Look, RequestQueue } from './request-queue.js';
import { Sweeper } from './sweeper.js';

/** With no broker, a scheduler follows the store itself and works on every plan. */
export class EmbeddedQueue implements RequestQueue {
  private readonly sweeper: Sweeper;
  private readonly loop: Loop;

  constructor(
    private readonly store: EventStore,
    sweepMilliseconds: number,
    logger: Logger,
  ) {
    this.sweeper = new Sweeper(store, () => true, sweepMilliseconds, logger);
    this.loop = new Loop('the subscription to the store', logger);
  }

  get live(): boolean {
    return this.loop.live && this.store.connected;
  }

  owns(): boolean {
    return true;
  }

  start(look: Look): void {
    this.sweeper.start(look);
    this.loop.start(async (signal, working) => {
      const position = await this.store.position();
      // What came before that position is for the sweep to find.
      this.sweeper.sweepSoon();
      working();
      for await (const notices of this.store.subscribeAll(position, signal)) {
        for (const plan of plansWithWork(notices).keys()) this.sweeper.call(plan, 'store');
      }
    });
  }

  async close(): Promise<void> {
    await Promise.all([this.loop.stop(), this.sweeper.stop()]);
  }
}
