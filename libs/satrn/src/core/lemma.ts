import type { Rule } from './explanation.js';
import { type Point, timeOf } from './points.js';
import type { Problem } from './problem.js';
import { FALSE, type Lit } from './variables.js';

/** The ways out of a broken constraint: at least one of them holds in every valid placement, and none in the candidate. */
export class Lemma {
  readonly lits: Lit[] = [];
  /** For each way out, how far it would move things. The search tries the least first. */
  readonly costs: number[] = [];
  readonly rules: Rule[] = [];

  constructor(private readonly problem: Problem) {}

  or(lit: Lit, cost = Infinity): this {
    if (lit !== FALSE && !this.lits.includes(lit)) {
      this.lits.push(lit);
      this.costs.push(cost);
    }
    return this;
  }

  orPrecedes(earlier: Point, later: Point, gap = 0): this {
    return this.or(this.problem.precedes(earlier, later, gap), timeOf(earlier) + gap - timeOf(later));
  }

  cite(rule: Rule, from = 0, to = -1): this {
    if (from <= to) rule.cover(from, to);
    this.rules.push(rule);
    return this;
  }
}
