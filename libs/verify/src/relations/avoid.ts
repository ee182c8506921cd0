import type { Avoid } from '#schema';
import type { Scope } from '../placement/scope.js';

/** The rule binds later requests too, so it goes into the footprint and is judged against the timeline. */
export function checkAvoid(scope: Scope, { items: [item, { model }], before, after }: Avoid): void {
  for (const { id, start, end } of scope.of(item)) {
    scope.reading.footprint.keepOuts.push({ start: start - after, end: end + before, by: id, model });
  }
}
