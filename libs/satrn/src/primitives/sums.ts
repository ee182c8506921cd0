import type { Arc } from '../core/arcs.js';
import type { Rule } from '../core/explanation.js';
import { pointOf } from '../core/points.js';
import type { Problem } from '../core/problem.js';
import type { Propagator, Store } from '../core/store.js';
import { ageOf, atMost, isTrue, type Lit, small, upper, type View, ZERO } from '../core/variables.js';
import type { Linear } from './linear.js';
import { type Certificate, type Column, Simplex, valueOf } from './simplex.js';

interface Sum {
  guard: Lit;
  rule: Rule | null;
  /** Built when the guard is first true, since most never are. */
  build: () => Linear;
  linear?: Linear;
}

/** A bound that a conflict rests on, and what each second of weakening it would use up of the shortfall. */
interface Support {
  view: View;
  bound: number;
  weight: bigint;
}

/**
 * Sums of lengths: fragments, coverage and drains.
 *
 * Bounds alone would trade one length against another a second at a time. So the sums in force are solved as a linear
 * program, together with those arcs that turn out to matter.
 */
export class Sums implements Propagator {
  queued = false;
  private readonly store: Store;
  private readonly sums: Sum[] = [];
  /** The last solution, for the variables of the sums. While it is within their bounds, solving again is put off. */
  private witness = new Map<View, number>();
  private readonly watched = new Set<View>();

  constructor(private readonly problem: Problem) {
    this.store = problem.store;
  }

  add(guard: Lit, build: () => Linear, rule: Rule | null): void {
    this.sums.push({ guard, rule, build });
    this.watch(guard.view);
    this.store.enqueue(this);
  }

  /** As `add`, but a statement about one length alone becomes an arc. */
  require(guard: Lit, linear: Linear, rule: Rule): void {
    const difference = linear.reduce().asDifference();
    if (difference === null) return this.add(guard, () => linear, rule);
    this.problem.precede(pointOf(difference[0]), pointOf(difference[1]), small(difference[2]), guard, rule);
  }

  /** A literal that makes the statement hold if it is true. */
  enforcer(linear: Linear): Lit {
    const difference = linear.reduce().asDifference();
    if (difference) return this.problem.precedes(pointOf(difference[0]), pointOf(difference[1]), small(difference[2]));
    return this.problem.sideFlag(linear.key, (flag) => this.add(flag, () => linear, null));
  }

  propagate(): boolean {
    const { witness } = this;
    const known = (view: View): boolean => view.lb <= witness.get(view)! && witness.get(view)! <= upper(view);
    const active = this.active();
    const met = ({ linear }: Sum): boolean =>
      [...linear!.terms.keys()].every(known) && valueOfSum(linear!, (view) => witness.get(view)!) >= 0n;
    if (active.every(met)) return true;
    for (const view of this.store.variables) view.value = view.lb;
    return this.solve() !== false;
  }

  /**
   * Moves the candidate so that it meets the sums. False is a conflict. A literal is one to decide, because a value
   * came out between two seconds.
   */
  solve(): boolean | Lit {
    const active = this.active();
    const program = new Program(this.store);
    for (;;) {
      const broken = active.filter((sum) => !program.has(sum) && valueOfSum(sum.linear!, (view) => view.value) < 0n);
      for (const sum of broken) program.addSum(sum);
      if (!program.addBrokenArcs() && broken.length === 0) break;
      if (!program.solve()) return false;
      if (program.fractional !== null) return program.fractional;
    }
    this.witness = new Map(active.flatMap(({ linear }) => [...linear!.terms.keys()].map((view) => [view, view.value])));
    return true;
  }

  private active(): Sum[] {
    const active = this.sums.filter((sum) => isTrue(sum.guard));
    for (const sum of active) {
      if (sum.linear === undefined) {
        sum.linear = sum.build().reduce();
        for (const view of sum.linear.terms.keys()) for (const side of [view, view.neg]) this.watch(side);
      }
      this.store.steps += 8 * sum.linear.terms.size;
    }
    this.store.steps += this.sums.length;
    return active;
  }

