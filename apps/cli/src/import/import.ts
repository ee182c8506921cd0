import { FaultError, printDocument } from '#schema';
import { importIntervals, importRequests, type ImportTarget, type IntervalOptions } from '#schema/import';
import { CliError } from '../exit.js';
import { loadFile } from '../files.js';
import type { FileOptions } from '../options.js';
import { counted, print, tell } from '../output.js';

export interface ImportOptions extends FileOptions, IntervalOptions {
  event?: string;
  condition?: string;
  resource?: string;
  requests?: boolean;
  state?: string;
  stateColumn?: string;
  capacity?: string;
  capacityColumn?: string;
  default?: string;
  json?: boolean;
}

export async function importFile(path: string, options: ImportOptions): Promise<void> {
  const target = options.requests ? undefined : targetOf(options);
  const file = await loadFile(path, options);
  const outcome = await (target ? importIntervals(file, target, options) : importRequests(file, options));
  if (!outcome.ok) throw new FaultError(outcome.faults);
  print(printDocument(outcome.fragment, options.json ? 'json' : 'yaml'));
  tell(
    [`Read ${counted(outcome.count, target ? 'interval' : 'request')} from ${file.name}.`, ...outcome.notes].join('\n'),
  );
}

function targetOf(options: ImportOptions): ImportTarget {
  const { event, condition, resource, state, stateColumn, capacity, capacityColumn } = options;
  if (event !== undefined) return { kind: 'event', name: event };
  if (condition !== undefined)
    return { kind: 'condition', name: condition, state, stateColumn, default: options.default };
  if (resource !== undefined)
    return { kind: 'resource', name: resource, capacity, capacityColumn, default: options.default };
  throw new CliError('Say what to make of the file: --event NAME, --condition NAME, --resource NAME or --requests.');
}
