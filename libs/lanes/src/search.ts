import { isBetter, type OptimizeInput, type Score } from '#satrn';
import type { Result } from '#schema';
import { Lane } from './lane.js';
import type { Leg, Standing } from './messages.js';

/** The shares of a run at which all lanes go on from the best timeline that any has. */
const MEETINGS = [0.5, 0.7, 0.85, 0.95];
/** The most of a run that is kept back for answering every request at the end. */
const MOST_RESERVED = 0.25;

/** The result depends on the number of lanes, so a run that is counted in steps does not take it from the machine. */
export const REPRODUCIBLE_LANES = 2;

export interface SearchProgress {
  /** From 0 to 1. */
  share: number;
  /** Of all lanes together. */
  steps: number;
  /** Of the timeline that the search began with. */
  baseline: Score;
  best: Score;
}

export interface SearchOptions {
  /** The steps of each lane, or the value of `performance.now()` by which to have the results. */
  limit: { steps: number } | { deadline: number };
  lanes: number;
  /** Ends the search early, with the best so far. */
  signal?: AbortSignal;
  onProgress?: (progress: SearchProgress) => void;
  /** Lets other work of this machine go first. */
  background?: boolean;
  /** For each lane. */
  memoryMegabytes?: number;
}

export interface Found extends SearchProgress {
  /** For the requests that may move, valid one after another. */
  results: Result[];
}

/** Runs the optimiser on several threads, each with a seed of its own. The calling thread stays free. */
export async function search(input: OptimizeInput, options: SearchOptions): Promise<Found> {
  const { limit, signal, onProgress, background = false } = options;
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const halt = (): void => void Atomics.store(stop, 0, 1);
  const world = { ...input.world, zone: input.world.zone.name };
  let standings: Standing[] = [];
  let baseline: Score;

  const leader = (): number =>
    standings.reduce(
      (best, { score }, lane) => (isBetter(input.objective, score, standings[best].score) ? lane : best),
      0,
    );
  const progress = (): SearchProgress => ({
    share: Math.min(...standings.map(({ share }) => share)),
    steps: standings.reduce((sum, { steps }) => sum + steps, 0),
    baseline,
    best: standings[leader()].score,
  });
  const lanes = Array.from({ length: options.lanes }, (_, lane) => {
    const data = { input: { ...input, world, seed: input.seed + lane }, stop, background };
    return new Lane(data, options.memoryMegabytes, (standing) => {
      standings[lane] = standing;
      onProgress?.(progress());
    });
  });

  signal?.addEventListener('abort', halt);
  try {
    const openings = await Promise.all(lanes.map((lane) => lane.call('open')));
    baseline = openings[0].score;
    standings = openings.map(({ score }) => ({ share: 0, steps: 0, score }));
    onProgress?.(progress());
    const legOf = 'steps' in limit ? legsOfSteps(limit.steps) : legsUntil(limit.deadline, openings[0].milliseconds);
    for (const [index, to] of [...MEETINGS, 1].entries()) {
      if (signal?.aborted || input.requests.length === 0) break;
      const { best } = progress();
      const behind = lanes.filter((_, lane) => isBetter(input.objective, best, standings[lane].score));
      await follow(lanes[leader()], behind);
      const leg = legOf(MEETINGS[index - 1] ?? 0, to);
      standings = await Promise.all(lanes.map((lane) => lane.call('run', leg)));
      onProgress?.(progress());
    }
    const { results, score } = await lanes[leader()].call('results');
    return { ...progress(), best: score, results };
  } finally {
    signal?.removeEventListener('abort', halt);
    await Promise.all(lanes.map((lane) => lane.close()));
  }
}

async function follow(leader: Lane, behind: readonly Lane[]): Promise<void> {
  if (behind.length === 0) return;
  const placements = await leader.call('placements');
  await Promise.all(behind.map((lane) => lane.call('adopt', placements)));
}

type Legs = (from: number, to: number) => Leg;

function legsOfSteps(steps: number): Legs {
  return (from, to) => ({ from, to, steps: Math.round(steps * to) - Math.round(steps * from) });
}

/** The results at the end take about as long as the first timeline did. */
function legsUntil(deadline: number, openingMilliseconds: number): Legs {
  const began = performance.now();
  const left = deadline - began;
  const length = left - Math.min(openingMilliseconds, left * MOST_RESERVED);
  return (from, to) => ({ from, to, milliseconds: began + length * to - performance.now() });
}
