import type { Activity, Requirement, Scenario, Sequence } from '#schema';
import { MOST_TASKS } from '../options.js';

/** No task of this activity is shorter. It looks no deeper than the requirements that always hold. */
export function shortestOf(model: Activity | Sequence): number {
  const least = (requires: readonly Requirement[]): number =>
    requires.reduce((most, each) => (each.kind === 'duration' ? Math.max(most, each.length.min ?? 0) : most), 0);
  return model.kind === 'activity' ? least(model.requires) : 0;
}

/** The most tasks that one occurrence could have, over all its scenarios. The count stops growing well past the limit. */
export function mostTasksOf(model: Activity | Sequence, known = new Map<Sequence, number>()): number {
  if (model.kind === 'activity') return 1;
  let count = known.get(model);
  if (count === undefined) {
    count = model.scenarios.reduce((sum, scenario) => sum + tasksIn(scenario, known), 0);
    known.set(model, (count = Math.min(count, MOST_TASKS ** 3)));
  }
  return count;
}

function tasksIn({ items, relations }: Scenario, known: Map<Sequence, number>): number {
  let count = 0;
  for (const item of items) if (!item.existing) count += item.count.max * mostTasksOf(item.model, known);
  for (const relation of relations) {
    if (relation.kind === 'coverage') {
      count += (relation.maxSegments - 1) * mostTasksOf(relation.items[0].model, known);
    } else if (relation.kind === 'fragmentable' && relation.filler !== undefined) {
      count += relation.items[0].count.max * (relation.maxFragments - 1) * mostTasksOf(relation.filler.model, known);
    }
  }
  return count;
}
