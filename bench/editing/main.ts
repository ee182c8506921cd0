/** `npm run bench:editing [-- SECONDS]` measures editing through the API. Every edit is durable before its reply. */
import { availableParallelism, cpus } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { createPlan, Editor } from './editor.js';
import { report } from '../report.js';
import { Server } from '../server.js';

const SECONDS = Number(process.argv[2] ?? 10);
const EDITORS = 50;
const SUBSCRIBERS = 200;
const EDITS_PER_SECOND = 100;
/** The two sides of a ratio take turns, so that a change in the machine's load falls on both. */
const ROUNDS = 9;
const WARM_UP_ROUNDS = 4;

function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

function joinAll(server: Server, plan: string, count: number, roleOf?: (index: number) => string): Promise<Editor[]> {
  return Promise.all(Array.from({ length: count }, (_, index) => Editor.join(server, plan, index, roleOf?.(index))));
}

interface Round {
  perSecond: number;
  /** The server's processor time for each, which other work on the machine hardly changes. */
  microseconds: number;
}

/** Has all the editors do something so many times, each waiting for its reply. */
async function timeRound(
  server: Server,
  editors: Editor[],
  times: number,
  act: (editor: Editor) => Promise<void>,
): Promise<Round> {
  const [used, start] = [await server.processorSeconds(), performance.now()];
  await Promise.all(
    editors.map(async (editor) => {
      for (let done = 0; done < times; done++) await act(editor);
    }),
  );
  const count = editors.length * times;
  const perSecond = (count * 1000) / (performance.now() - start);
  return { perSecond, microseconds: (((await server.processorSeconds()) - used) * 1e6) / count };
}

async function throughput(server: Server): Promise<void> {
  await createPlan(server, 'busy', 200);
  const editors = await joinAll(server, 'busy', EDITORS);
  const [pings, edits]: Round[][] = [[], []];
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    pings.push(await timeRound(server, editors, 4 * SECONDS, (editor) => editor.ping()));
    edits.push(await timeRound(server, editors, 4 * SECONDS, (editor) => editor.edit()));
  }
  const median = (rounds: Round[], key: keyof Round): number =>
    Math.round(
      percentile(
        rounds.slice(WARM_UP_ROUNDS).map((round) => round[key]),
        0.5,
      ),
    );
  const ratio = median(edits, 'perSecond') / median(pings, 'perSecond');
  const figures = [
    `${median(edits, 'perSecond')} edits a second, and ${median(pings, 'perSecond')} no-op mutations: a ratio of ${ratio.toFixed(2)}`,
    `the server's processor: ${median(edits, 'microseconds')} µs an edit, and ${median(pings, 'microseconds')} µs a no-op`,
  ];
  report(`${EDITORS} editors on one plan`, figures.join('\n  '), 'at least 0.5', ratio >= 0.5);
}

async function latency(server: Server): Promise<void> {
  await createPlan(server, 'watched', 200);
  const editors = await joinAll(server, 'watched', EDITORS);
  const watchers = await joinAll(server, 'watched', SUBSCRIBERS, (index) => (index % 2 ? 'AUDITOR' : 'TASK_EXPERT'));
  const { version } = (await server.ask<{ plan: { version: number } }>('{ plan(id: "watched") { version } }')).plan;

  // Hidden events have no command id, so an edit's time is found by its version, from a subscriber who sees all.
  const sentAt = new Map<string, number>();
  const commands = new Map<number, string>();
  const arrivals: { version: number; at: number }[] = [];
  type Update = { planUpdates: { events: { version: number; commandId: string | null }[] } };
  const query = `subscription { planUpdates(plan: "watched", after: ${version}) { version events { version type actor commandId data } } }`;
  const sockets = await Promise.all(
    watchers.map(({ token }) =>
      server.subscribe<Update>(query, token, ({ planUpdates }) => {
        const at = performance.now();
        for (const event of planUpdates.events) {
          arrivals.push({ version: event.version, at });
          if (event.commandId) commands.set(event.version, event.commandId);
        }
      }),
    ),
  );

  const [warmUp, total] = [2 * EDITS_PER_SECOND, (2 + SECONDS) * EDITS_PER_SECOND];
  const start = performance.now();
  await Promise.all(
    editors.map(async (editor, first) => {
      for (let index = first; index < total; index += EDITORS) {
        // The clock starts when an edit is due, so a server that falls behind is not excused by a client that waits.
        const due = start + (index * 1000) / EDITS_PER_SECOND;
        await setTimeout(Math.max(0, due - performance.now()));
        if (index >= warmUp) sentAt.set(`c${index}`, due);
        await editor.edit(`c${index}`);
      }
    }),
  );
  while (arrivals.length < total * SUBSCRIBERS) await setTimeout(50);
  for (const socket of sockets) socket.close();

  const delays = arrivals.flatMap((arrival) => {
    const sent = sentAt.get(commands.get(arrival.version) ?? '');
    return sent === undefined ? [] : arrival.at - sent;
  });
  const [median, p99] = [percentile(delays, 0.5), percentile(delays, 0.99)];
  const figures = `from edit to subscriber, over ${delays.length} deliveries: median ${median.toFixed(1)} ms, 99th percentile ${p99.toFixed(1)} ms`;
  report(`${EDITS_PER_SECOND} edits a second with ${SUBSCRIBERS} subscribers`, figures, 'under 100 ms', p99 < 100);
}

async function scale(server: Server): Promise<void> {
  const sides = [];
  for (const models of [10, 10_000]) {
    await createPlan(server, `size-${models}`, models);
    sides.push({ editor: await Editor.join(server, `size-${models}`, 0), total: 0 });
  }
  let count = 0;
  for (const end = performance.now() + SECONDS * 1000; performance.now() < end; count++) {
    for (const side of sides) {
      const start = performance.now();
      await side.editor.edit();
      side.total += performance.now() - start;
    }
  }
  const [small, large] = sides.map(({ total }) => total / count);
  const figures = `${large.toFixed(2)} ms among 10,000 models, and ${small.toFixed(2)} ms among 10: a ratio of ${(large / small).toFixed(2)}`;
  report('One edit', figures, 'at most 2', large / small <= 2);
}

console.log(
  `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}; clients and server on one machine`,
);
const server = await Server.start();
try {
  for (const measure of [throughput, latency, scale]) await measure(server);
} finally {
  await server.stop();
}
