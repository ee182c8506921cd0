import type { Problem } from '../core/problem.js';
import { commonFactor, type View } from '../core/variables.js';

/**
 * If every time in a problem is a multiple of one grain (whole minutes, say), rounding each point of a placement down
 * to that grain gives a placement that is no worse. The search then need not refute the seconds between, and its
 * effort does not depend on the unit of time. This must run before anything is learnt.
 */
export function coarsen(problem: Problem): void {
  const { times, checks, store } = problem;
  let grain = 0;
  const add = (view: View): void => {
    grain = commonFactor(grain, view.initial);
    for (let change = view.last; change !== null; change = change.previous) grain = commonFactor(grain, change.bound);
    for (let arc = view.arcs; arc !== null; arc = arc.nextFrom) grain = commonFactor(grain, arc.gap);
    for (let arc = view.weighted; arc !== null; arc = arc.nextWeighted) grain = commonFactor(grain, arc.gap);
    for (const first of [view.readers, view.loaders]) {
      for (let reader = first; reader !== null && grain !== 1; reader = reader.next) {
        grain = reader.propagator.grain?.(grain) ?? 1;
      }
    }
  };
  if (problem.sums !== null) return;
  for (const view of times) {
    // A literal's two sides are one second apart.
    if (view.lits !== null || grain === 1) return;
    add(view);
    add(view.neg);
    store.steps += 4;
  }
  for (const check of checks) if (grain !== 1) grain = check.grain?.(grain) ?? 1;
  if (grain > 1) for (const view of times) view.grain = view.neg.grain = grain;
}
