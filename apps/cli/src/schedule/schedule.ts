import { type Plan, type Result, timelineToJson } from '#schema';
import { EXIT } from '../exit.js';
import { loadPlan } from '../files.js';
import type { FileOptions } from '../options.js';
import { print, printJson } from '../output.js';
import { decideAll, type DecideAllOptions } from './decide.js';

export interface ScheduleOptions extends FileOptions, DecideAllOptions {
  json?: boolean;
}

const RESULTS_AT_ONCE = 500;

export async function schedulePlan(paths: string[], options: ScheduleOptions): Promise<void> {
  const { plan } = await loadPlan(paths, options);
  await printTimeline(decideAll(plan, options), plan, options);
}

/** The answer is no unless every request is scheduled. */
export async function printTimeline(results: Result[], plan: Plan, options: { json?: boolean }): Promise<void> {
  if (results.some(({ status }) => status !== 'scheduled')) process.exitCode = EXIT.no;
  if (options.json) printTimelineJson(results);
  else print((await import('../terminal/timeline-table.js')).timelineTable(results, plan));
}

/** A long timeline is written in parts, since the whole text would double the memory that the command needs. */
function printTimelineJson(results: readonly Result[]): void {
  if (process.stdout.isTTY || results.length <= RESULTS_AT_ONCE) return printJson(timelineToJson(results));
  for (let from = 0; from < results.length; from += RESULTS_AT_ONCE) {
    const { satrn, results: part } = timelineToJson(results.slice(from, from + RESULTS_AT_ONCE));
    process.stdout.write((from === 0 ? `{"satrn":${satrn},"results":[` : ',') + JSON.stringify(part).slice(1, -1));
  }
  print(']}');
}
