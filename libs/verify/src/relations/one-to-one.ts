import type { OneToOne } from '#schema';
import type { Scope } from '../placement/scope.js';

/** The rule spans performances, so each pick goes into the footprint and is judged against the timeline. */
export function checkOneToOne(scope: Scope, { items: [item, existing] }: OneToOne): void {
  for (const placed of scope.of(item)) {
    const instance = scope.boundInstance(placed, existing);
    if (!instance) continue;
    scope.reading.footprint.picks.push({
      by: placed.id,
      sequence: scope.sequence,
      item: item.name,
      instance: instance.id,
    });
  }
}
