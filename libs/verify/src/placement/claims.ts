import type { Interval, Requirement, Resource, Task, World } from '#schema';
import type { Reading } from './reading.js';

/** A requirement that bears on something which requests share. */
export type Use = Exclude<Requirement, { kind: 'duration' | 'allOf' | 'oneOf' }>;

/** One piece of equipment, in the millionths in which amounts are counted. */
export const UNIT = 1_000_000n;

const RESOURCE_KINDS: Record<Exclude<Use['kind'], 'equipment'>, Resource['kind']> = {
  hold: 'nondepletable',
  take: 'depletable',
  drain: 'depletable',
  produce: 'depletable',
  require: 'condition',
  avoid: 'condition',
  induce: 'condition',
};

/** Adds one requirement of a task to the footprint. `running` is when the task runs: never, for a milestone. */
export function claim({ world, footprint, report }: Reading, use: Use, task: Task, running: readonly Interval[]): void {
  const by = task.id;
  const missing = missingFrom(world, use);
  if (missing) return report(by, 'undefined', `${by} needs ${missing}, which the plan does not have`);
  if (use.kind === 'take' || use.kind === 'produce') {
    const start = use.kind === 'take' ? task.start : task.end;
    footprint.flows.push({ start, end: start + 1, by, kind: use.kind, name: use.resource, amount: use.amount });
    return;
  }
  for (const { start, end } of running) {
    switch (use.kind) {
      case 'equipment':
        footprint.equipmentHolds.push({ start, end, by, name: use.equipment, amount: UNIT });
        break;
      case 'hold':
        footprint.resourceHolds.push({ start, end, by, name: use.resource, amount: use.amount });
        break;
      case 'drain':
        footprint.flows.push({ start, end, by, kind: use.kind, name: use.resource, amount: use.amount });
        break;
      case 'induce':
        footprint.induced.push({ start, end, by, name: use.resource, state: use.state });
        break;
      case 'require':
      case 'avoid':
        footprint.needs.push({ start, end, by, kind: use.kind, name: use.resource, state: use.state });
    }
  }
}

/** A request keeps the models that it was made with, so the world may since have lost what they name. */
function missingFrom(world: World, use: Use): string | undefined {
  if (use.kind === 'equipment') return world.equipment.has(use.equipment) ? undefined : `equipment ${use.equipment}`;
  const resource = world.resources.get(use.resource);
  if (resource?.kind !== RESOURCE_KINDS[use.kind]) return `${RESOURCE_KINDS[use.kind]} ${use.resource}`;
  const lostState = use.kind === 'induce' && resource.kind === 'condition' && !resource.states.includes(use.state);
  return lostState ? `state ${use.state} of ${use.resource}` : undefined;
}
