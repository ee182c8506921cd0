import type { ScheduledItem, Separated, Sequential } from '#schema';
import type { Rule } from '../../core/explanation.js';
import type { Lit } from '../../core/variables.js';
import { fill } from '../items.js';
import type { Edges } from '../site.js';
import type { Stage } from '../stage.js';

/** If the guard is true, `second` follows `first`. */
export interface Wait {
  readonly guard: Lit;
  readonly first: Edges;
  readonly second: Edges;
}

export function shapeStandby(stage: Stage, { standby }: Sequential | Separated): void {
  if (standby !== undefined) stage.shape(standby).fillsGaps = true;
}

/** The item fills the wait if that has a length. At most one of the waits applies. */
export function standBy(stage: Stage, item: ScheduledItem, waits: readonly Wait[], rule: Rule): void {
  const { problem } = stage.compilation;
  const gaps = waits.map(({ guard, first, second }) => {
    const [start, end] = [first.end(true), second.start(true)];
    const present = problem.flag();
    problem.implies(present, guard, null);
    problem.precede(start, end, 1, present, rule);
    problem.precede(end, start, 0, problem.and(guard, present.not), rule);
    return { present, start, end };
  });
  fill(stage, item, gaps, rule);
}
