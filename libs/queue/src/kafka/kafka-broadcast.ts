import { randomUUID } from 'node:crypto';
import type { KafkaMessage, Message } from 'kafkajs';
import type { Logger } from '#service';
import { Latch } from '#store';
import type { Broadcast } from '../broadcast.js';
import { Loop } from '../loop.js';
import { type Brokers, parse } from './brokers.js';

/** While the broker is away, older messages are dropped. */
const UNSENT_MESSAGES = 1000;

/** Each replica is a consumer group of its own, so it hears everything. The group commits nothing, and ends with it. */
export class KafkaBroadcast implements Broadcast {
  private readonly replica = randomUUID();
  private readonly listeners = new Set<(message: unknown) => void>();
  private readonly unsent: Message[] = [];
  private readonly news = new Latch();
  private readonly consumer: Loop;
  private readonly producer: Loop;

  constructor(
    brokers: Brokers,
    private readonly logger: Logger,
  ) {
    const { presence: topic, namespace } = brokers;
    const group = `${namespace}.api-${this.replica}`;
    const receive = (message: KafkaMessage): void => this.receive(message);
    this.consumer = new Loop('the presence consumer', logger);
    this.consumer.start((signal, joined) => brokers.consume({ topic, group, lasting: false, joined, receive }, signal));
    this.producer = new Loop('the presence producer', logger);
    this.producer.start((signal, working) =>
      brokers.produce(topic, async (send) => {
        working();
        while (!signal.aborted || this.unsent.length > 0) {
          await (this.unsent.length > 0 ? send(this.unsent.splice(0)) : this.news.wait(signal));
        }
      }),
    );
  }

  get live(): boolean {
    return this.consumer.live && this.producer.live;
  }

  publish(message: unknown): void {
    if (this.unsent.push({ key: this.replica, value: JSON.stringify(message) }) > UNSENT_MESSAGES) this.unsent.shift();
    this.news.open();
  }

  listen(listener: (message: unknown) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  async close(): Promise<void> {
    await Promise.all([this.consumer.stop(), this.producer.stop()]);
  }

  private receive(record: KafkaMessage): void {
    const message = String(record.key) === this.replica ? undefined : parse(record);
    if (message === undefined) return;
    for (const listener of this.listeners) {
      try {
        listener(message);
      } catch (err) {
        this.logger.warn({ err, offset: record.offset }, 'passed over a broadcast that could not be used');
      }
    }
  }
}
