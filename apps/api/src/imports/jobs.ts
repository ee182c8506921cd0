/** This runs in the workshop, as a small file can take long to read: a packed workbook, or a calendar that recurs. */
import { refuseAsInvalid } from '#domain';
import { formatFault, type SourceFile } from '#schema';
import type { Imported, ImportTarget, IntervalOptions } from '#schema/import';
import type { Bench } from '../workshop/bench.js';

const MOST_FAULTS = 1000;

export interface TableOrder {
  file: SourceFile;
  /** Without one, the rows are requests. */
  target?: ImportTarget;
  options: IntervalOptions;
}

export async function readTable(_: Bench, { file, target, options }: TableOrder): Promise<Imported> {
  // Few workers ever need the readers, so none waits for them as it starts.
  const { importIntervals, importRequests } = await import('#schema/import');
  const outcome = await (target ? importIntervals(file, target, options) : importRequests(file, options));
  if (!outcome.ok) refuseAsInvalid(formatFault(outcome.faults[0]), outcome.faults.slice(0, MOST_FAULTS));
  return outcome;
}
