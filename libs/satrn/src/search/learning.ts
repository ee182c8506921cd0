/** Smart backtracking: traces a dead end to the decisions behind it, jumps there, and remembers not to repeat it. */
import { attach, Clause } from '../core/clauses.js';
import { type Evidence, Explanation } from '../core/explanation.js';
import type { Store } from '../core/store.js';
import { atLeast, type Change, changeFor, type Lit } from '../core/variables.js';
import type { Activity } from './activity.js';

const DEEPEST_MINIMISATION = 3;
const LONGEST_JUMP = 100;

export class Learning {
  conflicts = 0;
  private learnt: Clause[] = [];
  private mostLearnt = 2000;
  private readonly why = new Explanation();
  private readonly scratch: Explanation[] = [];
  /** The state of one analysis: its mark, its level, what is left to resolve there, and what stays in the clause. */
  private stamp = 0;
  private level = 0;
  private open = 0;
  private earlier: Change[] = [];
  private evidence: Evidence[] = [];

  constructor(
    private readonly store: Store,
    private readonly activity: Activity,
  ) {}

  /** Learns from the store's conflict, whose newest bound is of this level, and jumps back. */
  resolve(conflictLevel: number): void {
    const { store } = this;
    this.conflicts++;
    this.level = conflictLevel;
    const point = this.firstImplicationPoint();
    const kept = this.minimise(point);

    const lits: Lit[] = [atLeast(point.view, point.needed).not];
    let glue = 1;
    let level = -1;
    for (const change of kept) {
      lits.push(atLeast(change.view, change.needed).not);
      if (change.level !== level) glue++;
      level = change.level;
    }
    for (const lit of lits) this.activity.bump(lit.not);
    this.activity.decay();

    const clause = new Clause(lits, this.evidence);
    clause.glue = glue;
    clause.used = this.conflicts;
    attach(clause);
    if (lits.length > 2) this.learnt.push(clause);
    if (this.learnt.length > this.mostLearnt) this.forget();
    // Going back very far would undo much that has nothing to do with the conflict. The lesson holds here too.
    const lowest = kept.length === 0 ? 0 : kept[0].level;
    store.backtrack(conflictLevel - lowest > LONGEST_JUMP ? conflictLevel - 1 : lowest);
    this.activity.restore();
    store.assert(lits[0], clause);
  }

  /** Replaces changes of the conflict's level by their causes, newest first, until one is left. */
  private firstImplicationPoint(): Change {
    const { store } = this;
    this.stamp = store.stamp();
    this.open = 0;
    this.earlier = [];
    this.evidence = [];
    this.absorb(store.conflict);
    for (let index = store.trail.length - 1; ; index--) {
      const change = store.trail[index];
      if (change.stamp !== this.stamp) continue;
      if (--this.open === 0) return change;
      if (store.thorough) this.activity.bump(atLeast(change.view, change.needed));
      change.cause!.explain(this.why.clear(), change.needed, change);
      this.absorb(this.why);
    }
  }

  private absorb(why: Explanation): void {
    this.store.steps += 6 + 3 * why.size;
    this.note(why);
    for (let i = 0; i < why.size; i++) {
      const view = why.views[i];
      const bound = why.bounds[i];
      if (bound <= view.root) continue;
      const change = changeFor(view, bound)!;
      if (change.stamp === this.stamp) {
        if (bound > change.needed) change.needed = bound;
        continue;
      }
      change.stamp = this.stamp;
      change.needed = bound;
      if (change.level === this.level) this.open++;
      else this.earlier.push(change);
    }
  }

  /** Keeps what the clause will rest on, so that a rejection can be traced to its rules. */
  private note(why: Explanation): void {
    for (let i = 0; i < why.cited; i++) {
      const evidence = why.evidence[i];
      if (evidence instanceof Clause) evidence.used = this.conflicts;
      this.keep(evidence);
    }
    for (let i = 0; i < why.size; i++) {
      const view = why.views[i];
      const bound = why.bounds[i];
      if (bound > view.root) continue;
      const change = changeFor(view, bound);
      if (change !== null && (change.stamp === 0 || bound > change.needed)) change.needed = bound;
      const evidence = change ?? view.origin;
      if (evidence !== null) this.keep(evidence);
    }
  }

  private keep(evidence: Evidence): void {
    if (evidence.stamp === this.stamp) return;
    evidence.stamp = this.stamp;
    this.evidence.push(evidence);
  }

  /** The changes of earlier levels that the others do not imply, newest first. */
  private minimise(point: Change): Change[] {
    const { stamp } = this;
    point.view.stamp = stamp;
    point.view.marked = point;
    const strongest: Change[] = [];
    for (const change of this.earlier.sort(newestFirst)) {
      if (change.view.stamp === stamp) continue;
      change.view.stamp = stamp;
      change.view.marked = change;
      strongest.push(change);
    }
    if (strongest.length < 2) return strongest;
    return strongest.filter((change) => !this.isImplied(change, change.needed, change.index, 0));
  }

  /** Whether the bound follows from those in the clause that are older than `before`. Age keeps this from circling. */
  private isImplied(change: Change, needed: number, before: number, depth: number): boolean {
    if (change.cause === null || depth > DEEPEST_MINIMISATION) return false;
    const why = (this.scratch[depth] ??= new Explanation()).clear();
    change.cause.explain(why, needed, change);
    this.store.steps += 4 + 2 * why.size;
    for (let i = 0; i < why.size; i++) {
      const view = why.views[i];
      const bound = why.bounds[i];
      if (bound <= view.root) continue;
      const inClause = view.stamp === this.stamp ? view.marked : null;
      if (inClause !== null && inClause.needed >= bound && (inClause.index < before || inClause.level === this.level)) {
        continue;
      }
      if (!this.isImplied(changeFor(view, bound)!, bound, before, depth + 1)) return false;
    }
    this.note(why);
    return true;
  }

  /** Drops the half of the learnt clauses that has been idle longest, apart from the tightest ones. */
  private forget(): void {
    const worth = (clause: Clause): number => clause.used - 50 * clause.glue;
    const ranked = this.learnt.sort((a, b) => worth(b) - worth(a));
    this.learnt = ranked.slice(0, ranked.length >> 1);
    for (const clause of ranked.slice(this.learnt.length)) clause.forgotten = clause.glue > 2;
    this.mostLearnt += 200;
  }
}

const newestFirst = (a: Change, b: Change): number => b.index - a.index;

/** The level of the conflict's newest bound. At 0 no decision is to blame, so nothing fits. */
export function levelOf(conflict: Explanation): number {
  let level = 0;
  for (let i = 0; i < conflict.size; i++) {
    const change = changeFor(conflict.views[i], conflict.bounds[i]);
    if (change !== null && change.level > level) level = change.level;
  }
  return level;
}
