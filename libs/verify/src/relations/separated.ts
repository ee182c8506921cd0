import { formatDuration, type Interval, type Range, type Separated } from '#schema';
import type { Scope, Sides } from '../placement/scope.js';
import { gapBetween, lengthOf, within } from '../time/intervals.js';
import { rangeText } from '../words.js';
import { checkFilling } from './filling.js';

export function checkSeparated(scope: Scope, { items, separation, standby }: Separated): void {
  const applications = items.flatMap((a, index) => items.slice(index + 1).flatMap((b) => scope.sides(a, b)));
  for (const sides of applications) checkApart(scope, sides, separation);
  if (!standby) return;
  const waits = applications.flatMap(([ours, theirs]) => ours.flatMap((a) => theirs.map((b) => waitBetween(a, b))));
  checkFilling(scope, 'standby', standby, waits);
}

function checkApart(scope: Scope, [ours, theirs]: Sides, separation: Range): void {
  for (const a of ours) {
    const b = theirs.find((other) => !within(lengthOf(waitBetween(a, other)), separation));
    if (!b) continue;
    const gap = lengthOf(waitBetween(a, b));
    const found = gap < 0 ? 'overlap' : `are ${formatDuration(gap)} apart`;
    scope.report('separated', `${a.id} and ${b.id} ${found}, but must be ${rangeText(separation)} apart`);
  }
}

/** From the earlier's end to the later's start. */
function waitBetween(a: Interval, b: Interval): Interval {
  return b.start - a.end >= a.start - b.end ? gapBetween(a, b) : gapBetween(b, a);
}
