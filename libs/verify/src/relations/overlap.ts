import type { Interval, Overlap, Range } from '#schema';
import type { Scope } from '../placement/scope.js';
import { extent, within } from '../time/intervals.js';
import { rangeText } from '../words.js';

export function overlaps(a: Interval, b: Interval, by: Range): boolean {
  return a.start <= b.start && a.end <= b.end && within(a.end - b.start, by);
}

export function checkOverlap(scope: Scope, { items: [a, b], by, either }: Overlap): void {
  for (const sides of scope.sides(a, b)) {
    const [first, second] = sides.map(extent);
    if (overlaps(first, second, by) || (either && overlaps(second, first, by))) continue;
    const duty = `must start and end no later than ${b.name} and overlap it by ${rangeText(by)}`;
    scope.report('overlap', `in ${scope.id}, ${a.name} ${duty}${either ? ', or the other way round' : ''}`);
  }
}
