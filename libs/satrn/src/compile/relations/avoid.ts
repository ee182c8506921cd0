import type { Avoid } from '#schema';
import type { Rule } from '../../core/explanation.js';
import { SpanObstacles } from '../../ledger/obstacles.js';
import type { Stage } from '../stage.js';

/** Keeps clear of earlier instances. Booking the placement is what keeps later ones away. */
export function compileAvoid(stage: Stage, { items: [item, avoided], before, after }: Avoid, rule: Rule): void {
  const { compilation } = stage;
  const { instances } = compilation.ledger.register(avoided.model);
  if (instances.size === 0) return;
  const obstacles = new SpanObstacles(instances, before, after);
  for (const { edges, present } of stage.of(item).parts) compilation.keepClear(edges, present, obstacles, rule);
}
