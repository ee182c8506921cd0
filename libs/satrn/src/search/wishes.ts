import { type Goal, isShape, isTime, Wish } from '../core/goals.js';
import type { Store } from '../core/store.js';
import { isFalse, isTrue, upper, type View } from '../core/variables.js';
import type { Brancher } from './brancher.js';

/** How many of the next wishes are searched for the earliest start. */
const LOOKAHEAD = 64;
/** Wishes are granted in batches only where there are this many of one rank. */
const SMALLEST_BATCH = 16;

/** Turns the problem's goals into decisions. */
export class Wishes {
  /** The goals in the order that the present style serves them. */
  goals: readonly Goal[];
  private stepwise: Goal[] | null = null;
  /** The view whose window was brought up to date last. */
  private touched: View | null = null;
  private batch = Infinity;
  /** The levels at which a batch was granted, lowest first. */
  private readonly batchLevels: number[] = [];

  constructor(
    private readonly store: Store,
    private readonly ranked: readonly Goal[],
    private readonly brancher: Brancher,
  ) {
    this.goals = ranked;
  }

  restart(): void {
    const inTurn = (a: Goal, b: Goal): number => a.serial - b.serial;
    this.goals = this.brancher.style === 'stepwise' ? (this.stepwise ??= this.ranked.toSorted(inTurn)) : this.ranked;
    this.retreat();
  }

  /** To be called after each backtrack. */
  retreat(): void {
    const { batchLevels, store } = this;
    this.touched = null;
    while (batchLevels.length > 0 && batchLevels[batchLevels.length - 1] > store.level) batchLevels.pop();
  }

  /** Nothing can be learnt from a conflict at a level with many decisions. The batch is taken back, and halved. */
  withdrawBatch(level: number): boolean {
    if (!this.batchLevels.includes(level)) return false;
    this.batch >>= 2;
    this.store.backtrack(level - 1);
    return true;
  }

  /** Acts on the goal at this position, unless it is settled or not the business of the present style. */
  serve(at: number): boolean {
    const { brancher } = this;
    const { style } = brancher;
    const goal = this.goals[at];
    const { view, guard } = goal;
    if (view.lb + view.neg.lb === 0 || isFalse(guard)) return false;
    if (isTime(goal) ? style === 'orders' : brancher.modest && isShape(goal)) return false;
    if (style === 'stepwise' && goal.kind === Wish.Count && !brancher.guided) return false;
    if (!isTrue(guard))
      return style === 'stepwise' ? brancher.decide(guard.view, guard.bound) : brancher.decideGently(guard);
    if (isTime(goal)) return this.chooseTime(goal, at);
    if (style === 'preferred' && this.grantBatch(at)) return true;
    const target = brancher.guided ? Math.min(upper(view), view.best) : upper(view);
    return view.lb < target && brancher.decide(view, target);
  }

  /** Grants a run of wishes at once. One by one, each would send its own wave down a long chain of tasks. */
  private grantBatch(from: number): boolean {
    const { goals, store } = this;
    const { rank } = goals[from];
    if (this.batch < SMALLEST_BATCH) this.batch++;
    if (this.batch < SMALLEST_BATCH || goals[from + SMALLEST_BATCH - 1]?.rank !== rank) return false;
    this.brancher.decide(goals[from].view, upper(goals[from].view));
    this.batchLevels.push(store.level);
    let at = from + 1;
    for (; at - from < this.batch && at < goals.length && goals[at].rank === rank; at++) {
      const { view, guard, fallback } = goals[at];
      if (!fallback && isTrue(guard)) store.raise(view, upper(view), null);
    }
    this.batch = at - from < this.batch ? at - from : 2 * this.batch;
    return true;
  }

  private chooseTime(first: Goal, at: number): true {
    if (this.brancher.foresee()) return true;
    const view = this.touched ?? (first.kind === Wish.Start ? this.soonest(first, at) : first.view);
    if (view !== this.touched && view.neg.readers !== null) {
      // Propagators may leave a task's window stale until it is about to be placed.
      this.store.wake((this.touched = view).neg);
      return true;
    }
    this.touched = null;
    return (
      view.lb + view.neg.lb === 0 ||
      this.brancher.problem.objectsTo(view.neg) ||
      this.brancher.decide(view, upper(view))
    );
  }

  /** Of the open wishes of one rank, the one for the point that can be earliest. */
  private soonest(first: Goal, from: number): View {
    const { goals } = this;
    const end = this.brancher.style === 'stepwise' ? from : Math.min(goals.length, from + LOOKAHEAD);
    let best = first.view;
    let at = from + 1;
    for (; at < end && goals[at].rank === first.rank; at++) {
      const { view, guard } = goals[at];
      if (view.neg.lb < best.neg.lb && view.lb + view.neg.lb < 0 && isTrue(guard)) best = view;
    }
    this.store.steps += (at - from) >> 2;
    return best;
  }
}
