import type { Interval, ScheduledItem } from '#schema';
import type { Scope } from '../placement/scope.js';
import { lengthOf, same } from '../time/intervals.js';
import { intervalText, listText } from '../words.js';

/** A standby or filler occurs once for each gap that has a length, and spans exactly that gap. */
export function checkFilling(
  scope: Scope,
  rule: 'standby' | 'filler',
  item: ScheduledItem | undefined,
  gaps: readonly Interval[],
): void {
  if (!item) return;
  const wanted = gaps.filter((gap) => lengthOf(gap) > 0);
  const found = scope.of(item);
  if (found.length === wanted.length && found.every(({ span }, index) => same(span, wanted[index]))) return;
  const duty = wanted.length > 0 ? `must run exactly ${listText(wanted.map(intervalText))}` : 'has no gap to fill';
  scope.report(rule, `in ${scope.id}, the ${rule} ${item.name} ${duty}`);
}
