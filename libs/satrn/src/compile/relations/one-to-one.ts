import type { OneToOne } from '#schema';
import type { Rule } from '../../core/explanation.js';
import { fixedPoint, pointOf } from '../../core/points.js';
import type { Problem } from '../../core/problem.js';
import { ensure } from '../../ledger/ledger.js';
import { Steps } from '../../ledger/steps.js';
import { type Hold, Sharing } from '../../loader/sharing.js';
import { Pool } from '../existing.js';
import type { Stage } from '../stage.js';

/** The instances that are left for the items of one name, in all performances of a sequence, and who picks from them. */
export interface Picks {
  readonly pool: Pool;
  readonly holds: Hold[];
}

function picksOf({ compilation, site }: Stage, { items: [item, existing] }: OneToOne): Picks {
  const { ledger } = compilation;
  const key = JSON.stringify([site.model.name, item.name, existing.model.kind, existing.model.name]);
  return ensure((compilation.picks ??= new Map<string, Picks>()), key, () => {
    const taken = new Set(
      ledger
        .register(site.model)
        .pickedBy(item.name)
        .all()
        .map(({ id }) => id),
    );
    return {
      pool: new Pool(
        ledger
          .register(existing.model)
          .instances.all()
          .filter(({ id }) => !taken.has(id)),
      ),
      holds: [],
    };
  });
}

export function shapeOneToOne(stage: Stage, relation: OneToOne): void {
  (stage.shape(relation.items[0]).pools ??= new Map()).set(relation.items[1], picksOf(stage, relation).pool);
}

export function compileOneToOne(stage: Stage, relation: OneToOne, rule: Rule): void {
  const [item, existing] = relation.items;
  const { pool, holds } = picksOf(stage, relation);
  for (const [position, node] of stage.of(item).parts.entries()) {
    const { present } = node;
    const instance = stage.bind(node, item, existing, true, stage.guard);
    if (!instance.require(present)) continue;
    if (position >= pool.instances.length) stage.compilation.problem.clause([present.not], rule);
    const [start, end] = [pointOf(instance.index), pointOf(instance.index, 1)];
    holds.push({ guard: present, start, end, length: fixedPoint(1), demand: 1, rule });
  }
}

/** Each pick holds its position in the pool, as a task would hold a second of a single unit. */
export function keepPicksApart(problem: Problem, { pool, holds }: Picks): void {
  const count = pool.instances.length;
  if (holds.length > 1) new Sharing(problem, new Steps(1, count), holds, { start: 0, end: count });
}
