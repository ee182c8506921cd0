import type { Activity, Occurrence, Request, Sequence } from '#schema';
import { contains } from '../time/intervals.js';
import { intervalText } from '../words.js';
import { modelKey } from './footprint.js';
import { readPerformance } from './performance.js';
import type { Placed, Reading } from './reading.js';
import { shapeFault } from './shape.js';
import { readTask } from './task.js';

/** Checks the rules that lie inside one request, and fills in the footprint for those that lie between requests. */
export function readPlacement(reading: Reading, request: Request, record: Occurrence): void {
  const placed = readOccurrence(reading, request.model, record);
  if (!placed) return;
  const { id, span } = placed;
  if (placed.pieces.length > 1) reading.report(id, 'fragmentable', `${id} is broken up, but is not fragmentable`);
  if (!contains(request.window, span)) {
    const window = intervalText(request.window);
    reading.report(id, 'request-window', `${id} runs ${intervalText(span)}, outside the request's window ${window}`);
  }
}

function readOccurrence(reading: Reading, model: Activity | Sequence, record: Occurrence): Placed | undefined {
  const fault = shapeFault(record);
  if (fault) {
    reading.report(undefined, 'shape', `an occurrence of ${modelKey(model)} ${fault}`);
    return undefined;
  }
  let placed: Placed | undefined;
  if (model.kind === 'activity' && record.kind === 'activity' && record.model === model.name) {
    placed = readTask(reading, model, record);
  } else if (model.kind === 'sequence' && record.kind === 'sequence' && record.model === model.name) {
    placed = readPerformance(reading, model, record, (inner, child) => readOccurrence(reading, inner, child));
  } else {
    reading.report(record.id, 'model', `${record.id} must be ${modelKey(model)}, not ${record.kind} ${record.model}`);
  }
  if (placed) reading.footprint.instances.push({ id: placed.id, model, start: placed.start, end: placed.end });
  return placed;
}
