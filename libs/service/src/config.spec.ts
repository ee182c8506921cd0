import { fileURLToPath } from 'node:url';
import { readConfig } from './config.js';

const faultsOf = (environment) => {
  try {
    readConfig(environment);
  } catch (error) {
    return error.message.split('\n  ').slice(1);
  }
};

test('with nothing set, the apps are embedded and listen on loopback', () => {
  expect(readConfig({ KAFKA_BROKERS: '', EVENTSTORE_URL: '' })).toMatchObject({
    host: '127.0.0.1',
    port: 4000,
    eventStoreUrl: undefined,
    kafka: undefined,
  });
});

test('Kafka takes TLS from files, and SASL', () => {
  const { kafka } = readConfig({
    KAFKA_BROKERS: 'a:9092, b:9093',
    KAFKA_TLS: 'true',
    KAFKA_TLS_CA_FILE: fileURLToPath(import.meta.url),
    KAFKA_SASL_MECHANISM: 'scram-sha-512',
    KAFKA_SASL_USERNAME: 'satrn',
    KAFKA_SASL_PASSWORD: 'hunter2',
  });
  expect(kafka).toMatchObject({
    brokers: ['a:9092', 'b:9093'],
    tls: { ca: expect.stringContaining('readConfig') },
    sasl: { mechanism: 'scram-sha-512', username: 'satrn', password: 'hunter2' },
  });
});

test('every fault is listed, and no value is repeated', () => {
  const faults = faultsOf({
    SATRN_PORT: '70000',
    EVENTSTORE_URL: 'http://admin:hunter2@store',
    KAFKA_BROKERS: 'kafka',
    KAFKA_TLS_CA_FILE: 'no-such-file.pem',
    KAFKA_SASL_PASSWORD: 'hunter2',
  });
  expect(faults).toEqual([
    'SATRN_PORT must be a number from 0 to 65535.',
    'EVENTSTORE_URL must be a connection string, such as esdb://store:2113?tls=true.',
    'KAFKA_BROKERS must list HOST:PORT with commas between, such as kafka-1:9092,kafka-2:9092.',
    'KAFKA_TLS_CA_FILE names a file that cannot be read (ENOENT).',
    'KAFKA_SASL_PASSWORD needs KAFKA_SASL_MECHANISM.',
    'KAFKA_TLS_CA_FILE needs KAFKA_TLS=true.',
  ]);
});
