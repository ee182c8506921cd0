import type { Interval, Plan, Zone } from '../plan.js';
import type { Result, Task } from '../timeline.js';
import { formatDuration } from '../values/duration.js';
import { piecesOf, type Entry } from './entries.js';
import { selectTasks, type Selection } from './selection.js';
import { formatWall } from './wall.js';

export interface GanttOptions extends Selection {
  /** What each row is; by default an item of a request. */
  by?: 'request' | 'activity' | 'resource';
}

export interface Bar extends Interval {
  label: string;
  tip: string;
  /** The position of its activity among those shown. An event's instance has none. */
  colour?: number;
}

export interface GanttRow {
  label: string;
  /** The bars of one lane do not overlap. */
  lanes: Bar[][];
}

export interface Gantt extends Interval {
  title: string;
  zone: Zone;
  rows: GanttRow[];
  activities: string[];
}

/** Events are context. A plan with an event for each of a thousand passes would bury its tasks under them. */
const MOST_EVENT_ROWS = 20;

export function layOut(plan: Plan, results: readonly Result[], options: GanttOptions): Gantt {
  const { world } = plan;
  const tasks = selectTasks(plan, results, options);
  const start = options.from ?? tasks.at(0)?.occurrence.start ?? world.start;
  const last = tasks.reduce(
    (latest, { occurrence }) => Math.max(latest, occurrence.end),
    tasks.length > 0 ? start : world.end,
  );
  const end = Math.max(start + 1, options.until ?? last);
  const times = (each: Interval): string =>
    `${formatWall(each.start, world.zone)} to ${formatWall(each.end, world.zone)} (${formatDuration(each.end - each.start)})`;

  const eventRows = Array.from(world.events.size <= MOST_EVENT_ROWS ? world.events : [], ([name, instances]) => {
    const shown = instances.filter((each) => each.start <= end && each.end >= start);
    return {
      label: name,
      lanes: packed(shown.map((each) => ({ ...each, label: name, tip: `${name}\n${times(each)}` }))),
    };
  });

  const colours = new Map<string, number>();
  const groups = new Map<string, Bar[]>();
  for (const task of tasks) {
    const { id, model } = task.occurrence;
    if (!colours.has(model)) colours.set(model, colours.size);
    for (const label of rowsOf(task, options.by)) {
      const bars = groups.get(label) ?? [];
      for (const piece of piecesOf(task.occurrence)) {
        const tip = [model, id, times(piece), ...task.options].join('\n');
        bars.push({ start: piece.start, end: piece.end, label: model, tip, colour: colours.get(model) });
      }
      groups.set(label, bars);
    }
  }
  const order = new Map(results.map(({ request }, index) => [request, index]));
  const ranks = new Map(tasks.map((task) => [rowsOf(task, 'request')[0], order.get(task.request) ?? 0]));
  const labels = [...groups.keys()];
  if ((options.by ?? 'request') === 'request') labels.sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
  else labels.sort(new Intl.Collator('en', { numeric: true }).compare);
  const taskRows = labels.map((label) => ({ label, lanes: packed(groups.get(label) ?? []) }));

  const rows = [...eventRows.filter(({ lanes }) => lanes.length > 0), ...taskRows];
  const title = [plan.name ?? 'Timeline', options.resource].filter(Boolean).join(': ');
  return { title, start, end, zone: world.zone, rows, activities: [...colours.keys()] };
}

function rowsOf({ request, branch, occurrence, needs }: Entry<Task>, by: GanttOptions['by']): string[] {
  if (by === 'activity') return [occurrence.model];
  if (by !== 'resource') return [branch === undefined ? request : `${request} / ${branch}`];
  const held = needs.flatMap((need) =>
    need.kind === 'hold' ? need.resource : need.kind === 'equipment' ? need.equipment : [],
  );
  return held.length > 0 ? [...new Set(held)] : ['(holds nothing)'];
}

function packed(bars: readonly Bar[]): Bar[][] {
  const lanes: Bar[][] = [];
  for (const bar of bars.toSorted((a, b) => a.start - b.start)) {
    const free = lanes.find((lane) => lane[lane.length - 1].end <= bar.start);
    if (free) free.push(bar);
    else lanes.push([bar]);
  }
  return lanes;
}
