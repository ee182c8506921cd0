import { formatDuration, type Fragmentable } from '#schema';
import type { Scope } from '../placement/scope.js';
import { gaps, lengthOf, within } from '../time/intervals.js';
import { rangeText } from '../words.js';
import { checkFilling } from './filling.js';

export function checkFragmentable(scope: Scope, rule: Fragmentable): void {
  const { items, maxFragments, minFragment, maxInterruption, filler } = rule;
  const broken = scope.of(items[0]).filter(({ pieces }) => pieces.length > 1);
  const interruption = { min: 1, max: maxInterruption };
  for (const { id, pieces } of broken) {
    if (pieces.length > maxFragments) {
      scope.report('fragmentable', `${id} has ${pieces.length} fragments, but may have at most ${maxFragments}`, id);
    }
    if (pieces.some((piece) => lengthOf(piece) < minFragment)) {
      scope.report('fragmentable', `each fragment of ${id} must last at least ${formatDuration(minFragment)}`, id);
    }
    if (gaps(pieces).some((gap) => !within(lengthOf(gap), interruption))) {
      scope.report('fragmentable', `each interruption of ${id} must last ${rangeText(interruption)}`, id);
    }
  }
  const interruptions = broken.flatMap(({ pieces }) => gaps(pieces));
  checkFilling(scope, 'filler', filler, interruptions);
}
