import { FaultError, quote } from '../fault.js';
import type { Instant, Plan } from '../plan.js';
import { nearestName } from '../suggest.js';
import type { Result, Task } from '../timeline.js';
import { tasksOf, type Entry } from './entries.js';

/** Which tasks to export; by default all. */
export interface Selection {
  /** Only those that use this resource or equipment, such as one crew member. */
  resource?: string;
  /** Only those that reach past this instant. */
  from?: Instant;
  /** Only those that start before this one. */
  until?: Instant;
}

/** The resources and equipment that a task holds, takes from or adds to. */
export function usedBy({ needs }: Entry): string[] {
  const names = needs.flatMap((need) => ('amount' in need ? need.resource : 'equipment' in need ? need.equipment : []));
  return [...new Set(names)];
}

/** In order of time. It throws a `FaultError` if the plan has no such resource. */
export function selectTasks(plan: Plan, results: readonly Result[], selection: Selection): Entry<Task>[] {
  const { from = -Infinity, until = Infinity } = selection;
  const resource = selection.resource?.normalize('NFC');
  const usable = [...plan.world.resources.values()].filter(({ kind }) => kind !== 'condition');
  const names = [...usable.map(({ name }) => name), ...plan.world.equipment.keys()];
  if (resource !== undefined && !names.includes(resource)) {
    const message = `There is no resource or equipment named ${quote(resource)} for tasks to use.`;
    throw new FaultError([{ code: 'unknown-name', message, path: [], suggestion: nearestName(resource, names) }]);
  }
  return tasksOf(plan, results)
    .filter(({ occurrence: { start, end } }) => start < until && (end > from || start >= from))
    .filter((task) => resource === undefined || usedBy(task).includes(resource))
    .sort((a, b) => a.occurrence.start - b.occurrence.start);
}
