import { formatDuration, type Interval, type Sequential } from '#schema';
import type { Scope } from '../placement/scope.js';
import { extent, gapBetween, lengthOf, neighbours, within } from '../time/intervals.js';
import { rangeText } from '../words.js';
import { checkFilling } from './filling.js';

export function checkSequential(scope: Scope, { items, separation, standby }: Sequential): void {
  const waits: Interval[] = [];
  for (const [a, b] of neighbours(items.filter((item) => scope.present(item)))) {
    for (const [first, second] of scope.sides(a, b)) {
      const wait = gapBetween(extent(first), extent(second));
      waits.push(wait);
      if (within(lengthOf(wait), separation)) continue;
      const gap = `${b.name} starts ${formatDuration(lengthOf(wait))} after ${a.name} ends`;
      scope.report('sequential', `in ${scope.id}, ${gap}, but the gap must be ${rangeText(separation)}`);
    }
  }
  checkFilling(scope, 'standby', standby, waits);
}
