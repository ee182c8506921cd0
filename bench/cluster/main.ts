/** Measures decisions a second, and the time from a request to a subscriber, with and without Kafka. */
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import kafkajs, { type PartitionMetadata } from 'kafkajs';
import { Broker } from '../../test/cluster/kafka/broker.js';
import { type App, metricOf, Server } from '../server.js';
import { workload } from './workload.js';

const PLANS = 8;
const LATENCY_SAMPLES = 300;
/** Longer than a rebalance takes, so that every scheduler has its share before anything is timed. */
const SETTLE_MILLISECONDS = 3000;

const { values } = parseArgs({ options: { plan: { type: 'string' }, requests: { type: 'string', default: '2000' } } });
const document = values.plan ? readFileSync(values.plan, 'utf8') : workload(Number(values.requests));

async function until(condition: () => Promise<boolean>): Promise<void> {
  while (!(await condition())) await setTimeout(100);
}

const measured = (server: Server, metric: string): Promise<number[]> =>
  Promise.all(server.schedulers.map((scheduler) => metricOf(scheduler, metric)));

const decisionsOf = (server: Server): Promise<number[]> => measured(server, 'satrn_decisions_total');

const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);

/** Half fall in each of two partitions. So few plans would seldom spread evenly by chance, as a site's many do. */
function planIds(): string[] {
  const partitionOf = kafkajs.Partitioners.DefaultPartitioner();
  const partitionMetadata = [{ partitionId: 0 }, { partitionId: 1 }] as PartitionMetadata[];
  const ids: string[] = [];
  for (let number = 1; ids.length < PLANS; number++) {
    const message = { key: `plan-${number}`, value: null };
    if (partitionOf({ topic: '', partitionMetadata, message }) === ids.length % 2) ids.push(message.key);
  }
  return ids;
}

/** Returns how many requests it submitted. */
async function push(server: Server, plan: string, content: string): Promise<number> {
  const { push: result } = await server.ask<{ push: { submitted?: string[]; message?: string } }>(
    `mutation ($plan: ID!, $content: String!) {
      push(plan: $plan, files: [{ name: "plan", content: $content }]) {
        ... on Pushed { submitted } ... on Failure { message }
      }
    }`,
    { plan, content },
  );
  if (result.submitted === undefined) throw new Error(result.message);
  return result.submitted.length;
}

/** The schedulers are paused while the plans go in, so that only deciding and recording are timed. */
async function throughput(server: Server): Promise<{ rate: number; cost: number; shares: number[] }> {
  const signal = (name: NodeJS.Signals): void => server.schedulers.forEach(({ child }) => child.kill(name));
  let requests = 0;
  const spent = sum(await measured(server, 'process_cpu_seconds_total'));
  signal('SIGSTOP');
  try {
    for (const plan of planIds()) requests += await push(server, plan, document);
  } finally {
    signal('SIGCONT');
  }
  const began = performance.now();
  await until(async () => sum(await decisionsOf(server)) >= requests);
  const rate = requests / ((performance.now() - began) / 1000);
  const cost = (1000 * (sum(await measured(server, 'process_cpu_seconds_total')) - spent)) / requests;
  return {
    rate,
    cost,
    shares: (await decisionsOf(server)).map((decisions) => Math.round((PLANS * decisions) / requests)),
  };
}

/** Milliseconds, in order, from sending a request to an idle server until a subscriber has its decision. */
async function latencies(server: Server): Promise<number[]> {
  await push(server, 'live', workload(0));
  let decided = (): void => undefined;
  const socket = await server.subscribe<{ planUpdates: { events: { type: string }[] } }>(
    'subscription { planUpdates(plan: "live", after: 0) { events { type } } }',
    server.token,
    ({ planUpdates }) => planUpdates.events.some(({ type }) => type === 'RequestScheduled') && decided(),
  );
  const samples: number[] = [];
  for (let index = 0; index < LATENCY_SAMPLES; index++) {
    const began = performance.now();
    await Promise.all([
      new Promise<void>((resolve) => (decided = resolve)),
      server.ask(`mutation {
        submitRequest(plan: "live", input: { id: "r${index}", kind: SEQUENCE, model: "experiment" }) { __typename }
      }`),
    ]);
    samples.push(performance.now() - began);
    await setTimeout(10);
  }
  socket.close();
  return samples.sort((a, b) => a - b);
}

const isReady = async ({ url }: App): Promise<boolean> => (await fetch(`${url}/readyz`)).ok;

async function measure(queue: string, schedulers: number, settings: NodeJS.ProcessEnv): Promise<void> {
  const server = await Server.start({
    ...settings,
    SATRN_NAMESPACE: `bench_${randomBytes(6).toString('hex')}`,
    SATRN_WORKERS: '1',
    KAFKA_PARTITIONS: '2',
    // A paused scheduler must stay in the group.
    KAFKA_SESSION_TIMEOUT_MS: '600000',
  });
  try {
    for (let count = 0; count < schedulers; count++) await server.addScheduler();
    for (const app of [server.api, ...server.schedulers]) await until(() => isReady(app));
    await setTimeout(SETTLE_MILLISECONDS);
    const { rate, cost, shares } = await throughput(server);
    const samples = await latencies(server);
    const percentile = (share: number): string => `${samples[Math.ceil(share * samples.length) - 1].toFixed(1)} ms`;
    const cells = [
      queue,
      schedulers,
      shares.join(' + '),
      Math.round(rate),
      `${cost.toFixed(2)} ms`,
      percentile(0.5),
      percentile(0.99),
    ];
    console.log(`| ${cells.join(' | ')} |`);
  } finally {
    await server.stop();
  }
}

const given = Object.fromEntries(Object.entries(process.env).filter(([name]) => /^(KAFKA|EVENTSTORE)_/.test(name)));
console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}, load ${loadavg()[0]}.`);
console.log(`The store with Kafka is ${given.EVENTSTORE_URL ? 'EventStoreDB' : 'SQLite'}.\n`);
console.log(
  '| Queue | Schedulers | Plans each | Decisions a second | Processor time each | Request to subscriber, median | 99th percentile |',
);
console.log('| --- | --- | --- | --- | --- | --- | --- |');
await measure('Embedded', 1, {});
const broker = given.KAFKA_BROKERS ? undefined : await Broker.create();
try {
  const settings = { KAFKA_BROKERS: broker?.address, ...given };
  for (const schedulers of [1, 2]) await measure('Kafka', schedulers, settings);
} finally {
  await broker?.destroy();
}
