import type { Cause, Evidence, Explanation } from './explanation.js';
import type { Store } from './store.js';
import { ageOf, type Change, FALSE, isFalse, isTrue, type Lit, TRUE } from './variables.js';

/** At least one of the literals is true. The first two are watched, and one that the clause forces is the first. */
export class Clause implements Cause {
  stamp = 0;
  /** For a learnt clause: the number of decision levels in it, and the last conflict that it took part in. */
  glue = 0;
  used = 0;
  forgotten = false;

  constructor(
    readonly lits: Lit[],
    readonly evidence: readonly Evidence[],
  ) {}

  explain(why: Explanation, _needed: number, change: Change | null): void {
    const lits = this.lits;
    for (let i = change === null ? 0 : 1; i < lits.length; i++) why.lit(lits[i].not);
    why.cite(this);
  }
}

function watch(lit: Lit, clause: Clause): void {
  if (lit.not.watchers === null) lit.not.watchers = [clause];
  else lit.not.watchers.push(clause);
}

export function attach(clause: Clause): void {
  if (clause.lits.length < 2) return;
  watch(clause.lits[0], clause);
  watch(clause.lits[1], clause);
}

/** Moves to `position` a literal that is not false or, failing that, the one that became false last. */
function bringForward(lits: Lit[], position: number): void {
  let best = position;
  let bestAge = -2;
  for (let i = position; i < lits.length; i++) {
    if (!isFalse(lits[i])) {
      best = i;
      break;
    }
    const age = ageOf(lits[i].not.view, lits[i].not.bound);
    if (age > bestAge) {
      best = i;
      bestAge = age;
    }
  }
  const lit = lits[best];
  lits[best] = lits[position];
  lits[position] = lit;
}

/** Adds a clause at any point of the search, and draws its conclusion if it has one already. */
export function addClause(store: Store, given: readonly Lit[], evidence: readonly Evidence[]): void {
  if (store.failed || given.includes(TRUE)) return;
  const lits: Lit[] = [];
  for (const lit of given.length > 8 ? new Set(given) : given) {
    if (lit !== FALSE && (given.length > 8 || !lits.includes(lit))) lits.push(lit);
  }
  store.steps += 4 + lits.length;
  const clause = new Clause(lits, evidence);
  if (lits.length > 1) {
    bringForward(lits, 0);
    bringForward(lits, 1);
    attach(clause);
  }
  if (lits.length === 0 || isFalse(lits[0])) clause.explain(store.fail(), 0, null);
  else if (lits.length === 1 || isFalse(lits[1])) store.assert(lits[0], clause);
}

/** `lit` has become true: finds another literal to watch in each clause that has its negation. */
export function visitWatchers(store: Store, lit: Lit, watchers: Clause[]): boolean {
  const lost = lit.not;
  const count = watchers.length;
  let kept = 0;
  let consistent = true;
  store.steps += count;
  next: for (let at = 0; at < count; at++) {
    const clause = watchers[at];
    if (clause.forgotten) continue;
    const lits = clause.lits;
    const other = lits[0] === lost ? lits[1] : lits[0];
    if (consistent && !isTrue(other)) {
      lits[0] = other;
      lits[1] = lost;
      for (let i = 2; i < lits.length; i++) {
        if (isFalse(lits[i])) continue;
        lits[1] = lits[i];
        lits[i] = lost;
        watch(lits[1], clause);
        store.steps += i >> 1;
        continue next;
      }
      store.steps += lits.length >> 1;
      consistent = store.assert(other, clause);
    }
    watchers[kept++] = clause;
  }
  for (let extra = count - kept; extra > 0; extra--) watchers.pop();
  return consistent;
}
