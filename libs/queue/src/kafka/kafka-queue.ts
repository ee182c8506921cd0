import type { KafkaMessage } from 'kafkajs';
import { Counter } from 'prom-client';
import { z } from 'zod';
import type { Logger } from '#service';
import type { EventStore } from '#store';
import { Loop } from '../loop.js';
import type { Look, RequestQueue } from '../request-queue.js';
import { Sweeper } from '../sweeper.js';
import { type Brokers, parse } from './brokers.js';

const call = z.object({ plan: z.string().min(1).max(1000) });

const malformed = new Counter({
  name: 'satrn_queue_malformed_messages_total',
  help: 'Kafka messages that named no plan, and were passed over.',
});

/**
 * Schedulers form a consumer group, and each works on the plans whose keys fall in its partitions. An offset is
 * committed as soon as its message is read, so no solve holds up a partition or a heartbeat. Whoever takes over a
 * partition sweeps its plans for what was left undone.
 */
export class KafkaQueue implements RequestQueue {
  private readonly sweeper: Sweeper;
  private readonly loop: Loop;
  /** Kept while the broker is away, so that the sweep goes on finding work. */
  private assigned: (plan: string) => boolean = () => false;

  constructor(
    private readonly brokers: Brokers,
    store: EventStore,
    sweepMilliseconds: number,
    private readonly logger: Logger,
  ) {
    this.sweeper = new Sweeper(store, (plan) => this.owns(plan), sweepMilliseconds, logger);
    this.loop = new Loop('the Kafka consumer', logger);
  }

  get live(): boolean {
    return this.loop.live;
  }

  owns(plan: string): boolean {
    return this.assigned(plan);
  }

  start(look: Look): void {
    const { requests: topic, namespace } = this.brokers;
    this.sweeper.start(look);
    this.loop.start((signal, working) => {
      const joined = (owns: (plan: string) => boolean): void => {
        this.assigned = owns;
        this.logger.info('joined the consumer group');
        working();
        this.sweeper.sweepSoon();
      };
      const receive = (message: KafkaMessage): void => this.receive(message);
      return this.brokers.consume({ topic, group: `${namespace}.schedulers`, lasting: true, joined, receive }, signal);
    });
  }

  async close(): Promise<void> {
    await Promise.all([this.loop.stop(), this.sweeper.stop()]);
  }

  private receive(message: KafkaMessage): void {
    const { data } = call.safeParse(parse(message));
    if (data) return this.sweeper.call(data.plan, 'kafka');
    malformed.inc();
    this.logger.warn({ offset: message.offset }, 'passed over a malformed message');
  }
}
