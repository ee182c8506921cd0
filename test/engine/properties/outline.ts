import type { Occurrence, World } from '#schema';

/** A placement in one line, in seconds from the plan's start. Bindings aside, equal placements have equal outlines. */
export function outline(world: World, occurrence: Occurrence): string {
  const times = ({ start, end }) => `${start - world.start}-${end - world.start}`;
  if (occurrence.kind === 'activity') {
    const pieces = occurrence.fragments?.length ? occurrence.fragments : [occurrence];
    return pieces.map(times).join('+') + (occurrence.choices.length > 0 ? ` [${occurrence.choices}]` : '');
  }
  const items = [...occurrence.items]
    .filter(([, list]) => list.length > 0)
    .map(([name, list]) => `${name}: ${list.map((child) => outline(world, child)).join(', ')}`);
  const window = occurrence.window === undefined ? [] : `window ${occurrence.window}`;
  return `{ ${[occurrence.scenario ?? [], window, items.sort()].flat().join('; ')} }`;
}
