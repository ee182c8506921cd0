import { availableParallelism } from 'node:os';
import { faultOfGoal, REPRODUCIBLE_LANES, search, type SearchProgress } from '#lanes';
import { formatInstant } from '#schema';
import { CliError } from '../exit.js';
import { loadPlan } from '../files.js';
import { printTimeline } from '../schedule/schedule.js';
import { printable } from '../terminal/printable.js';
import type { OptimizeOptions } from './command.js';
import { catchInterrupt } from './interrupt.js';
import { Meter, type Score, type SearchState } from './meter.js';

function stateOf({ share, steps, baseline, best }: SearchProgress): SearchState {
  const spelled = ({ end, ...score }: SearchProgress['best']): Score => ({
    ...score,
    end: end === null ? null : formatInstant(end),
  });
  return { share, steps, baseline: spelled(baseline), best: spelled(best) };
}

export async function optimizeFiles(paths: string[], options: OptimizeOptions): Promise<void> {
  const { goal: objective, seed, steps, seconds = 0, workers } = options;
  const { plan } = await loadPlan(paths, options);
  const { world, requests } = plan;
  const fault = faultOfGoal(objective, world);
  if (fault) throw new CliError(printable(fault));

  const meter = new Meter(objective);
  const found = await search(
    { world, requests, objective, seed },
    {
      // `performance.now()` counts from the start of the process.
      limit: steps === undefined ? { deadline: seconds * 1000 } : { steps },
      lanes: workers ?? (steps === undefined ? availableParallelism() : REPRODUCIBLE_LANES),
      signal: catchInterrupt(),
      onProgress: (progress) => meter.update(stateOf(progress)),
    },
  );
  meter.finish(stateOf(found));
  await printTimeline(found.results, plan, options);
}
