import { Counter } from 'prom-client';
import type { Logger } from '#service';
import type { EventStore } from '#store';
import { plansWithWork } from '../calls.js';
import { Loop } from '../loop.js';
import type { Brokers, Send } from './brokers.js';

const CHECKPOINT = 'relay';
const CHECKPOINT_MILLISECONDS = 2000;

const published = new Counter({ name: 'satrn_relay_messages_total', help: 'Calls published to Kafka.' });

/**
 * Publishes `{plan, version}`, keyed by plan, for the events that give a scheduler work. The checkpoint moves only
 * after the broker has acknowledged, so each goes out at least once. Every API runs a relay and they need not agree:
 * at worst one sets the checkpoint back, and some calls are repeated.
 */
export class Relay {
  private readonly loop: Loop;

  constructor(
    brokers: Brokers,
    private readonly store: EventStore,
    logger: Logger,
  ) {
    this.loop = new Loop('the relay', logger);
    this.loop.start((signal, working) => brokers.produce(brokers.requests, (send) => this.run(send, signal, working)));
  }

  get live(): boolean {
    return this.loop.live;
  }

  close(): Promise<void> {
    return this.loop.stop();
  }

  private async run(send: Send, signal: AbortSignal, working: () => void): Promise<void> {
    const checkpoint = await this.store.loadCheckpoint(CHECKPOINT);
    working();
    let savedAt = -Infinity;
    for await (const notices of this.store.subscribeAll(checkpoint, signal)) {
      const messages = [...plansWithWork(notices)].map(([plan, version]) => ({
        key: plan,
        value: JSON.stringify({ plan, version }),
      }));
      if (messages.length > 0) await send(messages);
      published.inc(messages.length);
      if (performance.now() - savedAt >= CHECKPOINT_MILLISECONDS) {
        await this.store.saveCheckpoint(CHECKPOINT, notices[notices.length - 1].position);
        savedAt = performance.now();
      }
    }
  }
}
