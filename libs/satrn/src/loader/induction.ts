import type { Rule } from '../core/explanation.js';
import { Lemma } from '../core/lemma.js';
import { fixedPoint, type Guarded, type Point, timeOf } from '../core/points.js';
import type { Check, Problem } from '../core/problem.js';
import { holds } from '../core/variables.js';
import type { Obstacles } from '../ledger/obstacles.js';

/** Wherever the timeline so far is in the wrong state for a task, another task of its request induces a right one. */
export class Induction implements Check {
  constructor(
    private readonly problem: Problem,
    private readonly need: Guarded,
    private readonly wrong: Obstacles,
    private readonly inducers: readonly Guarded[],
    private readonly rule: Rule,
  ) {
    problem.checks.push(this);
  }

  inspect(): Lemma | null {
    const { need, wrong } = this;
    if (!holds(need.guard)) return null;
    const present = this.inducers.filter((inducer) => holds(inducer.guard));
    // Cover can only first be missing where the task starts, where the wrong state starts, or where an inducer ends.
    let point = need.start;
    while (timeOf(point) < timeOf(need.end) && wrong.first(timeOf(point), timeOf(need.end))) {
      if (wrong.from > timeOf(point)) point = fixedPoint(wrong.from);
      const time = timeOf(point);
      const covering = present.find(({ start, end }) => timeOf(start) <= time && time < timeOf(end));
      this.problem.store.steps += 4 + this.inducers.length;
      if (covering === undefined) return this.uncovered(point);
      point = covering.end;
    }
    return null;
  }

  private uncovered(point: Point): Lemma {
    const { problem, need, wrong } = this;
    const lemma = new Lemma(problem).or(need.guard.not).cite(this.rule, wrong.from, wrong.to);
    lemma.orPrecedes(point, need.start, 1).orPrecedes(need.end, point);
    lemma.orPrecedes(point, fixedPoint(wrong.from), 1).orPrecedes(fixedPoint(wrong.to), point);
    for (const { guard, start, end } of this.inducers) {
      const around = problem.and(problem.precedes(start, point, 0), problem.precedes(point, end, 1));
      lemma.or(problem.and(guard, around), Math.max(timeOf(start) - timeOf(point), timeOf(point) + 1 - timeOf(end)));
    }
    return lemma;
  }
}
