import { addClause } from '../core/clauses.js';
import type { Lemma } from '../core/lemma.js';
import type { Goal, Problem } from '../core/problem.js';
import type { Store } from '../core/store.js';
import { atLeast, isFalse, isTrue, type Lit, upper, type View } from '../core/variables.js';
import type { Activity } from './activity.js';

/**
 * - `preferred` grants each wish in turn, so the first placement that it finds is the best.
 * - `times` goes where the conflicts are, and then grants wishes.
 * - `orders` never chooses a time. It puts competing tasks in order, so its proofs hold wherever the tasks lie.
 */
export type Style = 'preferred' | 'times' | 'orders';

/** How many of the next wishes are searched for the earliest start. */
const LOOKAHEAD = 64;

/** Chooses the next decision. */
export class Brancher {
  style: Style = 'preferred';
  /** Whether wishes aim at the best placement so far, which leads to a similar one quickly. */
  guided = false;
  private readonly store: Store;
  /** For each level, how far the lists of goals, discrete variables and unsettled literals are known to be done. */
  private readonly progress: number[] = [0, 0, 0];
  private foreseen = false;
  private touched: View | null = null;

  constructor(
    private readonly problem: Problem,
    private readonly activity: Activity,
  ) {
    this.store = problem.store;
  }

  restart(style: Style): void {
    this.store.backtrack(0);
    this.activity.restore(style !== this.style);
    this.style = style;
    this.touched = null;
    this.progress.fill(0, 0, 3);
  }

  /** Decides something, or adds to the problem. False if the candidate is a valid placement. */
  advance(): boolean {
    const active = this.style === 'preferred' ? null : this.activity.next(this.style === 'times');
    if (active !== null) return this.decide(active.view, active.bound);
    return this.grantWish() || this.settle() || this.inspect();
  }

  decide(view: View, bound: number): true {
    const { progress } = this;
    const at = 3 * this.store.level;
    progress[at + 3] = progress[at];
    progress[at + 4] = progress[at + 1];
    progress[at + 5] = progress[at + 2];
    this.store.decide(view, bound);
    return true;
  }

  private grantWish(): boolean {
    const { goals } = this.problem;
    const slot = 3 * this.store.level;
    for (let at = this.progress[slot]; at < goals.length; this.progress[slot] = ++at) {
      const goal = goals[at];
      const { view, guard } = goal;
      this.store.steps++;
      const isTime = goal.kind === 'start' || goal.kind === 'edge';
      if (view.lb + view.neg.lb === 0 || isFalse(guard) || (isTime && this.style === 'orders')) continue;
      if (!isTrue(guard)) return this.decideGently(guard);
      if (isTime) return this.chooseTime(goal, at);
      const target = this.guided ? Math.min(upper(view), view.best) : upper(view);
      if (view.lb < target) return this.decide(view, target);
    }
    return false;
  }

  private chooseTime(first: Goal, at: number): true {
    const { store } = this;
    if (!this.foreseen && this.foresee()) return true;
    const view = this.touched ?? (first.kind === 'start' ? this.soonest(first, at) : first.view);
    if (view !== this.touched && view.neg.readers !== null) {
      // Propagators may leave a task's window stale until it is about to be placed.
      store.wake((this.touched = view).neg);
      return true;
    }
    this.touched = null;
    return view.lb + view.neg.lb === 0 || this.decide(view, upper(view));
  }

  /** Of the open wishes of one rank, the one for the point that can be earliest. */
  private soonest(first: Goal, from: number): View {
    const { goals } = this.problem;
    const end = Math.min(goals.length, from + LOOKAHEAD);
    let best = first.view;
    let at = from + 1;
    for (; at < end && goals[at].rank === first.rank; at++) {
      const { view, guard } = goals[at];
      if (view.neg.lb < best.neg.lb && view.lb + view.neg.lb < 0 && isTrue(guard)) best = view;
    }
    this.store.steps += (at - from) >> 1;
    return best;
  }

  /** To be called after each conflict. */
  retreat(): void {
    this.touched = null;
  }

  /** Lets the checks bring in propagators if, with everything at its earliest, tasks would collide. */
  private foresee(): boolean {
    this.foreseen = true;
    if (this.problem.checks.length === 0) return false;
    this.takeEarliest();
    const worried = this.problem.checks.filter((check) => check.foresees?.());
    if (worried.length === 0) return false;
    this.restart(this.style);
    for (const check of worried) check.strengthen?.(false);
    return true;
  }

  private settle(): boolean {
    const { discrete, unsettled } = this.problem;
    const slot = 3 * this.store.level;
    for (let at = this.progress[slot + 1]; at < discrete.length; this.progress[slot + 1] = ++at) {
      const view = discrete[at];
      if (view.lb + view.neg.lb === 0) continue;
      return view.initial + view.neg.initial === -1
        ? this.decideGently(atLeast(view, view.lb + 1))
        : this.decide(view.neg, 0 - view.lb);
    }
    for (let at = this.progress[slot + 2]; at < unsettled.length; this.progress[slot + 2] = ++at) {
      if (!isTrue(unsettled[at]) && !isFalse(unsettled[at])) return this.decideGently(unsettled[at]);
    }
    return false;
  }

  /** Takes the side of the literal that delays things least. */
  private decideGently(lit: Lit): true {
    const high = lit.view.id & 1 ? lit.not : lit;
    const side = high.arcs !== null && delayOf(high) <= delayOf(high.not) ? high : high.not;
    return this.decide(side.view, side.bound);
  }

  private takeEarliest(): void {
    const { variables } = this.store;
    for (let i = 0; i < variables.length; i++) variables[i].value = variables[i].lb;
    this.store.steps += variables.length >> 1;
  }

  private inspect(): boolean {
    const { sums, checks } = this.problem;
    this.takeEarliest();
    const outcome = sums === null ? true : sums.solve();
    if (outcome !== true) return outcome === false || this.decide(outcome.view, outcome.bound);
    for (const check of checks) {
      const lemma = check.inspect();
      if (lemma !== null) return this.follow(lemma);
    }
    return false;
  }

  private follow({ lits, costs, rules }: Lemma): true {
    const { store } = this;
    const before = store.trail.length;
    const open = lits.filter((lit) => !isFalse(lit));
    store.steps += 40 + 10 * lits.length;
    // A known lemma is added again if it forces something: it was first added too deep for its watches to tell.
    if (!this.problem.clauseOnce(lits, rules) && open.length < 2) addClause(store, lits, rules);
    if (store.failed || store.trail.length > before || store.pending) return true;
    if (open.some(isTrue)) throw new Error('A lemma does not rule out the candidate that it was made for.');
    const cheapest = open.reduce((a, b) => (costs[lits.indexOf(b)] < costs[lits.indexOf(a)] ? b : a));
    return this.decide(cheapest.view, cheapest.bound);
  }
}

function delayOf(lit: Lit): number {
  let delay = 0;
  for (let arc = lit.arcs; arc !== null; arc = arc.nextGuarded) {
    if ((arc.target.id & 1) === 0) delay = Math.max(delay, arc.source.lb + arc.weight.lb + arc.gap - arc.target.lb);
  }
  return delay;
}
