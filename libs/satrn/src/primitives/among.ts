import type { Cause, Explanation, Rule } from '../core/explanation.js';
import type { Propagator, Store } from '../core/store.js';
import { ageOf, type Change, commonFactor, isFalse, isTrue, type Lit, type View } from '../core/variables.js';

/**
 * The view is at least the value of whichever option is picked. If the guard is true one of them is, so the view is
 * at least the least value among the options that are left.
 */
export class Among implements Propagator, Cause {
  queued = false;

  constructor(
    private readonly store: Store,
    private readonly view: View,
    private readonly picks: readonly Lit[],
    private readonly values: readonly number[],
    private readonly guard: Lit,
    private readonly rule: Rule | null,
  ) {
    for (const pick of picks) {
      store.subscribe(pick.view, this);
      store.subscribe(pick.view.neg, this);
    }
    store.subscribe(guard.view, this);
    store.subscribe(view.neg, this);
    store.enqueue(this);
  }

  propagate(): boolean {
    const { store, view, picks, values } = this;
    let least = -1;
    store.steps += picks.length;
    for (let i = 0; i < picks.length; i++) {
      if (isFalse(picks[i])) continue;
      if (isTrue(picks[i])) return store.raise(view, values[i], this);
      if (values[i] + view.neg.lb > 0) {
        if (!store.assert(picks[i].not, new TooMuch(view, values[i], this.rule))) return false;
      } else if (least < 0 || values[i] < values[least]) {
        least = i;
      }
    }
    return least < 0 || !isTrue(this.guard) || store.raise(view, values[least], this);
  }

  grain(grain: number): number {
    return this.values.reduce(commonFactor, grain);
  }

  explain(why: Explanation, needed: number, change: Change): void {
    const { picks, values } = this;
    const held = (lit: Lit): boolean => isTrue(lit) && ageOf(lit.view, lit.bound) < change.index;
    why.cite(this.rule);
    if (held(this.guard) && picks.every((pick, i) => values[i] >= needed || held(pick.not))) {
      why.lit(this.guard);
      for (let i = 0; i < picks.length; i++) if (values[i] < needed) why.lit(picks[i].not);
    } else {
      why.lit(picks.find((pick, i) => values[i] >= needed && held(pick))!);
    }
  }
}

class TooMuch implements Cause {
  constructor(
    private readonly view: View,
    private readonly value: number,
    private readonly rule: Rule | null,
  ) {}

  explain(why: Explanation): void {
    why.bound(this.view.neg, 1 - this.value).cite(this.rule);
  }
}
