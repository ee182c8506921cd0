import kafkajs, {
  type Kafka,
  type KafkaMessage,
  type Message,
  type PartitionMetadata,
  type SASLOptions,
} from 'kafkajs';
import type { KafkaConfig, Logger } from '#service';
import { backOff, Latch } from '#store';
import { stopIdleTimers } from './idle-timer.js';

stopIdleTimers();

export interface Topic {
  name: string;
  /** These two apply only if the topic has to be made. */
  partitions: number;
  retentionMilliseconds: number;
}

export interface Consumption {
  topic: Topic;
  group: string;
  /** A lasting group commits offsets and starts from the first message. Any other hears only what is new. */
  lasting: boolean;
  /** Called after each rebalance, with a test of whether a key's messages now come to this consumer. */
  joined(owns: (key: string) => boolean): void;
  /** Must be quick and must not throw: the client sends no heartbeat meanwhile, and retries a failure for ever. */
  receive(message: KafkaMessage): void;
}

/** Call it again only when it has returned. */
export type Send = (messages: Message[]) => Promise<void>;

const MINUTE = 60_000;
/** A new topic takes a moment to reach the brokers. */
const METADATA_ATTEMPTS = 7;
const { DefaultPartitioner } = kafkajs.Partitioners;

/**
 * A Kafka cluster. Each session has connections of its own, makes its topic if that is missing, and throws at the first
 * lasting failure. Starting a new session is then the one way to recover from anything.
 */
export class Brokers {
  readonly requests: Topic;
  readonly presence: Topic;
  private readonly kafka: Kafka;

  constructor(
    private readonly config: KafkaConfig,
    readonly namespace: string,
    logger: Logger,
  ) {
    const { brokers, tls, sasl, partitions } = config;
    this.requests = { name: `${namespace}.requests`, partitions, retentionMilliseconds: 60 * MINUTE };
    this.presence = { name: `${namespace}.presence`, partitions: 1, retentionMilliseconds: MINUTE };
    this.kafka = new kafkajs.Kafka({
      clientId: namespace,
      brokers,
      ssl: tls,
      sasl: sasl as SASLOptions | undefined,
      connectionTimeout: 5000,
      retry: { retries: 3, initialRetryTime: 100, maxRetryTime: 1000 },
      logLevel: kafkajs.logLevel.WARN,
      // The client reports as errors much that it then mends. What it cannot mend ends the session, and is logged then.
      logCreator:
        () =>
        ({ log }) =>
          logger.debug({ kafka: log }, log.message),
    });
  }

  async produce(topic: Topic, session: (send: Send) => Promise<void>): Promise<void> {
    await this.ensure(topic);
    const producer = this.kafka.producer({ allowAutoTopicCreation: false, createPartitioner: DefaultPartitioner });
    try {
      await producer.connect();
      await session(async (messages) => void (await producer.send({ topic: topic.name, messages, acks: -1 })));
    } finally {
      await producer.disconnect();
    }
  }

  /** Returns when the signal aborts, having left the group so that others take over at once. */
  async consume(consumption: Consumption, signal: AbortSignal): Promise<void> {
    const { topic, group, lasting } = consumption;
    const partitionMetadata = await this.ensure(topic);
    const { sessionTimeoutMilliseconds: sessionTimeout } = this.config;
    const consumer = this.kafka.consumer({
      groupId: group,
      sessionTimeout,
      rebalanceTimeout: sessionTimeout,
      heartbeatInterval: Math.min(1000, sessionTimeout / 4),
      // Heartbeats go between fetches.
      maxWaitTimeInMs: Math.min(1000, sessionTimeout / 4),
      allowAutoTopicCreation: false,
      retry: { retries: 3, restartOnFailure: () => Promise.resolve(false) },
    });
    const crashed = new Latch();
    let failure: Error | undefined;
    consumer.on(consumer.events.CRASH, ({ payload }) => {
      failure = payload.error;
      crashed.open();
    });
    consumer.on(consumer.events.GROUP_JOIN, ({ payload }) => {
      const mine = new Set(payload.memberAssignment[topic.name]);
      const partitionOf = DefaultPartitioner();
      consumption.joined((key) =>
        mine.has(partitionOf({ topic: topic.name, partitionMetadata, message: { key, value: null } })),
      );
    });
    try {
      await consumer.connect();
      await consumer.subscribe({ topic: topic.name, fromBeginning: lasting });
      await consumer.run({
        autoCommit: lasting,
        eachBatch: ({ batch }) => Promise.resolve(batch.messages.forEach((message) => consumption.receive(message))),
      });
      await crashed.wait(signal);
    } finally {
      await consumer.disconnect();
    }
    if (failure) throw failure;
  }

  private async ensure({ name, partitions, retentionMilliseconds }: Topic): Promise<PartitionMetadata[]> {
    const admin = this.kafka.admin();
    try {
      await admin.connect();
      if (!(await admin.listTopics()).includes(name)) {
        const configEntries = [{ name: 'retention.ms', value: String(retentionMilliseconds) }];
        const topics = [{ topic: name, numPartitions: partitions, configEntries }];
        await admin.createTopics({ topics, waitForLeaders: false });
      }
      for (let attempt = 0; attempt < METADATA_ATTEMPTS; attempt++) {
        // Asks for all topics, because asking for one by name can make it with the broker's defaults.
        const found = (await admin.fetchTopicMetadata()).topics.find((topic) => topic.name === name);
        if (found) return found.partitions;
        await backOff(attempt);
      }
      throw new Error(`The topic ${name} was made, and has not appeared.`);
    } finally {
      await admin.disconnect();
    }
  }
}

/** Undefined unless the message is JSON. */
export function parse({ value }: KafkaMessage): unknown {
  try {
    return JSON.parse(String(value));
  } catch {
    return undefined;
  }
}
