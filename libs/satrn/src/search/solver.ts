import type { Goal, Problem } from '../core/problem.js';
import type { Store } from '../core/store.js';
import { atLeast, isFalse, isTrue, type Lit, upper } from '../core/variables.js';
import { Activity } from './activity.js';
import { Brancher, type Style } from './brancher.js';
import { Learning } from './learning.js';

export type Outcome = 'found' | 'impossible' | 'unknown';

/** Steps for the greedy descent's dead ends, and for each attempt to improve a placement. */
const DESCENT_STEPS = 30_000;
const ATTEMPT_STEPS = 30_000;
/** Steps for improving what is scheduled and for how long, and for improving options and times. */
const SHAPE_STEPS = 4_000_000;
const DETAIL_STEPS = 30_000;
const RESTART_CONFLICTS = 50;

/**
 * Finds the placement that grants the problem's wishes best, or proves that there is none.
 *
 * It first descends greedily, which is exact and mostly enough. If that meets too many dead ends, it looks for any
 * placement, led by its conflicts, and then improves that one wish by wish.
 */
export class Solver {
  private readonly store: Store;
  private readonly learning: Learning;
  private readonly brancher: Brancher;
  private limit = 0;
  private descended = false;
  private restarts = 0;
  /** The steps of one descent without dead ends, roughly. Budgets grow with it. */
  private size = 0;

  constructor(private readonly problem: Problem) {
    this.store = problem.store;
    const activity = new Activity(this.store);
    this.learning = new Learning(this.store, activity);
    this.brancher = new Brancher(problem, activity);
    problem.goals.sort(byRank);
  }

  /** Works until the store's steps pass `limit`. After `unknown` it may be called again; after `found`, read `value`s. */
  solve(limit: number): Outcome {
    this.store.limit = this.limit = limit;
    if (!this.descended) {
      this.size = this.store.steps;
      const outcome = this.descend(DESCENT_STEPS);
      if (outcome !== 'unknown' || this.store.steps > limit) return outcome;
      this.descended = true;
      this.brancher.restart('times');
      this.store.thorough = true;
      for (const check of this.problem.checks) check.strengthen?.(true);
      for (const view of this.store.variables) this.store.wake(view);
    }
    const outcome = this.explore(limit, null);
    if (outcome === 'found') this.improve();
    return outcome;
  }

  private descend(steps: number): Outcome {
    this.brancher.restart('preferred');
    return this.run(this.store.steps + steps + (this.size > 5000 ? 40 * this.size : 0), Infinity, null);
  }

  private explore(until: number, assumption: Lit | null): Outcome {
    for (;;) {
      const round = ++this.restarts;
      const style: Style = round % 4 === 2 ? 'orders' : 'times';
      this.brancher.restart(style);
      const outcome = this.run(until, this.learning.conflicts + RESTART_CONFLICTS * luby(round), assumption);
      if (outcome !== 'unknown' || this.store.steps > Math.min(until, this.limit)) return outcome;
    }
  }

  /** Only a dead end can stop it short of the limit, so a descent that meets none always finishes. */
  private run(until: number, mostConflicts: number, assumption: Lit | null): Outcome {
    const { store, learning, brancher } = this;
    for (;;) {
      if (!store.propagate()) {
        if (!learning.resolve()) return 'impossible';
        brancher.retreat();
        if (store.steps > until || learning.conflicts >= mostConflicts) return 'unknown';
      } else if (store.steps > this.limit) {
        return 'unknown';
      } else if (assumption !== null && !isTrue(assumption)) {
        if (isFalse(assumption)) return 'impossible';
        brancher.decide(assumption.view, assumption.bound);
      } else if (!brancher.advance()) {
        return 'found';
      }
    }
  }

  private improve(): void {
    this.keep();
    const { goals } = this.problem;
    const shaped = this.store.steps + SHAPE_STEPS;
    let detailed: number | undefined;
    let previous: Goal | undefined;
    for (const goal of goals) {
      if (goal.kind !== previous?.kind && (previous !== undefined || goal.kind === 'start') && this.finish(goal))
        return;
      previous = goal;
      if (goal.kind !== 'shape') detailed ??= this.store.steps + DETAIL_STEPS + 10 * this.size;
      if (goal.guard.view.best >= goal.guard.bound) this.bisect(goal, goal.kind === 'shape' ? shaped : detailed!);
      if (!this.commit(goal)) break;
    }
    for (const view of this.store.variables) view.value = view.best;
  }

  /** Tries to grant all remaining wishes greedily. Times may only move earlier, which leaves few dead ends. */
  private finish(next: Goal): boolean {
    if (next.kind === 'start' && !this.problem.goals.every((goal) => goal.rank !== next.rank || this.commit(goal))) {
      return false;
    }
    this.brancher.guided = false;
    return this.descend(DESCENT_STEPS >> 2) === 'found';
  }

  private bisect({ view }: Goal, until: number): void {
    const { store } = this;
    let ceiling = Infinity;
    this.brancher.guided = true;
    for (let attempt = 0; store.steps < Math.min(until, this.limit); attempt++) {
      this.brancher.restart('times');
      if (!store.propagate()) return;
      ceiling = Math.min(ceiling, upper(view));
      if (view.best >= ceiling) return;
      // A refutation often names the best value outright, so every other attempt goes for the ceiling.
      const target = attempt % 2 === 0 ? ceiling : Math.ceil((view.best + ceiling) / 2) | 0;
      const steps = ATTEMPT_STEPS + 10 * this.size;
      if (this.explore(Math.min(until, store.steps + steps), atLeast(view, target)) === 'found') this.keep();
      else ceiling = target - 1;
    }
  }

  /** From now on the wish is granted at least as well as in the best placement. */
  private commit({ view, guard }: Goal): boolean {
    this.brancher.restart('times');
    return !this.store.failed && (guard.view.best < guard.bound || this.store.raise(view, view.best, null));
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

const byRank = (a: Goal, b: Goal): number => a.rank - b.rank;

/** 1, 1, 2, 1, 1, 2, 4, …: short runs, and now and then a longer one. */
function luby(round: number): number {
  let size = 1;
  while (size < round) size = 2 * size + 1;
  return size === round ? (size + 1) >> 1 : luby(round - (size >> 1));
}
