import {
  type Activity,
  formatDuration,
  type Item,
  type Occurrence,
  type Performance,
  type Scenario,
  type Sequence,
} from '#schema';
import { checkRelation, countedByRule } from '../relations/relations.js';
import { contains, extent, lengthOf, same, within } from '../time/intervals.js';
import { intervalText, rangeText } from '../words.js';
import type { Placed, Reading } from './reading.js';
import { checkRepetition } from './repetition.js';
import { Scope } from './scope.js';

type ReadChild = (model: Activity | Sequence, record: Occurrence) => Placed | undefined;

export function readPerformance(
  reading: Reading,
  sequence: Sequence,
  record: Performance,
  readChild: ReadChild,
): Placed {
  const { id, start, end } = record;
  const span = { start, end };
  const placed: Placed = { id, model: sequence, start, end, record, span, pieces: [span], options: [] };
  checkDuration(reading, sequence, record);
  reading.footprint.showings.push({ start, end, by: id, sequence, window: windowOf(reading, sequence, record) });

  const scenario = sequence.scenarios.find(({ name }) => name === undefined || name === record.scenario);
  if (!scenario) {
    reading.report(id, 'scenario', `${id} follows none of the scenarios of ${sequence.name}`);
    return placed;
  }
  const occurrences = readItems(reading, scenario, record, readChild);
  const children = [...occurrences.values()].flat();
  if (children.length === 0) {
    reading.report(id, 'span', `${id} holds no task`);
    return placed;
  }
  const covered = extent(children.map((child) => child.span));
  if (!same(covered, span)) {
    reading.report(
      id,
      'span',
      `${id} is said to run ${intervalText(span)}, but its tasks run ${intervalText(covered)}`,
    );
  }

  const scope = new Scope(reading, id, sequence.name, scenario, occurrences);
  checkItems(scope, scenario);
  for (const relation of scenario.relations) checkRelation(scope, relation);

  const hooked = scenario.hook ? scope.of(scenario.hook) : [];
  const seen = hooked.length > 0 ? extent(hooked) : span;
  return { ...placed, start: seen.start, end: seen.end, options: children.flatMap((child) => child.options) };
}

function readItems(reading: Reading, scenario: Scenario, record: Performance, read: ReadChild): Map<Item, Placed[]> {
  const occurrences = new Map<Item, Placed[]>();
  const unread = new Set(record.items.keys());
  for (const item of scenario.items) {
    if (item.existing) continue;
    unread.delete(item.name);
    const records = record.items.get(item.name) ?? [];
    occurrences.set(
      item,
      records.map((child) => read(item.model, child)).filter((child) => child !== undefined),
    );
  }
  for (const name of unread) {
    if (record.items.get(name)?.length) {
      reading.report(record.id, 'item', `${record.id} schedules ${name}, which is not an item that it can schedule`);
    }
  }
  return occurrences;
}

function checkItems(scope: Scope, { items, relations }: Scenario): void {
  const counted = new Set(relations.map(countedByRule));
  const fragmentable = new Set(relations.filter(({ kind }) => kind === 'fragmentable').map((rule) => rule.items[0]));
  for (const item of items) {
    if (item.existing) continue;
    if (!counted.has(item)) checkRepetition(scope, item);
    if (fragmentable.has(item)) continue;
    for (const { id, pieces } of scope.of(item)) {
      if (pieces.length > 1) scope.report('fragmentable', `${id} is broken up, but is not fragmentable`, id);
    }
  }
}

function checkDuration({ report }: Reading, { duration }: Sequence, record: Performance): void {
  if (duration && !within(lengthOf(record), duration)) {
    const length = formatDuration(lengthOf(record));
    report(record.id, 'performance-duration', `${record.id} lasts ${length}, but must last ${rangeText(duration)}`);
  }
}

/** The position of the window that the performance counts against, if it names one. */
function windowOf({ report }: Reading, { name, windows }: Sequence, record: Performance): number | undefined {
  if (windows.length === 0) return undefined;
  const { id, window: position = -1 } = record;
  if (!Number.isInteger(position) || position < 0 || position >= windows.length) {
    report(id, 'window', `${id} names none of the windows of ${name}`);
    return undefined;
  }
  if (!contains(windows[position], record)) {
    const window = `window ${position} of ${name}, ${intervalText(windows[position])}`;
    report(id, 'window', `${id} runs ${intervalText(record)}, outside ${window}`);
  }
  return position;
}
