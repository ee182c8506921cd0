import { extname } from 'node:path';
import { parseInstant, type Instant, type Zone } from '#schema';
import { timelineToCsv, timelineToHtml, timelineToIcs, timelineToSvg, type GanttOptions } from '#schema/export';
import { CliError } from '../exit.js';
import { saveFile } from '../files.js';
import type { TimelineSourceOptions } from '../options.js';
import { print } from '../output.js';
import { planWithTimeline } from './source.js';

export interface ExportOptions extends TimelineSourceOptions, Pick<GanttOptions, 'by' | 'resource'> {
  format?: string;
  output?: string;
  from?: string;
  until?: string;
}

const WRITERS = new Map([
  ['csv', timelineToCsv],
  ['ics', timelineToIcs],
  ['html', timelineToHtml],
  ['svg', timelineToSvg],
]);

export async function exportTimeline(paths: string[], options: ExportOptions): Promise<void> {
  const write = WRITERS.get(
    options.format ??
      extname(options.output ?? '')
        .slice(1)
        .toLowerCase(),
  );
  if (!write)
    throw new CliError('Say what to write, with --format csv, ics, html or svg, or with such a file as --output.');
  const { plan, results } = await planWithTimeline(paths, options);
  const [from, until] = [options.from, options.until].map((text) => instantOf(text, plan.world.zone));
  if (from !== undefined && until !== undefined && until <= from) throw new CliError('--until must be after --from.');
  const selection: GanttOptions = { resource: options.resource, by: options.by, from, until };
  const text = write(plan, results, selection);
  if (options.output === undefined) print(text);
  else await saveFile(options.output, text);
}

function instantOf(text: string | undefined, zone: Zone): Instant | undefined {
  const instant = text === undefined ? undefined : parseInstant(text, zone);
  if (text === undefined || instant !== undefined) return instant;
  throw new CliError(`${JSON.stringify(text)} is not a date and time, such as 2027-03-01T08:00:00Z.`);
}
