import type { Activity, Amount, Requirement } from '#schema';

type Group = Extract<Requirement, { kind: 'oneOf' }>;

/** One way through an activity's groups: the options that it takes, and all that it then needs. */
export interface Way {
  readonly picks: readonly (readonly [group: Group, option: number])[];
  readonly needs: readonly Requirement[];
}

const MOST_WAYS = 64;

/** Every way to meet the activity's requirements, or null if there are too many to list. */
export function waysOf({ requires }: Activity): Way[] | null {
  return through(requires, [{ picks: [], needs: [] }]);
}

function through(requires: readonly Requirement[], begun: Way[] | null): Way[] | null {
  let ways = begun;
  for (const requirement of requires) {
    if (ways === null) break;
    if (requirement.kind === 'oneOf') ways = fork(requirement, ways);
    else if (requirement.kind === 'allOf') ways = through(requirement.requires, ways);
    else {
      ways = ways.map(({ picks, needs }) => ({ picks, needs: [...needs, requirement] }));
      if (requirement.kind === 'equipment') ways = through(requirement.requires, ways);
    }
  }
  return ways;
}

function fork(group: Group, begun: readonly Way[]): Way[] | null {
  const ways: Way[] = [];
  for (const [index, option] of group.requires.entries()) {
    const taken = begun.map(({ picks, needs }): Way => ({ picks: [...picks, [group, index]], needs }));
    const more = through([option], taken);
    if (more === null || ways.push(...more) > MOST_WAYS) return null;
  }
  return ways;
}

export function lengthOf({ needs }: Way): number {
  return Math.max(0, ...needs.map((need) => (need.kind === 'duration' ? (need.length.min ?? 0) : 0)));
}

export function amountOf({ needs }: Way, resource: string): Amount {
  return needs.reduce(
    (sum, need) => (need.kind === 'hold' && need.resource === resource ? sum + need.amount : sum),
    0n,
  );
}

/** The option that it takes in the group of this name, if it meets one. */
export function pickIn({ picks }: Way, name: string): Way['picks'][number] | undefined {
  return picks.find(([group]) => group.name === name);
}
