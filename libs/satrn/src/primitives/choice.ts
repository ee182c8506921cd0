import type { Cause, Explanation, Rule } from '../core/explanation.js';
import type { Problem } from '../core/problem.js';
import type { Propagator, Store } from '../core/store.js';
import { FALSE, isTrue, type Lit, TRUE } from '../core/variables.js';

/** The options of one `oneOf`: exactly one of `picks` is true if the guard is. */
export interface Options {
  readonly guard: Lit;
  readonly picks: readonly Lit[];
  /** For each option, a length that a task which takes it cannot be under. */
  readonly shortest: number[];
}

/** Up to this many options, clauses keep them apart. Beyond it their number would grow as the square. */
const MOST_PAIRED = 3;

/** Literals of which exactly one is true if the guard is, and none if it is not. `closed` ones are false. */
export function choose(
  problem: Problem,
  count: number,
  guard: Lit,
  rule: Rule | null,
  closed?: readonly boolean[],
): Lit[] {
  if (closed?.includes(true)) {
    const open = choose(problem, closed.filter((each) => !each).length, guard, rule).reverse();
    return closed.map((each) => (each ? FALSE : open.pop()!));
  }
  if (count === 1) return [guard];
  const picks: Lit[] = [];
  for (let i = 0; i < count; i++) picks.push(problem.flag());
  problem.clause([guard.not, ...picks], rule);
  if (guard !== TRUE) for (const pick of picks) problem.implies(pick, guard, null);
  if (count > MOST_PAIRED) {
    const exclusive = new AtMostOne(problem.store, picks);
    for (const pick of picks) problem.store.subscribe(pick.view, exclusive);
    problem.store.enqueue(exclusive);
  } else {
    for (let i = 1; i < count; i++) for (let j = 0; j < i; j++) problem.implies(picks[i], picks[j].not, null);
  }
  return picks;
}

class Picked implements Cause {
  constructor(private readonly pick: Lit) {}

  explain(why: Explanation): void {
    why.lit(this.pick);
  }
}

class AtMostOne implements Propagator {
  queued = false;

  constructor(
    private readonly store: Store,
    private readonly picks: readonly Lit[],
  ) {}

  propagate(): boolean {
    const { picks, store } = this;
    const taken = picks.find(isTrue);
    if (taken === undefined) return true;
    const cause = new Picked(taken);
    store.steps += picks.length;
    for (let i = 0; i < picks.length; i++) if (picks[i] !== taken && !store.assert(picks[i].not, cause)) return false;
    return true;
  }
}
