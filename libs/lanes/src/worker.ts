/** The entry point of a lane's thread. */
import { getPriority, setPriority } from 'node:os';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Optimizer } from '#satrn';
import { UTC, zoneNamed } from '#schema';
import type { LaneCalls, LaneData, LaneMessage, Leg, Standing } from './messages.js';

const REPORT_MILLISECONDS = 100;
const BACKGROUND_NICENESS = 5;

const { input, stop, background } = workerData as LaneData;
const port = parentPort as MessagePort;
const send = (message: LaneMessage): void => port.postMessage(message);

const opened = performance.now();
const optimizer = new Optimizer({ ...input, world: { ...input.world, zone: zoneNamed(input.world.zone) ?? UTC } });
const milliseconds = performance.now() - opened;
let steps = 0;

// Only on Linux has a thread a priority of its own.
if (background && process.platform === 'linux') setPriority(Math.max(getPriority(), BACKGROUND_NICENESS));

/** A leg that is counted in steps reads the clock only to report, so it goes the same way on any machine. */
function run(leg: Leg): Standing {
  const began = performance.now();
  let reported = began;
  for (let taken = 0; ; taken++, steps++) {
    const now = performance.now();
    const [spent, allowed] = 'steps' in leg ? [taken, leg.steps] : [now - began, leg.milliseconds];
    if (spent >= allowed || optimizer.done) return { share: leg.to, steps, score: optimizer.score };
    const share = leg.from + ((leg.to - leg.from) * spent) / allowed;
    if (Atomics.load(stop, 0) !== 0) return { share, steps, score: optimizer.score };
    if (now - reported >= REPORT_MILLISECONDS) {
      send({ standing: { share, steps, score: optimizer.score } });
      reported = now;
    }
    optimizer.run(1, share);
  }
}

const calls: LaneCalls = {
  open: () => ({ score: optimizer.score, milliseconds }),
  run,
  placements: () => optimizer.placements(),
  adopt: (placements) => optimizer.adopt(placements),
  results: () => ({ results: optimizer.results(), score: optimizer.score }),
};

port.on('message', ([name, argument]: [keyof LaneCalls, never]) => send({ reply: calls[name](argument) }));
