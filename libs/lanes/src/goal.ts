import type { Objective } from '#satrn';
import type { World } from '#schema';

/** Says what is wrong with a goal in a world, if anything. */
export function faultOfGoal(objective: Objective, { resources }: World): string | undefined {
  if (objective.kind !== 'use') return undefined;
  const { resource: name } = objective;
  const kind = resources.get(name)?.kind;
  if (kind === 'nondepletable') return undefined;
  const fault = kind ? `"${name}" is a ${kind}, which no task holds.` : `There is no resource named "${name}".`;
  const held = [...resources.values()].filter((each) => each.kind === 'nondepletable').map((each) => each.name);
  const names = held.slice(0, 12).join(', ') + (held.length > 12 ? ', …' : '');
  return `${fault} The goal needs a nondepletable resource${held.length > 0 ? `: ${names}` : ', and the plan has none'}.`;
}
