import { Sums } from '../primitives/sums.js';
import { addArc, Arc } from './arcs.js';
import { addClause } from './clauses.js';
import { Because, type Rule } from './explanation.js';
import { Goal, type Owner, type Wish } from './goals.js';
import type { Lemma } from './lemma.js';
import { type Point, pointOf } from './points.js';
import { Store } from './store.js';
import { atLeast, atMost, FALSE, keyOf, type Lit, roundUp, TRUE, type View, ZERO } from './variables.js';

/**
 * A constraint that is enforced on candidates. A candidate has every discrete variable fixed and every point at its
 * earliest, so it obeys all clauses and arcs. A check that it breaks answers with a lemma that rules it out.
 */
export interface Check {
  inspect(): Lemma | null;
  /** Called with a rough candidate before times are chosen. True if it wants `strengthen` to be called. */
  foresees?(): boolean;
  /** Adds propagators, with no decision in force. `hard` means that the greedy descent has given up. */
  strengthen?(hard: boolean): void;
  /** As for a propagator. */
  grain?(grain: number): number;
}

const NO_RULE: readonly Rule[] = [];

/** Variables and the primitives that bind them. Primitives may be added during the search too. */
export class Problem {
  readonly store = new Store();
  readonly goals: Goal[] = [];
  readonly checks: Check[] = [];
  readonly times: View[] = [];
  /** What the search must fix or decide to have a candidate. */
  readonly discrete: View[] = [];
  readonly unsettled: Lit[] = [];
  /** A candidate gives lengths and deviations only a bound. These work out their values from its times, last first. */
  readonly derivations: (() => void)[] = [];
  sums: Sums | null = null;
  /** Changes the order in which `prefer` takes its flags. */
  order: ((picks: readonly Lit[]) => readonly Lit[]) | null = null;
  private objections: Map<View, (() => boolean)[]> | null = null;
  private known: Set<string> | null = null;
  private named: Map<string, Lit> | null = null;

  variable(min: number, max: number, origin: Rule | null): View {
    this.store.steps += 4;
    return this.store.variable(min, max, origin);
  }

  /** A moment or a length. */
  time(min: number, max: number, origin: Rule | null): View {
    const view = this.variable(min, max, origin);
    this.times.push(view);
    return view;
  }

  /** A count or a position. */
  index(min: number, max: number, origin: Rule | null): View {
    const view = this.variable(min, max, origin);
    view.discrete = view.neg.discrete = true;
    this.discrete.push(view);
    return view;
  }

  flag(): Lit {
    return atLeast(this.index(0, 1, null), 1);
  }

  /** A flag that only lemmas use, so that a candidate does not need it decided. Equal keys give the same flag. */
  sideFlag(key: string, define: (flag: Lit) => void): Lit {
    let flag = (this.named ??= new Map<string, Lit>()).get(key);
    if (flag === undefined) {
      flag = atLeast(this.variable(0, 1, null), 1);
      this.named.set(key, flag);
      define(flag);
    }
    return flag;
  }

  clause(lits: readonly Lit[], rule: Rule | null): void {
    addClause(this.store, lits, rule === null ? NO_RULE : [rule]);
  }

  /** Adds the clause unless this method has been given the same before. True if it is new. */
  clauseOnce(lits: readonly Lit[], rules: readonly Rule[]): boolean {
    const key = lits.map(keyOf).join();
    if ((this.known ??= new Set()).has(key)) return false;
    this.known.add(key);
    addClause(this.store, lits, rules);
    return true;
  }

  implies(guard: Lit, lit: Lit, rule: Rule | null): void {
    if (guard !== FALSE && lit !== TRUE && guard !== lit) this.clause([guard.not, lit], rule);
  }

  and(a: Lit, b: Lit): Lit {
    if (a === TRUE || b === FALSE || a === b) return b;
    if (b === TRUE || a === FALSE) return a;
    if (a === b.not) return FALSE;
    return this.sideFlag(`${keyOf(a)}&${keyOf(b)}`, (both) => {
      if (!a.view.discrete) this.unsettled.push(a);
      if (!b.view.discrete) this.unsettled.push(b);
      this.clause([both.not, a], null);
      this.clause([both.not, b], null);
      this.clause([a.not, b.not, both], null);
    });
  }

  or(a: Lit, b: Lit): Lit {
    return this.and(a.not, b.not).not;
  }

