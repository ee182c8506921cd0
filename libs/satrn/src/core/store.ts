import { relax, relaxFrom, relaxInOrder } from './arcs.js';
import { visitWatchers } from './clauses.js';
import { type Cause, Explanation, type Rule } from './explanation.js';
import type { Point } from './points.js';
import { Change, createVariable, firstFrom, type Lit, type View, ZERO } from './variables.js';

export interface Propagator {
  queued: boolean;
  /** Tightens bounds. False means that it found a conflict, which the store then holds. */
  propagate(): boolean;
  /** The greatest factor of `grain` that divides every time that it goes by. Without this, it may go by any second. */
  grain?(grain: number): number;
}

export interface Undoable {
  undo(): void;
}

/** More changes than this would take too much memory, so they use up all effort. */
const LONGEST_TRAIL = 3_000_000;

/** The bounds of all variables, with the trail of changes that lets them be explained and taken back. */
export class Store {
  readonly variables: View[] = [];
  readonly trail: Change[] = [];
  /** The number of decisions in force. */
  level = 0;
  /** The work done so far. It depends on the problem alone, never on the machine. */
  steps = 0;
  /** Propagation pauses, short of its fixpoint, once the steps exceed this. */
  limit = 0;
  /** Whether propagators reason as hard as they can. That pays only after the greedy descent has failed. */
  thorough = false;
  /** Whether the descent takes latest times, so that these must be kept up to date as well. */
  backwards = false;
  /** Counts the calls of `propagate`. */
  round = 0;
  failed = false;
  /** While `failed`, bounds that cannot all hold. */
  readonly conflict = new Explanation();
  private stamps = 0;
  private head = 0;
  private readonly queue: Propagator[] = [];
  private queueHead = 0;
  private queueEnd = 0;
  private readonly undos: Undoable[] = [];
  private readonly undoLevels: number[] = [];

  variable(min: number, max: number, origin: Rule | null): View {
    const view = createVariable(2 * this.variables.length + 2, min, max, origin);
    this.variables.push(view);
    return view;
  }

  /** A number that no object of this store carries yet, for marking. */
  stamp(): number {
    return ++this.stamps;
  }

  /** Runs the propagator whenever the view's lower bound rises. */
  subscribe(view: View, propagator: Propagator): void {
    if (view === ZERO || view === ZERO.neg || view.readers?.propagator === propagator) return;
    view.readers = { propagator, next: view.readers };
  }

  /** As `subscribe`, but the propagator runs at once. */
  intercept(view: View, propagator: Propagator): void {
    if (view !== ZERO) view.loaders = { propagator, next: view.loaders };
  }

  enqueue(propagator: Propagator): void {
    if (propagator.queued) return;
    propagator.queued = true;
    this.queue[this.queueEnd++] = propagator;
  }

  wake(view: View): void {
    for (let reader = view.readers; reader !== null; reader = reader.next) this.enqueue(reader.propagator);
  }

  onBacktrack(undoable: Undoable): void {
    this.undos.push(undoable);
    this.undoLevels.push(this.level);
  }

  /** Whether there are conclusions left to draw. */
  get pending(): boolean {
    return this.head < this.trail.length || this.queueHead < this.queueEnd;
  }

  /** Starts a conflict, for the caller to explain. */
  fail(): Explanation {
    this.failed = true;
    return this.conflict.clear();
  }

  raise(view: View, bound: number, cause: Cause | null): boolean {
    return bound <= view.lb || this.apply(new Change(view, bound, cause, this.level, this.trail.length));
  }

  assert(lit: Lit, cause: Cause | null): boolean {
    return this.raise(lit.view, lit.bound, cause);
  }

  notBefore(point: Point, time: number, cause: Cause): boolean {
    return this.raise(point.view, time - point.offset, cause);
  }

  notAfter(point: Point, time: number, cause: Cause): boolean {
    return this.raise(point.view.neg, point.offset - time, cause);
  }

  apply(change: Change): boolean {
    const { view, bound } = change;
    this.steps += 3;
    if (bound + view.neg.lb > 0) {
      // The opposite bound is weakened as far as it can be, so that what is learnt about it is one long jump.
      const needed = Math.min(bound, 1 - view.neg.root);
      const why = this.fail().bound(view.neg, 1 - needed);
      change.cause?.explain(why, needed, change);
      return false;
    }
    view.lb = bound;
    view.last = change;
    if (this.level === 0) {
      view.root = bound;
      view.lastAtRoot = change;
    }
    this.trail.push(change);
    return true;
  }

  /** The bound must be neither true nor false yet. */
  decide(view: View, bound: number): void {
    this.level++;
    this.raise(view, bound, null);
  }

  /** Draws all conclusions, the cheapest first. False means a conflict. */
  propagate(): boolean {
    if (this.failed) return false;
    this.round++;
    const trail = this.trail;
    const patience = 3 * this.variables.length + 100;
    let reorderAt = trail.length + patience;
    while (this.steps <= this.limit) {
      if (this.head < trail.length) {
        if (trail.length > reorderAt) {
          if (!relaxInOrder(this, this.head)) return false;
          reorderAt = trail.length + patience;
          if (trail.length > LONGEST_TRAIL) this.steps = this.limit + 1;
        }
        if (!this.announce(trail[this.head++])) return false;
      } else if (this.queueHead < this.queueEnd) {
        const propagator = this.queue[this.queueHead++];
        propagator.queued = false;
        this.steps += 2;
        if (!propagator.propagate()) return false;
      } else {
        this.queueHead = this.queueEnd = 0;
        break;
      }
    }
    return true;
  }

  /** Runs the view's loaders until none of them moves it. */
  load(view: View): boolean {
    for (let loader = view.loaders; loader !== null;) {
      const before = view.lb;
      if (!loader.propagator.propagate()) return false;
      loader = view.lb === before || this.steps > this.limit ? loader.next : view.loaders;
    }
    return true;
  }

  private announce(change: Change): boolean {
    const { view, old, bound } = change;
    const negated = (view.id & 1) === 1;
    const lits = negated ? view.neg.lits : view.lits;
    if (lits !== null) {
      const last = negated ? 0 - old : bound;
      for (let i = firstFrom(lits, negated ? 1 - bound : old + 1); i < lits.length && lits[i].bound <= last; i++) {
        const lit = negated ? lits[i].not : lits[i];
        if (lit.branch !== null) lit.branch.lit = lit;
        if (lit.watchers !== null && !visitWatchers(this, lit, lit.watchers)) return false;
        for (let arc = lit.arcs; arc !== null; arc = arc.nextGuarded) if (!relax(this, arc)) return false;
      }
    }
    if (view.last !== change) return true;
    if (view.loaders !== null && !this.load(view)) return false;
    if (view.last !== change) return true;
    if (view.readers !== null) this.wake(view);
    return relaxFrom(this, view);
  }

  /** Takes back every decision after the first `level`, with all that followed from them. */
  backtrack(level: number): void {
    if (level >= this.level) return;
    const trail = this.trail;
    while (trail.length > 0 && trail[trail.length - 1].level > level) {
      const change = trail.pop()!;
      change.view.lb = change.old;
      change.view.last = change.previous;
      if (change.view.found === change) change.view.found = change.previous;
    }
    while (this.undos.length > 0 && this.undoLevels[this.undos.length - 1] > level) {
      this.undoLevels.pop();
      this.undos.pop()!.undo();
    }
    while (this.queueHead < this.queueEnd) this.queue[this.queueHead++].queued = false;
    this.head = Math.min(this.head, trail.length);
    this.level = level;
    this.failed = false;
  }
}
