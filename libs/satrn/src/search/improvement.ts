import { type Goal, isShape, isTime, Wish } from '../core/goals.js';
import type { Problem } from '../core/problem.js';
import type { Store } from '../core/store.js';
import { atLeast, roundUp, small, upper } from '../core/variables.js';
import type { Search } from './search.js';

/** Steps for one attempt to do better, for all attempts at what is scheduled and for how long, and for the rest. */
const ATTEMPT_STEPS = 30_000;
const SHAPE_STEPS = 4_000_000;
const DETAIL_STEPS = 20_000;
const FINISH_STEPS = 5_000;

/** Improves a placement wish by wish, in the order of preference, and never gives up what an earlier wish has won. */
export class Improvement {
  private readonly store: Store;

  constructor(
    private readonly problem: Problem,
    private readonly search: Search,
  ) {
    this.store = problem.store;
  }

  /** Starts from the candidate, and leaves the best placement as the candidate. */
  run(): void {
    const { store, search } = this;
    this.keep();
    const shaped = store.steps + SHAPE_STEPS;
    let detailed: number | undefined;
    let previous: Goal | undefined;
    for (const goal of this.problem.goals) {
      const turned = previous === undefined ? isTime(goal) : goal.rank !== previous.rank && !isShape(goal);
      if (turned && this.finish(goal)) return;
      previous = goal;
      if (!isShape(goal)) detailed ??= store.steps + DETAIL_STEPS + 5 * search.size;
      if (applies(goal)) this.bisect(goal, isShape(goal) ? shaped : detailed!);
      if (!this.commit(goal)) break;
    }
    for (const view of store.variables) view.value = view.best;
  }

  /** Tries to grant all remaining wishes greedily. Starts may only move earlier, which leaves few dead ends. */
  private finish(next: Goal): boolean {
    const { search } = this;
    if (next.kind === Wish.Start) {
      if (!this.problem.goals.every((goal) => goal.rank !== next.rank || this.commit(goal))) return false;
    }
    search.brancher.guided = false;
    return search.descend('preferred', FINISH_STEPS) === 'found';
  }

  private bisect({ view }: Goal, until: number): void {
    const { store, search } = this;
    let ceiling = Infinity;
    search.brancher.guided = true;
    for (let attempt = 0; store.steps < until && search.settleRoot(); attempt++) {
      ceiling = Math.min(ceiling, upper(view));
      if (view.best >= ceiling) return;
      // A refutation often names the best value outright, so every other attempt goes for the ceiling.
      const target = attempt % 2 === 0 ? ceiling : roundUp(small(Math.ceil((view.best + ceiling) / 2)), view.grain);
      const steps = ATTEMPT_STEPS + 10 * search.size;
      if (search.explore(Math.min(until, store.steps + steps), atLeast(view, target)) === 'found') this.keep();
      else ceiling = target - view.grain;
    }
  }

  /** From now on the wish is granted at least as well as in the best placement. */
  private commit(goal: Goal): boolean {
    this.search.brancher.restart('times');
    return !this.store.failed && (!applies(goal) || this.store.raise(goal.view, goal.view.best, null));
  }

  /** Makes the candidate the best placement, with lengths and deviations worked out from its times. */
  private keep(): void {
    for (const derive of this.problem.derivations.toReversed()) derive();
    for (const view of this.store.variables) {
      view.best = view.value;
      view.neg.best = 0 - view.value;
    }
  }
}

const applies = ({ guard }: Goal): boolean => guard.view.best >= guard.bound;