  /** If the guard is true, `later` comes at least `gap` after `earlier`. */
  precede(earlier: Point, later: Point, gap: number, guard: Lit, rule: Rule | null): void {
    if (guard === FALSE) return;
    const source = earlier.view;
    const target = later.view;
    const distance = gap + earlier.offset - later.offset;
    if (guard === TRUE && (source === ZERO) !== (target === ZERO)) {
      if (!this.store.failed)
        this.store.raise(source === ZERO ? target : source.neg, distance, new Because().cite(rule));
    } else if (source === target || source === ZERO || target === ZERO) {
      this.implies(guard, this.precedes(earlier, later, gap), rule);
    } else {
      addArc(this.store, new Arc(source, target, ZERO, distance, guard, rule));
      addArc(this.store, new Arc(target.neg, source.neg, ZERO, distance, guard, rule));
    }
  }

  /** If the guard is true, `later - earlier` is from `min` to `max`, which may be infinite. */
  separate(earlier: Point, later: Point, min: number, max: number, guard: Lit, rule: Rule | null): void {
    this.precede(earlier, later, min, guard, rule);
    if (max !== Infinity) this.precede(later, earlier, 0 - max, guard, rule);
  }

  /** If the guard is true, `later - earlier >= weight`. The weight's upper bound follows the two points. */
  precedeBy(earlier: Point, later: Point, weight: View, guard: Lit, rule: Rule | null): void {
    if (guard === FALSE) return;
    const distance = earlier.offset - later.offset;
    addArc(this.store, new Arc(earlier.view, later.view, weight, distance, guard, rule));
    addArc(this.store, new Arc(later.view.neg, earlier.view.neg, weight, distance, guard, rule));
    const back = new Arc(earlier.view, weight.neg, later.view.neg, distance, guard, rule);
    back.derives = true;
    addArc(this.store, back);
  }

  /** If the guard is true, `length` is the time from `start` to `end`. */
  measure(start: Point, end: Point, length: Point, guard: Lit, rule: Rule | null): void {
    if (length.view === ZERO) return this.separate(start, end, length.offset, length.offset, guard, rule);
    this.precedeBy(start, end, length.view, guard, rule);
    this.precedeBy(end, start, length.view.neg, guard, rule);
  }

  /** A literal that is true exactly if `later` comes at least `gap` after `earlier`. */
  precedes(earlier: Point, later: Point, gap: number): Lit {
    const distance = gap + earlier.offset - later.offset;
    if (earlier.view === later.view) return distance <= 0 ? TRUE : FALSE;
    if (earlier.view === ZERO) return atLeast(later.view, distance);
    if (later.view === ZERO) return atMost(earlier.view, 0 - distance);
    if (earlier.view.id > later.view.id) return this.precedes(later, earlier, 1 - gap).not;
    const { grain } = earlier.view;
    const least = roundUp(distance, grain);
    return this.sideFlag(`${earlier.view.id}<${later.view.id}:${least}`, (flag) => {
      this.precede(pointOf(earlier.view), pointOf(later.view), least, flag, null);
      this.precede(pointOf(later.view), pointOf(earlier.view), grain - least, flag.not, null);
    });
  }

  /** `object` is asked just before the time is given its earliest value, and answers whether it has ruled that out. */
  beforePlacing(time: View, object: () => boolean): void {
    this.objections ??= new Map();
    this.objections.set(time, [...(this.objections.get(time) ?? []), object]);
  }

  objectsTo(time: View): boolean {
    return this.objections?.get(time)?.some((object) => object()) === true;
  }

  /** The linear constraints, which most requests do not have. */
  get linear(): Sums {
    return (this.sums ??= new Sums(this));
  }

  wish(owner: Owner, kind: Wish, view: View, guard: Lit, fallback = false): void {
    if (guard !== FALSE && view.lb + view.neg.lb < 0) this.goals.push(new Goal(owner, kind, view, guard, fallback));
  }

  /** Wishes for the first of these flags that can be had. */
  prefer(owner: Owner, kind: Wish, picks: readonly Lit[], guard: Lit): void {
    const ordered = this.order?.(picks) ?? picks;
    for (let i = 0; i < ordered.length - 1; i++) this.wish(owner, kind, ordered[i].view, guard, i > 0);
  }
}
