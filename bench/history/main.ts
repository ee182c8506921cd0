/** `npm run bench:history [-- EVENTS]` measures opening and auditing one long plan on the embedded store. */
import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { audit } from '#audit';
import { planStream } from '#domain';
import { openStore, PlanStates } from '#store';
import { report } from '../report.js';
import { Server } from '../server.js';
import { EDITORS, MODELS, REQUEST_EVERY, writeLongPlan } from './long-plan.js';

const EVENTS = Number(process.argv[2] ?? 1_000_000);
const PLAN = 'long';
const PAST_VERSIONS = 40;
const READ = `query ($version: Int) { plan(id: "${PLAN}", version: $version) { version requestCount } }`;

async function timed<Value>(work: () => Promise<Value>): Promise<{ value: Value; seconds: number }> {
  const start = performance.now();
  return { value: await work(), seconds: (performance.now() - start) / 1000 };
}

const shown = (seconds: number): string => `${seconds.toFixed(2)} s`;

async function measureOpening(folder: string): Promise<void> {
  const { value: server, seconds: listening } = await timed(() => Server.start({ SATRN_DATA: folder }));
  const { seconds: opening } = await timed(() => server.ask(READ));
  report(
    'From the start of the API to the first answer about the plan',
    `${shown(listening)} to listen and ${shown(opening)} to open the plan`,
    'under 5 s',
    listening + opening < 5,
  );
  const times: number[] = [];
  for (let index = 1; index <= PAST_VERSIONS; index++) {
    // The golden ratio spreads the versions over the history, and over the distances from a snapshot.
    const version = Math.ceil(((index * 0.6180339887) % 1) * EVENTS);
    times.push((await timed(() => server.ask(READ, { version }))).seconds);
  }
  times.sort((a, b) => a - b);
  const slowest = times[times.length - 1];
  report(
    `Opening ${PAST_VERSIONS} past versions`,
    `median ${shown(times[PAST_VERSIONS / 2])}, slowest ${shown(slowest)}`,
    'under 1 s',
    slowest < 1,
  );
  await server.stop();
}

const folder = await mkdtemp(join(tmpdir(), 'satrn-bench-'));
const store = await openStore({ dataFolder: folder });
try {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
  console.log(
    `${EVENTS} events: ${EDITORS} people edit ${MODELS} models, with a request every ${REQUEST_EVERY} events`,
  );
  await writeLongPlan(store, PLAN, EVENTS);
  const states = new PlanStates(store, PLAN);
  const { seconds: cold } = await timed(() => states.current());
  console.log(`With every snapshot deleted, the plan opens in ${shown(cold)}.`);
  // A server's worker writes these as the plan grows.
  await states.saveSnapshots();

  const perEvent: number[] = [];
  for (const to of [EVENTS / 10, EVENTS].map(Math.round)) {
    const { value, seconds } = await timed(() => audit(store.stream(planStream(PLAN)).readSealed({ to })));
    if (!value.ok) throw new Error(`The audit failed: ${value.fault?.message}`);
    console.log(`An audit of ${value.version} events and ${value.repeated} decisions takes ${shown(seconds)}.`);
    perEvent.push(seconds / value.version);
  }
  const ratio = perEvent[1] / perEvent[0];
  report(
    'Auditing ten times the events',
    `${ratio.toFixed(2)} times the cost for each event`,
    'under 1.5',
    ratio < 1.5,
  );
  await measureOpening(folder);
} finally {
  await store.close();
  await rm(folder, { recursive: true, force: true });
}
