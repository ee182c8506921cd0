import type { Config, Logger } from '#service';
import type { EventStore } from '#store';
import { type Broadcast, SOLITUDE } from './broadcast.js';
import type { Relay } from './kafka/relay.js';
import type { RequestQueue } from './request-queue.js';

type Settings = Pick<Config, 'kafka' | 'namespace' | 'sweepMilliseconds'>;

// Each of these loads only what is used, so a process has neither the Kafka client nor metrics that it has no use for.

export async function openQueue(settings: Settings, store: EventStore, logger: Logger): Promise<RequestQueue> {
  const { kafka, namespace, sweepMilliseconds } = settings;
  if (!kafka) return new (await import('./embedded-queue.js')).EmbeddedQueue(store, sweepMilliseconds, logger);
  const [{ Brokers }, { KafkaQueue }] = await Promise.all([
    import('./kafka/brokers.js'),
    import('./kafka/kafka-queue.js'),
  ]);
  return new KafkaQueue(new Brokers(kafka, namespace, logger), store, sweepMilliseconds, logger);
}

/** Without Kafka there is nothing to relay. */
export async function startRelay(settings: Settings, store: EventStore, logger: Logger): Promise<Relay | undefined> {
  const { kafka, namespace } = settings;
  if (!kafka) return undefined;
  const [{ Brokers }, { Relay }] = await Promise.all([import('./kafka/brokers.js'), import('./kafka/relay.js')]);
  return new Relay(new Brokers(kafka, namespace, logger), store, logger);
}

export async function openBroadcast({ kafka, namespace }: Settings, logger: Logger): Promise<Broadcast> {
  if (!kafka) return SOLITUDE;
  const [{ Brokers }, { KafkaBroadcast }] = await Promise.all([
    import('./kafka/brokers.js'),
    import('./kafka/kafka-broadcast.js'),
  ]);
  return new KafkaBroadcast(new Brokers(kafka, namespace, logger), logger);
}
