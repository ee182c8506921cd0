import type { Arc } from './arcs.js';
import type { Clause } from './clauses.js';
import type { Cause, Rule } from './explanation.js';
import type { Propagator } from './store.js';

export interface Reader {
  propagator: Propagator;
  next: Reader | null;
}

/**
 * An integer variable, or its negation. A view has a lower bound only: the upper bound of x is the lower bound of
 * -x, so one piece of reasoning serves both directions of time.
 *
 * Write `0 - n` and never `-n` for a bound. Negative zero is no small integer, and would slow every later access.
 */
export class View {
  neg: View = this;
  /** The bound before any reasoning, and the bound that holds without any decision. */
  initial: number;
  root: number;
  /** The newest change of `lb`. */
  last: Change | null = null;
  /** The change that gave `root`. */
  lastAtRoot: Change | null = null;
  /** The change that was looked up last. The next is mostly a little older, and there may be thousands after it. */
  found: Change | null = null;
  /** The arcs that start here, and those that this view is the weight of. */
  arcs: Arc | null = null;
  weighted: Arc | null = null;
  readers: Reader | null = null;
  /** Those that run before a change is passed on, so that one wave down a chain of tasks clears every obstacle. */
  loaders: Reader | null = null;
  /** The literals of a variable, by bound. Its negation has none of its own. */
  lits: Lit[] | null = null;
  /** The variable's value in the candidate under inspection, and in the best placement so far. */
  value = 0;
  best = 0;
  /** Whether the search must fix it before a candidate can be inspected. */
  discrete = false;
  /** All its bounds are multiples of this. */
  grain = 1;
  stamp = 0;
  marked: Change | null = null;

  constructor(
    /** Even for a variable, and odd for its negation. */
    readonly id: number,
    public lb: number,
    /** The rule that gave the initial bounds. */
    readonly origin: Rule | null,
  ) {
    this.initial = lb;
    this.root = lb;
  }
}

export function createVariable(id: number, min: number, max: number, origin: Rule | null): View {
  const view = new View(id, min, origin);
  view.neg = new View(id + 1, 0 - max, origin);
  view.neg.neg = view;
  return view;
}

/** The statement `view >= bound`. Each exists once, so literals are compared by identity. */
export class Lit {
  not: Lit = this;
  /** The clauses to visit, and the arcs that come into force, when this becomes true. */
  watchers: Clause[] | null = null;
  arcs: Arc | null = null;
  /** Its place in the order of conflict activity. A literal and its negation share one. */
  branch: Branch | null = null;

  constructor(
    readonly view: View,
    readonly bound: number,
  ) {}
}

export interface Branch {
  /** The side that was true last. */
  lit: Lit;
  activity: number;
  position: number;
}

/** One raise of a lower bound. */
export class Change {
  readonly old: number;
  readonly previous: Change | null;
  /** The weakest bound that the analysis needs of this change. It counts only while `stamp` is current. */
  needed = 0;
  stamp = 0;
  /** For a change made by an arc: the change at the arc's source, and the number of arcs in that chain. */
  parent: Change | null = null;
  depth = 0;

  constructor(
    readonly view: View,
    readonly bound: number,
    /** Null for a decision. */
    readonly cause: Cause | null,
    readonly level: number,
    readonly index: number,
  ) {
    this.old = view.lb;
    this.previous = view.last;
  }
}

function pair(variable: View, bound: number): Lit {
  const lit = new Lit(variable, bound);
  lit.not = new Lit(variable.neg, variable.grain - bound);
  lit.not.not = lit;
  return lit;
}

/** These three are shared by all problems, so nothing may ever be attached to them. */
export const ZERO = createVariable(0, 0, 0, null);
export const TRUE = pair(ZERO, 0);
export const FALSE = TRUE.not;

/** The position of the first literal whose bound is at least `bound`. */
export function firstFrom(lits: readonly Lit[], bound: number): number {
  let low = 0;
  let high = lits.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lits[middle].bound < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The least multiple of the grain from `value` on. */
export function roundUp(value: number, grain: number): number {
  return grain === 1 ? value : small(Math.ceil(value / grain) * grain);
}

export function commonFactor(a: number, b: number): number {
  let x = Math.abs(a);
  for (let y = Math.abs(b); y !== 0;) {
    const rest = x % y;
    x = y;
    y = rest;
  }
  return x;
}

export function atLeast(view: View, least: number): Lit {
  if (view === ZERO || view === ZERO.neg) return least <= 0 ? TRUE : FALSE;
  if (view.id & 1) return atLeast(view.neg, 1 - least).not;
  const bound = roundUp(least, view.grain);
  const lits = view.lits;
  if (lits === null) return (view.lits = [pair(view, bound)])[0];
  const index = firstFrom(lits, bound);
  if (index === lits.length) lits.push(pair(view, bound));
  else if (lits[index].bound !== bound) lits.splice(index, 0, pair(view, bound));
  return lits[index];
}

export const atMost = (view: View, bound: number): Lit => atLeast(view, bound + 1).not;
export const upper = (view: View): number => 0 - view.neg.lb;
export const isTrue = (lit: Lit): boolean => lit.view.lb >= lit.bound;
export const isFalse = (lit: Lit): boolean => lit.view.neg.lb + lit.bound > 0;
export const keyOf = (lit: Lit): string => `${lit.view.id}:${lit.bound}`;

/** Whether the literal is true of the candidate. */
export const holds = (lit: Lit): boolean => (lit.view.id & 1 ? 0 - lit.view.neg.value : lit.view.value) >= lit.bound;

/** The change that first made `view >= bound` true, or null if it was true from the start. */
export function changeFor(view: View, bound: number): Change | null {
  const { found } = view;
  let change = bound <= view.root ? view.lastAtRoot : found !== null && found.bound >= bound ? found : view.last;
  while (change !== null && change.old >= bound) change = change.previous;
  if (change !== null && bound > view.root) view.found = change;
  return change;
}

/** How late on the trail `view >= bound` became true: -1 if it always was. */
export function ageOf(view: View, bound: number): number {
  return changeFor(view, bound)?.index ?? -1;
}

/** An integer as V8 stores it fastest. Arithmetic on instants leaves floats behind, which would spread to all bounds. */
export const small = (value: number): number => ((value | 0) === value ? value | 0 : value);
