import { resourceUse, resourceUseToCsv, useTables } from '#schema/export';
import { planWithTimeline } from '../export/source.js';
import type { TimelineSourceOptions } from '../options.js';
import { print, printJson } from '../output.js';
import { table } from '../terminal/table.js';

export interface ReportOptions extends TimelineSourceOptions {
  json?: boolean;
  csv?: boolean;
}

export async function report(paths: string[], options: ReportOptions): Promise<void> {
  const { plan, results } = await planWithTimeline(paths, options);
  const use = resourceUse(plan, results);
  if (options.json) return printJson(use);
  if (options.csv) return print(resourceUseToCsv(use));
  const tables = useTables(use).map((rows) => table(rows, [...rows[0].keys()].slice(1)));
  print(tables.join('\n\n') || 'The plan has no resources or equipment.');
}
