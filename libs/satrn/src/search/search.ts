import type { Problem } from '../core/problem.js';
import type { Store } from '../core/store.js';
import { isFalse, isTrue, type Lit, upper } from '../core/variables.js';
import { Activity } from './activity.js';
import { Brancher } from './brancher.js';
import { coarsen } from './grain.js';
import { Learning, levelOf } from './learning.js';

export type Outcome = 'found' | 'impossible' | 'unknown';

/** A problem that took more steps than this to compile has budgets that grow with it. */
const LARGE = 8000;
/** A descent may always meet this many dead ends, and take this many steps without meeting one. */
const FEWEST_CONFLICTS = 10;
const STRETCH_STEPS = 1_000_000;
const RESTART_CONFLICTS = 100;
const RESTART_STEPS = 200_000;
/** With more possible times than this for a task, ruling out times is slow and putting tasks in order pays. */
const ROOMY = 2000;

/** Decides, propagates and learns, within budgets. */
export class Search {
  /** No work is done once the store's steps pass this. */
  limit = 0;
  /** The steps that compiling took: a measure of one pass over the problem. */
  readonly size: number;
  readonly large: boolean;
  readonly brancher: Brancher;
  private readonly store: Store;
  private readonly learning: Learning;
  private restarts = 0;
  /** The steps spent in each of the two styles of exploring, and the ratio that they are kept to. */
  private orderingSteps = 0;
  private timingSteps = 0;
  private orderingShare = 0;

  constructor(private readonly problem: Problem) {
    this.store = problem.store;
    const activity = new Activity(this.store);
    this.learning = new Learning(this.store, activity);
    this.brancher = new Brancher(problem, activity);
    this.size = this.store.steps;
    this.large = this.size > LARGE;
  }

  /** Grants wishes in turn. It gives up when dead ends have cost `steps`, or more in a large problem that is advancing. */
  descend(style: 'preferred' | 'stepwise', steps: number): Outcome {
    const { store, learning, brancher } = this;
    const patience = steps + 10 * Math.max(0, this.size - LARGE);
    const fewest = learning.conflicts + FEWEST_CONFLICTS;
    let until = store.steps + patience;
    let furthest = 0;
    let stuck = false;
    const enough = (): boolean => {
      if (this.large && brancher.position > furthest) {
        furthest = brancher.position;
        until = store.steps + patience;
      }
      return (stuck = store.steps > until && learning.conflicts >= fewest);
    };
    brancher.restart(style);
    if (style === 'stepwise') brancher.strengthen(this.problem.checks);
    // Even without dead ends, each stretch of work must settle a fair share of the goals.
    for (let position = 0; ; position = brancher.position) {
      const ceiling = style === 'stepwise' ? Infinity : store.steps + STRETCH_STEPS + 10 * this.size;
      const outcome = this.run(ceiling, null, enough);
      const slow = 10 * (brancher.position - position) <= this.problem.goals.length;
      if (outcome !== 'unknown' || stuck || slow || store.steps > this.limit) return outcome;
    }
  }

  /** Follows the conflicts, with restarts, until the store's steps pass `until`. */
  explore(until: number, assumption: Lit | null): Outcome {
    const { store, learning, brancher } = this;
    if (this.restarts === 0) {
      brancher.restart('times');
      store.thorough = true;
      brancher.strengthen(this.problem.checks);
      for (const check of this.problem.checks) check.strengthen?.(true);
      for (const view of store.variables) store.wake(view);
      const roomy = this.problem.times.some((view) => upper(view) - view.lb > ROOMY * view.grain);
      this.orderingShare = roomy ? 1 : 0.02;
    }
    for (;;) {
      const round = ++this.restarts;
      const [before, most] = [store.steps, learning.conflicts + RESTART_CONFLICTS * luby(round)];
      const ordering = this.orderingSteps < this.orderingShare * this.timingSteps;
      // A style whose conflicts are dear must not keep the other waiting.
      const turnEnds = Math.min(until, before + (RESTART_STEPS + 10 * this.size) * luby(round));
      brancher.restart(ordering ? 'orders' : 'times', round > 1 && assumption === null);
      const ceiling = assumption === null ? Infinity : until + 10 * this.size;
      const outcome = this.run(ceiling, assumption, () => store.steps > turnEnds || learning.conflicts >= most);
      if (ordering) this.orderingSteps += store.steps - before;
      else this.timingSteps += store.steps - before;
      if (outcome !== 'unknown' || store.steps > Math.min(until, this.limit)) return outcome;
    }
  }

  /** Draws the conclusions that hold without any decision. False if that runs into a conflict or out of steps. */
  settleRoot(): boolean {
    this.brancher.restart('times');
    this.store.limit = this.limit;
    return this.store.propagate() && this.store.steps <= this.limit;
  }

  /** `enough` is asked after each conflict. */
  private run(ceiling: number, assumption: Lit | null, enough: () => boolean): Outcome {
    const { store, learning, brancher } = this;
    store.limit = Math.min(ceiling, this.limit);
    for (;;) {
      if (!store.propagate()) {
        const level = levelOf(store.conflict);
        if (level === 0) return 'impossible';
        if (!brancher.wishes.withdrawBatch(level)) {
          if (learning.conflicts === 0) coarsen(this.problem);
          learning.resolve(level);
          if (brancher.crowded && !this.large) store.thorough = true;
        }
        brancher.wishes.retreat();
        if (enough()) return 'unknown';
      } else if (store.steps > store.limit) {
        return 'unknown';
      } else if (assumption !== null && !isTrue(assumption)) {
        if (isFalse(assumption)) return 'impossible';
        brancher.decide(assumption.view, assumption.bound);
      } else if (!brancher.advance()) {
        return 'found';
      }
    }
  }
}

/** 1, 1, 2, 1, 1, 2, 4, …: short runs, and now and then a longer one. */
function luby(round: number): number {
  let size = 1;
  while (size < round) size = 2 * size + 1;
  return size === round ? (size + 1) >> 1 : luby(round - (size >> 1));
}
