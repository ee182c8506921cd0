import { timelineToJson } from '#schema';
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
  const results = decideAll(plan, options);
  if (results.some(({ status }) => status !== 'scheduled')) process.exitCode = EXIT.no;
  if (options.json) printJson(timelineToJson(results));
  else print((await import('../terminal/timeline-table.js')).timelineTable(results, plan));
}
