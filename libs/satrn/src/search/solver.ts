import { type Goal, isShape } from '../core/goals.js';
import type { Problem } from '../core/problem.js';
import { Improvement } from './improvement.js';
import { type Outcome, Search } from './search.js';

/** Steps for the dead ends of a descent. */
const DESCENT_STEPS = 30_000;

/**
 * Finds the placement that grants the problem's wishes best, or proves that there is none.
 *
 * It first descends greedily, which is exact and mostly enough. If that meets too many dead ends, it settles for any
 * placement: first by taking the tasks one at a time, then by following its conflicts. It then improves that one.
 */
export class Solver {
  private readonly search: Search;
  private stage: 'preferred' | 'stepwise' | 'exploring' = 'preferred';

  constructor(private readonly problem: Problem) {
    problem.goals.sort(byRank);
    this.search = new Search(problem);
  }

  /** Works until the store's steps pass `limit`. After `unknown` it may be called again; after `found`, read `value`s. */
  solve(limit: number): Outcome {
    const { search, problem } = this;
    const { store } = problem;
    search.limit = limit;
    if (this.stage === 'preferred') {
      const outcome = search.descend('preferred', DESCENT_STEPS);
      if (outcome !== 'unknown' || store.steps > limit) return outcome;
      this.stage = search.large || problem.goals.some(isShape) ? 'stepwise' : 'exploring';
    }
    let outcome: Outcome = 'unknown';
    if (this.stage === 'stepwise') {
      outcome = search.descend('stepwise', 4 * DESCENT_STEPS);
      if (store.steps <= limit) this.stage = 'exploring';
    }
    if (outcome === 'unknown' && this.stage === 'exploring') outcome = search.explore(limit, null);
    if (outcome === 'found') new Improvement(problem, search).run();
    return outcome;
  }
}

const byRank = (a: Goal, b: Goal): number => a.rank - b.rank;
