import type { During } from '#schema';
import type { Instance } from '../placement/footprint.js';
import type { Scope } from '../placement/scope.js';
import { within } from '../time/intervals.js';
import { rangeText } from '../words.js';

export function checkDuring(scope: Scope, { items: [a, b], startSeparation, endSeparation, either }: During): void {
  const inside = (inner: Instance, outer: Instance): boolean =>
    within(inner.start - outer.start, startSeparation) && within(outer.end - inner.end, endSeparation);
  const strayOf = (inners: readonly Instance[], outers: readonly Instance[]): Instance | undefined =>
    inners.find((inner) => !outers.some((outer) => inside(inner, outer)));

  for (const [first, second] of scope.sides(a, b)) {
    const stray = strayOf(first, second);
    if (!stray || (either && !strayOf(second, first))) continue;
    const margins = `starting ${rangeText(startSeparation)} after it and ending ${rangeText(endSeparation)} before it`;
    const swapped = either ? ', or the other way round' : '';
    scope.report('during', `in ${scope.id}, ${stray.id} must lie inside ${b.name}, ${margins}${swapped}`);
  }
}