  private watch(view: View): void {
    if (!this.watched.has(view)) this.store.subscribe(view, this);
    this.watched.add(view);
  }
}

function valueOfSum({ terms, constant }: Linear, valueOf: (view: View) => number): bigint {
  let sum = constant;
  for (const [view, coefficient] of terms) sum += coefficient * BigInt(valueOf(view));
  return sum;
}

/** One linear program. It starts from everything at its earliest, and takes in only what then breaks. */
class Program {
  fractional: Lit | null = null;
  private readonly simplex = new Simplex();
  private readonly columns = new Map<View, Column>();
  private readonly rows = new Map<Sum | Arc, Column>();

  constructor(private readonly store: Store) {}

  has(sum: Sum): boolean {
    return this.rows.has(sum);
  }

  addSum(sum: Sum): void {
    const terms = new Map([...sum.linear!.terms].map(([view, coefficient]) => [this.column(view), coefficient]));
    this.rows.set(sum, this.simplex.demand(terms, -sum.linear!.constant));
  }

  /** Only arcs that leave a moved variable can be broken. Each has a mirror image, which says nothing more. */
  addBrokenArcs(): boolean {
    const before = this.rows.size;
    for (const view of [...this.columns.keys()]) {
      for (let arc = view.arcs; arc !== null; arc = arc.nextFrom) {
        const { target, weight } = arc;
        this.store.steps++;
        if (target.id & 1 || target === ZERO || arc.derives || !isTrue(arc.guard) || this.rows.has(arc)) continue;
        if (target.value >= view.value + weight.lb + arc.gap) continue;
        const terms = new Map([[this.column(target), 1n]]).set(this.column(view), -1n);
        this.rows.set(arc, this.simplex.demand(terms, BigInt(weight.lb + arc.gap)));
      }
    }
    return this.rows.size > before;
  }

  solve(): boolean {
    const certificate = this.simplex.solve();
    this.store.steps += 100 + 4 * this.simplex.work;
    this.simplex.work = 0;
    if (certificate !== null) {
      this.explain(certificate);
      return false;
    }
    for (const [view, column] of this.columns) {
      const [floor, whole] = valueOf(column);
      view.value = small(floor);
      if (!whole) this.fractional ??= atMost(view, view.value);
    }
    return true;
  }

  private column(view: View): Column {
    let column = this.columns.get(view);
    if (column === undefined) {
      this.columns.set(view, (column = this.simplex.column(BigInt(view.lb), BigInt(upper(view)))));
    }
    return column;
  }

  private explain({ weights, shortfall }: Certificate): void {
    const why = this.store.fail();
    const supports: Support[] = [];
    for (const [row, column] of this.rows) {
      const weight = weights.get(column);
      if (weight === undefined) continue;
      why.lit(row.guard).cite(row.rule);
      if ('weight' in row && row.weight !== ZERO) {
        supports.push({ view: row.weight, bound: row.weight.lb, weight: -weight });
      }
    }
    for (const [variable, column] of this.columns) {
      const weight = weights.get(column);
      if (weight === undefined) continue;
      const view = weight > 0n ? variable.neg : variable;
      supports.push({ view, bound: view.lb, weight: weight > 0n ? weight : -weight });
    }
    // The newest bound gets the slack, so that the lesson moves it all the way to where it could work.
    let slack = shortfall - 1n;
    for (const { view, bound, weight } of supports.sort((a, b) => ageOf(b.view, b.bound) - ageOf(a.view, a.bound))) {
      const eased = Math.min(Number(slack / weight), bound - view.initial);
      slack -= BigInt(eased) * weight;
      why.bound(view, small(bound - eased));
    }
  }
}
