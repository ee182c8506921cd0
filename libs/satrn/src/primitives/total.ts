import { Clause } from '../core/clauses.js';
import type { Cause, Explanation, Rule } from '../core/explanation.js';
import type { Propagator, Store } from '../core/store.js';
import type { Change, View } from '../core/variables.js';

/** The views add up to no more than `most`. */
export class Total implements Propagator, Cause {
  queued = false;
  /** Its rules as one piece of evidence, however many they are. */
  private readonly evidence: Clause;

  constructor(
    private readonly store: Store,
    private readonly views: readonly View[],
    private readonly most: number,
    rules: readonly Rule[],
  ) {
    this.evidence = new Clause([], rules);
    for (const view of views) store.subscribe(view, this);
    store.enqueue(this);
  }

  propagate(): boolean {
    const { store, views } = this;
    let room = this.most;
    for (let i = 0; i < views.length; i++) room -= views[i].lb;
    store.steps += views.length;
    if (room < 0) {
      this.blame(store.fail(), null, this.most + 1, store.trail.length);
      return false;
    }
    for (let i = 0; i < views.length; i++) {
      const view = views[i];
      if (view.lb + room + view.neg.lb < 0 && !store.raise(view.neg, 0 - view.lb - room, this)) return false;
    }
    return true;
  }

  explain(why: Explanation, needed: number, change: Change): void {
    this.blame(why, change.view.neg, this.most + needed, change.index);
  }

  /** Gives bounds, all older than `before`, by which the views other than `spared` add up to `sum` or more. */
  private blame(why: Explanation, spared: View | null, sum: number, before: number): void {
    const changes: Change[] = [];
    let slack = 0 - sum;
    for (const view of this.views) {
      if (view === spared) continue;
      let change = view.last;
      while (change !== null && change.index >= before) change = change.previous;
      slack += change === null ? view.initial : change.bound;
      if (change === null) why.cite(view.origin);
      else changes.push(change);
    }
    this.store.steps += 2 * this.views.length;
    for (const { view, bound } of changes.sort((a, b) => b.index - a.index)) {
      const floor = Math.min(bound, view.root);
      const eased = bound - floor <= slack ? floor : bound;
      slack -= bound - eased;
      why.bound(view, eased);
    }
    why.cite(this.evidence);
  }
}
