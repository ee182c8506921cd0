import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openQueue, startRelay } from '#queue';
import { createLogger, readConfig } from '#service';
import { openStore } from '#store';
import { EventStoreDbStandIn } from '../eventstoredb/stand-in.js';
import { change, dataOf } from '../store/helpers.js';
import { useCleanUp } from '../testing/clean-up.js';
import { until } from '../testing/until.js';
import { Broker } from './kafka/broker.js';
import { GIVEN_BROKERS } from './kafka/use-kafka.js';

const { later, temporaryFolder } = useCleanUp();
const password = crypto.randomUUID();
const folder = mkdtempSync(join(tmpdir(), 'satrn-tls-'));
const [keyFile, certFile] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];

beforeAll(() => {
  const subject = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=DNS:localhost,IP:127.0.0.1'];
  const request = ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-days', '2', ...subject];
  execFileSync('openssl', [...request, '-keyout', keyFile, '-out', certFile], { stdio: 'pipe' });
});
afterAll(() => rmSync(folder, { recursive: true }));

describe('EventStoreDB with TLS and a user', () => {
  async function open(given: string) {
    const secure = { key: readFileSync(keyFile), cert: readFileSync(certFile), user: 'satrn', password };
    const server = await new EventStoreDbStandIn({ secure }).start();
    later(() => server.stop());
    const eventStoreUrl = `esdb://satrn:${given}@localhost:${server.port}?tlsCAFile=${certFile}`;
    const store = await openStore({ dataFolder: temporaryFolder(), eventStoreUrl });
    later(() => store.close());
    return store;
  }

  test('the right password lets the store work', async () => {
    const stream = (await open(password)).stream('a');
    await stream.append(0, [change(1)]);
    expect(await dataOf(stream.read())).toEqual([1]);
  });

  test('a wrong one is refused at the start', async () => {
    await expect(open('mistyped')).rejects.toThrow(/denied access/);
  });
});

(GIVEN_BROKERS ? describe.skip : describe)('Kafka with TLS, a client certificate and SASL', () => {
  let broker: Broker;

  beforeAll(async () => {
    writeFileSync(join(folder, 'both.pem'), readFileSync(keyFile, 'utf8') + readFileSync(certFile, 'utf8'));
    broker = await Broker.create({
      'listener.security.protocol.map': 'CLIENT:SASL_SSL,INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT',
      'ssl.keystore.type': 'PEM',
      'ssl.keystore.location': join(folder, 'both.pem'),
      'ssl.truststore.type': 'PEM',
      'ssl.truststore.location': certFile,
      'listener.name.client.ssl.client.auth': 'required',
      'sasl.enabled.mechanisms': 'PLAIN',
      'listener.name.client.plain.sasl.jaas.config': `org.apache.kafka.common.security.plain.PlainLoginModule required user_satrn="${password}";`,
    });
  }, 600_000);
  afterAll(() => broker.destroy());

  async function connect(overrides = {}) {
    const config = readConfig({
      SATRN_DATA: temporaryFolder(),
      KAFKA_BROKERS: broker.address,
      KAFKA_TLS: 'true',
      KAFKA_TLS_CA_FILE: certFile,
      KAFKA_TLS_CERT_FILE: certFile,
      KAFKA_TLS_KEY_FILE: keyFile,
      KAFKA_SASL_MECHANISM: 'plain',
      KAFKA_SASL_USERNAME: 'satrn',
      KAFKA_SASL_PASSWORD: password,
      SATRN_SWEEP_SECONDS: '86400',
      ...overrides,
    });
    const log = [];
    const logger = createLogger('test', 'debug', { write: (line) => void log.push(JSON.parse(line)) });
    const store = await openStore(config);
    later(() => store.close());
    const [relay, queue] = [await startRelay(config, store, logger), await openQueue(config, store, logger)];
    later(() => Promise.all([relay.close(), queue.close()]));
    const called = [];
    queue.start(async (plan) => void called.push(plan));
    return { store, relay, queue, called, log };
  }

  test('a request event goes through', async () => {
    const { store, queue, called } = await connect();
    await until(() => queue.live);
    await store.stream('plan-a').append(0, [{ ...change(), events: [{ type: 'RequestSubmitted', data: {} }] }]);
    await until(() => called.length > 0);
    expect(called[0]).toBe('a');
  });

  test.each([
    ['a wrong password', { KAFKA_SASL_PASSWORD: 'mistyped-secret' }, /Authentication failed/],
    ['a broker that is not trusted', { KAFKA_TLS_CA_FILE: '' }, /self.signed certificate/],
  ])('%s is named in the log, and the app is not ready', async (_name, overrides, cause) => {
    const { relay, queue, log } = await connect(overrides);
    await until(() => log.some((line) => line.level === 'warn'));
    expect(log.find((line) => line.level === 'warn').error).toMatch(cause);
    expect([relay.live, queue.live]).toEqual([false, false]);
    expect(JSON.stringify(log)).not.toMatch(new RegExp(`mistyped-secret|${password}`));
  });
});
