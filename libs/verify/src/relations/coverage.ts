import { type Coverage, formatDuration, type Interval } from '#schema';
import type { Instance } from '../placement/footprint.js';
import type { Scope } from '../placement/scope.js';
import { contains, lengthOf, neighbours, totalLength, within } from '../time/intervals.js';
import { amountText, rangeText } from '../words.js';

/** 100 percent, in millionths. */
const WHOLE = 100_000_000n;

export function checkCoverage(scope: Scope, rule: Coverage): void {
  const [a, b] = rule.items;
  const count = scope.of(a).length;
  const allowed = scope.present(b) ? { min: Math.min(1, a.count.min), max: rule.maxSegments } : { min: 0, max: 0 };
  if (!within(count, allowed)) {
    scope.report(
      'coverage',
      `${scope.id} has ${count} segments of ${a.name}, but must have ${rangeText(allowed, String)}`,
    );
  }
  for (const [segments, [covered]] of scope.sides(a, b)) checkSegments(scope, rule, segments, covered);
}

function checkSegments(scope: Scope, rule: Coverage, segments: readonly Instance[], covered: Interval): void {
  const { items, percent, minSegment, maxGap } = rule;
  const [a, b] = items;
  for (const segment of segments) {
    const { id } = segment;
    if (!contains(covered, segment)) scope.report('coverage', `${id} must lie inside ${b.name}`, id);
    if (lengthOf(segment) < minSegment)
      scope.report('coverage', `${id} must last at least ${formatDuration(minSegment)}`, id);
  }
  const spacing = { min: 0, max: maxGap };
  for (const [first, second] of neighbours(segments)) {
    if (within(second.start - first.end, spacing)) continue;
    scope.report('coverage', `${second.id} must start ${rangeText(spacing)} after ${first.id} ends`, second.id);
  }
  const [total, whole] = [totalLength(segments), lengthOf(covered)];
  if (BigInt(total) * WHOLE < percent * BigInt(whole)) {
    const share = `${formatDuration(total)} of the ${formatDuration(whole)} of ${b.name}`;
    scope.report('coverage', `in ${scope.id}, ${a.name} covers ${share}, which is under ${amountText(percent)}%`);
  }
}
