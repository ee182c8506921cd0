import { addClause } from '../core/clauses.js';
import type { Lemma } from '../core/lemma.js';
import type { Check, Problem } from '../core/problem.js';
import type { Store } from '../core/store.js';
import { atLeast, isFalse, isTrue, type Lit, type View } from '../core/variables.js';
import type { Activity } from './activity.js';
import { Wishes } from './wishes.js';

/**
 * - `preferred` grants each wish in the order of preference, so the first placement that it finds is the best.
 * - `stepwise` takes one occurrence after another, and grants each all of its wishes that still can be.
 * - `times` goes where the conflicts are, and then grants wishes.
 * - `orders` never chooses a time. It puts competing tasks in order, so its proofs hold wherever the tasks lie.
 */
export type Style = 'preferred' | 'stepwise' | 'times' | 'orders';

/** Chooses the next decision. */
export class Brancher {
  style: Style = 'preferred';
  /** Whether wishes aim at the best placement so far, which leads to a similar one quickly. */
  guided = false;
  /** Whether it asks for no more and no longer tasks than it must. */
  modest = false;
  readonly wishes: Wishes;
  private readonly store: Store;
  /** For each level, how far the lists of goals, discrete variables and unsettled literals are known to be done. */
  private readonly progress: number[] = [0, 0, 0];
  private foreseen = false;
  private readonly strengthened: Check[] = [];

  constructor(
    readonly problem: Problem,
    private readonly activity: Activity,
  ) {
    this.store = problem.store;
    this.wishes = new Wishes(this.store, problem.goals, this);
  }

  /** How many goals are done at the present level. */
  get position(): number {
    return this.progress[3 * this.store.level];
  }

  restart(style: Style, modest = false): void {
    this.store.backtrack(0);
    this.activity.restore(style !== this.style);
    this.style = style;
    this.modest = modest;
    this.progress[0] = this.progress[1] = this.progress[2] = 0;
    this.wishes.restart();
  }

  /** Decides something, or adds to the problem. False if the candidate is a valid placement. */
  advance(): boolean {
    const active =
      this.style === 'times' || this.style === 'orders' ? this.activity.next(this.style === 'times') : null;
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
    const { wishes, progress, store } = this;
    const slot = 3 * store.level;
    for (let at = progress[slot]; at < wishes.goals.length; progress[slot] = ++at) {
      store.steps++;
      if (wishes.serve(at)) return true;
    }
    return false;
  }

  /** Lets the checks bring in propagators if, with everything at its earliest, tasks would collide. */
  foresee(): boolean {
    if (this.foreseen) return false;
    this.foreseen = true;
    this.takeEarliest();
    return this.strengthen(this.problem.checks.filter((check) => check.foresees?.()));
  }

  /** Starts again with the propagators of those checks that have not brought them in yet. */
  strengthen(checks: readonly Check[]): boolean {
    const fresh = checks.filter((check) => check.foresees !== undefined && !this.strengthened.includes(check));
    if (fresh.length === 0) return false;
    this.restart(this.style, this.modest);
    for (const check of fresh) check.strengthen?.(false);
    this.strengthened.push(...fresh);
    return true;
  }

  /** Whether the request's own tasks have been seen to compete. */
  get crowded(): boolean {
    return this.strengthened.length > 0;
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
  decideGently(lit: Lit): true {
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
      if (lemma !== null) return this.strengthen([check]) || this.follow(lemma);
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
