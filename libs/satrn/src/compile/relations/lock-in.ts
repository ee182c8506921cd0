import type { LockIn } from '#schema';
import { Rule } from '../../core/explanation.js';
import { Wish } from '../../core/goals.js';
import type { Problem } from '../../core/problem.js';
import { type Lit, TRUE } from '../../core/variables.js';
import { choose } from '../../primitives/choice.js';
import type { Site } from '../site.js';
import type { Stage } from '../stage.js';

/** One choice, which every group of its name follows in the tasks of the locked items. */
export interface Lock {
  readonly group: string;
  readonly rule: Rule;
  picks: readonly Lit[] | null;
  /** The guard and layer under which its options were last wished for. */
  wished: [guard: Lit, layer: number] | null;
}

export function shapeLockIn(stage: Stage, relation: LockIn): void {
  const rule = new Rule({ kind: 'relation', site: stage.site, relation });
  const lock: Lock = { group: relation.group, rule, picks: null, wished: null };
  for (const item of relation.items) (stage.shape(item).locks ??= []).push(lock);
}

/** The options of a named group that is met if the guard is true, or null if no lock holds it. */
export function lockedOptions(
  problem: Problem,
  site: Site,
  name: string,
  count: number,
  guard: Lit,
  closed?: readonly boolean[],
): Lit[] | null {
  let options: Lit[] | null = null;
  for (const lock of site.locks) {
    if (lock.group !== name) continue;
    const picks = (lock.picks ??= choose(problem, count, TRUE, lock.rule, closed));
    if (options !== null) {
      options.forEach((option, i) => problem.implies(option, picks[i], lock.rule));
      continue;
    }
    options = picks.map((pick) => problem.and(guard, pick));
    if (lock.wished?.[0] === guard && lock.wished[1] === site.layer) continue;
    lock.wished = [guard, site.layer];
    problem.prefer(site, Wish.Option, picks, guard);
  }
  return options;
}
