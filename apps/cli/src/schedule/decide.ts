import { schedule } from '#satrn';
import type { Plan, Result } from '#schema';
import { Progress } from '../terminal/progress.js';

export interface DecideAllOptions {
  effort?: number;
  /** Keep each result's `effort`, and add its `milliseconds`. */
  stats?: boolean;
}

export function decideAll(plan: Plan, { effort, stats }: DecideAllOptions): Result[] {
  const progress = new Progress(plan.requests.length, 'requests');
  const results: Result[] = [];
  const decisions = schedule(plan, { effort });
  let began = performance.now();
  for (const result of decisions) {
    const milliseconds = Math.round((performance.now() - began) * 1000) / 1000;
    results.push(stats ? { ...result, milliseconds } : { ...result, effort: undefined });
    progress.update(results.length);
    began = performance.now();
  }
  progress.finish();
  return results;
}
