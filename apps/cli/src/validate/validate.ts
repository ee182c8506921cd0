import { FaultError, readPlan } from '#schema';
import { loadFiles } from '../files.js';
import type { FileOptions } from '../options.js';
import { counted, print, printJson, tell } from '../output.js';

export interface ValidateOptions extends FileOptions {
  json?: boolean;
}

export async function validate(paths: string[], options: ValidateOptions): Promise<void> {
  const outcome = readPlan(await loadFiles(paths, options));
  if (options.json) printJson({ valid: outcome.ok, faults: outcome.ok ? [] : outcome.faults });
  if (!outcome.ok) throw new FaultError(outcome.faults);
  outcome.notes.forEach(tell);
  if (options.json) return;
  const { resources, events, equipment, activities, sequences, requests } = outcome.document;
  const contents = [
    counted(resources.length, 'resource'),
    counted(events.length, 'event'),
    counted(equipment.length, 'piece of equipment', 'pieces of equipment'),
    counted(activities.length, 'activity', 'activities'),
    counted(sequences.length, 'sequence'),
  ].filter((part) => !part.startsWith('0 '));
  print(`The plan is valid: ${[...contents, counted(requests.length, 'request')].join(', ')}.`);
}
