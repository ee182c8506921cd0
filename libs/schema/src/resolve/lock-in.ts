import { listed, quote } from '../fault.js';
import type { Activity, Requirement, ScheduledItem, Sequence } from '../plan.js';
import { UNRESOLVED } from './items.js';
import type { Site } from './site.js';

type Node = Activity | Sequence | readonly Requirement[];

/** The sizes of the named `oneOf` groups in some models, at any depth. Each shared model or mode is visited once. */
function groupsIn(items: readonly ScheduledItem[]): { sizes: Map<string, Set<number>>; complete: boolean } {
  const sizes = new Map<string, Set<number>>();
  const nodes = new Set<Node>(items.map((item) => item.model));
  for (const node of nodes) {
    if (!('kind' in node)) {
      for (const requirement of node) {
        if ('requires' in requirement) nodes.add(requirement.requires);
        if (requirement.kind !== 'oneOf' || requirement.name === undefined) continue;
        sizes.set(
          requirement.name,
          (sizes.get(requirement.name) ?? new Set<number>()).add(requirement.requires.length),
        );
      }
    } else if (node.kind === 'activity') nodes.add(node.requires);
    else for (const item of node.scenarios.flatMap(({ items }) => items)) if (!item.existing) nodes.add(item.model);
  }
  return { sizes, complete: !nodes.has(UNRESOLVED) };
}

export function checkLockIn(items: readonly ScheduledItem[], group: string, site: Site): void {
  const { sizes, complete } = groupsIn(items);
  const found = [...(sizes.get(group) ?? [])].sort((a, b) => a - b);
  if (found.length === 0 && complete) site.unknown('oneOf group in these items', group, sizes.keys());
  if (found.length > 1) {
    const counts = listed(found.map(String), 'and');
    site.report(
      'conflict',
      `The groups named ${quote(group)} have ${counts} options, but lock-in needs them all of one size.`,
    );
  }
}
