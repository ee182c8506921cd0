import type { Range } from '#schema';
import type { Rule } from '../core/explanation.js';
import { Lemma } from '../core/lemma.js';
import { fixedPoint, type Guarded, timeOf } from '../core/points.js';
import type { Check, Problem } from '../core/problem.js';
import { holds, type Lit, TRUE } from '../core/variables.js';
import type { Span, Spans } from '../ledger/spans.js';

/** `rank` settles the order of performances that start and end together. Those on the timeline come first. */
interface Ranked extends Guarded {
  readonly rank: number;
}

const inOrder = (a: Ranked, b: Ranked): number =>
  timeOf(a.start) - timeOf(b.start) || timeOf(a.end) - timeOf(b.end) || a.rank - b.rank;

/** Each performance of a sequence is within a range of the next, whichever request that belongs to. */
export class Succession implements Check {
  private readonly own: Ranked[];

  constructor(
    private readonly problem: Problem,
    private readonly booked: Spans,
    own: readonly Guarded[],
    private readonly range: Range,
    private readonly rule: Rule,
  ) {
    this.own = own.map((performance, rank) => ({ ...performance, rank }));
    problem.checks.push(this);
  }

  inspect(): Lemma | null {
    const present = this.own.filter(({ guard }) => holds(guard)).sort(inOrder);
    this.problem.store.steps += 20 * this.own.length;
    for (const [index, performance] of present.entries()) {
      const [before, after] = this.bookedAround(performance);
      const previous = [before, present[index - 1]].filter(isDefined).sort(inOrder).at(-1);
      const next = [after, present[index + 1]].filter(isDefined).sort(inOrder).at(0);
      const lemma = (previous && this.misfit(previous, performance)) ?? (next && this.misfit(performance, next));
      if (lemma) return lemma;
    }
    return null;
  }

  private misfit(a: Ranked, b: Ranked): Lemma | null {
    const { problem, range } = this;
    const gap = timeOf(b.start) - timeOf(a.end);
    if (gap >= range.min && gap <= range.max) return null;
    const lemma = new Lemma(problem).or(a.guard.not).or(b.guard.not);
    lemma.cite(this.rule, timeOf(a.start), Math.max(timeOf(a.end), timeOf(b.end)));
    const orOrder = (first: Ranked, second: Ranked): Lemma =>
      lemma.or(this.before(first, second), timeOf(first.start) - timeOf(second.start) + 1);
    if (gap < range.min) return orOrder(b, a).orPrecedes(a.end, b.start, range.min);

    // The gap is too long, so it must shrink or another performance must come into it.
    lemma.orPrecedes(b.start, a.end, 0 - range.max);
    const [earlier] = a.rank < 0 ? [] : this.bookedAround(a);
    const [, later] = b.rank < 0 ? [] : this.bookedAround(b);
    if (earlier) orOrder(a, earlier);
    if (later) orOrder(later, b);
    for (const other of this.own) {
      if (other === a || other === b) continue;
      const between = problem.and(this.before(a, other), this.before(other, b));
      const distance = Math.max(timeOf(a.end) - timeOf(other.start), timeOf(other.end) - timeOf(b.start));
      lemma.or(problem.and(other.guard, between), distance);
    }
    return lemma;
  }

  private before(a: Ranked, b: Ranked): Lit {
    const { problem } = this;
    const tie = problem.and(
      problem.precedes(a.start, b.start, 0),
      problem.precedes(a.end, b.end, a.rank < b.rank ? 0 : 1),
    );
    return problem.or(problem.precedes(a.start, b.start, 1), tie);
  }

  private bookedAround({ start, end }: Ranked): [before?: Ranked, after?: Ranked] {
    const list = this.booked.all();
    const comesFirst = (span: Span | undefined): boolean => span?.start === timeOf(start) && span.end <= timeOf(end);
    let index = this.booked.countBefore(timeOf(start));
    while (comesFirst(list[index])) index++;
    return [this.bookedAt(index - 1), this.bookedAt(index)];
  }

  private bookedAt(index: number): Ranked | undefined {
    const span: Span | undefined = this.booked.all()[index];
    if (span === undefined) return undefined;
    return { guard: TRUE, start: fixedPoint(span.start), end: fixedPoint(span.end), rank: index - this.booked.size };
  }
}

const isDefined = (ranked: Ranked | undefined): ranked is Ranked => ranked !== undefined;
