import { type Plan, type Result, timelineToJson } from '#schema';
import { EXIT } from '../exit.js';
import { loadPlan } from '../files.js';
import type { FileOptions } from '../options.js';
import { print, printJson } from '../output.js';
import { decideAll, type DecideAllOptions } from './decide.js';

export interface ScheduleOptions extends FileOptions, DecideAllOptions {
  json?: boolean;
}

export async function schedulePlan(paths: string[], options: ScheduleOptions): Promise<void> {
  const { plan } = await loadPlan(paths, options);
  await printTimeline(decideAll(plan, options), plan, options);
}

/** The answer is no unless every request is scheduled. */
export async function printTimeline(results: Result[], plan: Plan, options: { json?: boolean }): Promise<void> {
  if (results.some(({ status }) => status !== 'scheduled')) process.exitCode = EXIT.no;
  if (options.json) printJson(timelineToJson(results));
  else print((await import('../terminal/timeline-table.js')).timelineTable(results, plan));
}
