import type { Topic } from '../reasons/topics.js';
import type { Clause } from './clauses.js';
import type { Point } from './points.js';
import { type Change, type Lit, TRUE, type View, ZERO } from './variables.js';

/** Tags a primitive with the part of the model that it came from. The search never looks at the topic. */
export class Rule {
  private static made = 0;
  /** Keeps reasons in the order of the model. Only the order of serials matters, never their values. */
  readonly serial = Rule.made++;
  stamp = 0;
  /** The stretch of the timeline in which the rule has been seen to bite. Empty at first. */
  from = 0;
  to = -1;

  constructor(readonly topic: Topic) {}

  cover(from: number, to: number): void {
    const empty = this.to < this.from;
    if (empty || from < this.from) this.from = from;
    if (empty || to > this.to) this.to = to;
  }
}

/** What a conclusion rests on: rules, earlier conclusions, and changes made before any decision. */
export type Evidence = Rule | Clause | Change;

/** Bounds that are true now, and the rules by which they imply something. */
export class Explanation {
  readonly views: View[] = [];
  readonly bounds: number[] = [];
  size = 0;
  readonly evidence: Evidence[] = [];
  cited = 0;

  clear(): this {
    this.size = 0;
    this.cited = 0;
    return this;
  }

  bound(view: View, bound: number): this {
    if (view !== ZERO && view !== ZERO.neg) {
      this.views[this.size] = view;
      this.bounds[this.size++] = bound;
    }
    return this;
  }

  lit(lit: Lit): this {
    return lit === TRUE ? this : this.bound(lit.view, lit.bound);
  }

  notBefore(point: Point, time: number): this {
    return this.bound(point.view, time - point.offset);
  }

  notAfter(point: Point, time: number): this {
    return this.bound(point.view.neg, point.offset - time);
  }

  cite(evidence: Evidence | null): this {
    if (evidence !== null) this.evidence[this.cited++] = evidence;
    return this;
  }
}

export interface Cause {
  /**
   * Says why `change.view >= needed`, from bounds that were true before the change. `needed` may be less than the
   * change gave. Weaker bounds in the answer make the lesson drawn from a conflict reach further.
   */
  explain(why: Explanation, needed: number, change: Change): void;
}

/** An explanation that is written down at once, for reasoning that is rare or cheap to explain. */
export class Because extends Explanation implements Cause {
  explain(why: Explanation): void {
    for (let i = 0; i < this.size; i++) why.bound(this.views[i], this.bounds[i]);
    for (let i = 0; i < this.cited; i++) why.cite(this.evidence[i]);
  }
}
