import { randomUUID } from 'node:crypto';
import kafkajs from 'kafkajs';
import { readConfig } from '#service';
import { Broker } from './broker.js';

/** True if the tests were given brokers. Those are not theirs to restart. */
export const GIVEN_BROKERS = Boolean(process.env.KAFKA_BROKERS);

/** A broker for the tests of one file: one of their own, or those that `KAFKA_BROKERS` names. */
export function useKafka() {
  const kafka = {
    broker: undefined as Broker | undefined,
    environment: {} as Record<string, string>,
    client: undefined as kafkajs.Kafka | undefined,

    /** Gathers a topic's messages, from the first, as "KEY VALUE". */
    async listen(topic: string, later) {
      const messages: string[] = [];
      const consumer = kafka.client.consumer({ groupId: `test-${randomUUID()}`, maxWaitTimeInMs: 100 });
      later(() => consumer.disconnect());
      await consumer.subscribe({ topic, fromBeginning: true });
      await consumer.run({ eachMessage: async ({ message }) => void messages.push(`${message.key} ${message.value}`) });
      return messages;
    },

    async send(topic: string, messages: kafkajs.Message[]) {
      const producer = kafka.client.producer({ createPartitioner: kafkajs.Partitioners.DefaultPartitioner });
      await producer.connect();
      await producer.send({ topic, messages }).finally(() => producer.disconnect());
    },

    async deleteTopic(topic: string) {
      const admin = kafka.client.admin();
      await admin.connect();
      await admin.deleteTopics({ topics: [topic] }).finally(() => admin.disconnect());
    },
  };

  beforeAll(async () => {
    kafka.broker = GIVEN_BROKERS ? undefined : await Broker.create();
    const given = Object.entries(process.env).filter(([name]) => name.startsWith('KAFKA_'));
    const KAFKA_BROKERS = kafka.broker?.address ?? process.env.KAFKA_BROKERS;
    kafka.environment = { KAFKA_PARTITIONS: '6', ...Object.fromEntries(given), KAFKA_BROKERS };
    const { brokers, tls, sasl } = readConfig(kafka.environment).kafka;
    kafka.client = new kafkajs.Kafka({ brokers, ssl: tls, sasl, logLevel: kafkajs.logLevel.NOTHING });
  }, 600_000);
  afterAll(() => kafka.broker?.destroy());
  return kafka;
}
