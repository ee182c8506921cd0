import { randomBytes } from 'node:crypto';
import { openBroadcast, openQueue, startRelay } from '#queue';
import { createLogger, readConfig } from '#service';
import { openStore } from '#store';
import { change, count } from '../store/helpers.js';
import { useCleanUp } from '../testing/clean-up.js';
import { until } from '../testing/until.js';
import { useKafka } from './kafka/use-kafka.js';

const kafka = useKafka();
const { later, temporaryFolder } = useCleanUp();
const logger = createLogger('test', 'silent');
const PLANS = count(12).map((n) => `p${n}`);
let config;
let store;

beforeEach(async () => {
  config = readConfig({
    ...kafka.environment,
    SATRN_DATA: temporaryFolder(),
    SATRN_NAMESPACE: `test_${randomBytes(6).toString('hex')}`,
    // Out of reach, so that what arrives here has come through Kafka.
    SATRN_SWEEP_SECONDS: '86400',
  });
  store = await openStore(config);
  later(() => store.close());
});

async function append(plan: string, type = 'RequestSubmitted') {
  const stream = store.stream(`plan-${plan}`);
  await stream.append(await stream.version(), [{ ...change(), events: [{ type, data: {} }] }]);
}

async function started<Part extends { live: boolean; close(): Promise<void> }>(part: Part) {
  later(() => part.close());
  await until(() => part.live);
  return part;
}

/** A scheduler that is called and never gets anything done. */
async function scheduler() {
  const called = new Set<string>();
  const queue = await openQueue(config, store, logger);
  queue.start(async (plan) => void called.add(plan));
  return { queue: await started(queue), called };
}

test('the relay publishes request events alone, keyed by plan, and goes on from its checkpoint', async () => {
  await append('a');
  const relay = await started(await startRelay(config, store, logger));
  await until(() => store.loadCheckpoint('relay'));
  await relay.close();
  await append('b', 'ModelCreated');
  await append('c');
  await started(await startRelay(config, store, logger));
  const messages = await kafka.listen(`${config.namespace}.requests`, later);
  await until(() => messages.length >= 2);
  expect(messages.sort()).toEqual(['a {"plan":"a","version":1}', 'c {"plan":"c","version":1}']);
});

test('two schedulers share the plans, and one takes over the unfinished work of the other', async () => {
  await started(await startRelay(config, store, logger));
  const [first, second] = [await scheduler(), await scheduler()];
  await until(() => PLANS.every((plan) => first.queue.owns(plan) !== second.queue.owns(plan)));
  for (const plan of PLANS) await append(plan);
  await until(() => first.called.size + second.called.size >= PLANS.length);
  for (const { queue, called } of [first, second]) {
    expect(called.size).toBeGreaterThan(0);
    expect(called).toEqual(new Set(PLANS.filter((plan) => queue.owns(plan))));
  }

  await second.queue.close();
  await until(() => first.called.size === PLANS.length);
});

test('a broadcast reaches the other replicas, and not its sender', async () => {
  const replicas = await Promise.all(count(3).map(async () => started(await openBroadcast(config, logger))));
  const heard = replicas.map(() => new Set());
  replicas.forEach((replica, index) => replica.listen((message) => heard[index].add(message)));
  await until(() => {
    replicas.forEach((replica, index) => replica.publish(index));
    return heard.every((messages) => messages.size >= 2);
  });
  expect(heard).toEqual([new Set([1, 2]), new Set([0, 2]), new Set([0, 1])]);
});
