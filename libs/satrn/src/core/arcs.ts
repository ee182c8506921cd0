/** The window calculator: a temporal network that keeps the earliest and latest time of every point. */
import type { Cause, Explanation, Rule } from './explanation.js';
import type { Store } from './store.js';
import { Change, type Lit, TRUE, type View, ZERO } from './variables.js';

/** If the guard is true, `target >= source + weight + gap`. The weight is a length that is not yet known, or zero. */
export class Arc implements Cause {
  nextFrom: Arc | null = null;
  nextWeighted: Arc | null = null;
  nextGuarded: Arc | null = null;
  /** Whether it only works out a length from two points, and so says nothing about where they lie. */
  derives = false;

  constructor(
    readonly source: View,
    readonly target: View,
    readonly weight: View,
    readonly gap: number,
    readonly guard: Lit,
    readonly rule: Rule | null,
  ) {}

  /** The bound of the weight when the arc made this change. */
  weightIn(change: Change): number {
    return change.bound - this.gap - (change.parent === null ? this.source.initial : change.parent.bound);
  }

  /** Explains the weight as weakly as `slack` allows, and returns the bound that it gave. */
  explainWeight(why: Explanation, used: number, slack: number, level: number): number {
    why.lit(this.guard).cite(this.rule);
    if (this.weight === ZERO) return 0;
    const bound = Math.max(used - slack, Math.min(used, level === 0 ? this.weight.initial : this.weight.root));
    why.bound(this.weight, bound);
    return bound;
  }

  // Slack goes to the weight first: a length that does not fit then shrinks to the next that might, in one step.
  explain(why: Explanation, needed: number, change: Change): void {
    const weight = this.explainWeight(why, this.weightIn(change), change.bound - needed, change.level);
    why.bound(this.source, needed - this.gap - weight);
  }
}

/** Why a guard is false: the bounds leave no room for its arc. */
class NoRoom implements Cause {
  private readonly source: number;
  private readonly weight: number;
  private readonly ceiling: number;

  constructor(private readonly arc: Arc) {
    this.source = arc.source.lb;
    this.weight = arc.weight.lb;
    this.ceiling = arc.target.neg.lb;
  }

  explain(why: Explanation): void {
    const { source, weight, target, gap, rule } = this.arc;
    let slack = this.source + this.weight + gap + this.ceiling - 1;
    const eased = Math.max(0, Math.min(slack, this.weight - weight.root));
    slack -= eased;
    const raised = this.ceiling > target.neg.root ? slack : 0;
    why.bound(weight, this.weight - eased).bound(target.neg, this.ceiling - raised);
    why.bound(source, this.source - slack + raised).cite(rule);
  }
}

export function addArc(store: Store, arc: Arc): void {
  const { source, weight, guard } = arc;
  if (source !== ZERO && source !== ZERO.neg) {
    arc.nextFrom = source.arcs;
    source.arcs = arc;
  }
  if (weight !== ZERO && weight !== ZERO.neg) {
    arc.nextWeighted = weight.weighted;
    weight.weighted = arc;
  }
  if (guard !== TRUE) {
    arc.nextGuarded = guard.arcs;
    guard.arcs = arc;
  }
  store.steps += 2;
  if (!store.failed) relax(store, arc);
}

export function relax(store: Store, arc: Arc): boolean {
  const { source, target, guard } = arc;
  const bound = source.lb + arc.weight.lb + arc.gap;
  store.steps++;
  if (bound <= target.lb) return true;
  const overshoots = bound + target.neg.lb > 0;
  if (guard.view.lb < guard.bound) {
    return !overshoots || guard.view.neg.lb + guard.bound > 0 || store.assert(guard.not, new NoRoom(arc));
  }
  const change = new Change(target, bound, arc, store.level, store.trail.length);
  change.parent = source.last;
  const depth = (change.depth = source.last === null ? 1 : source.last.depth + 1);
  // A cycle that gains time makes its chain grow without end, so looking at each doubling finds it soon enough.
  if ((overshoots || (depth >= 4 && (depth & (depth - 1)) === 0)) && failsByCycle(store, change)) return false;
  return store.apply(change);
}

export function relaxFrom(store: Store, view: View): boolean {
  for (let arc = view.arcs; arc !== null; arc = arc.nextFrom) if (!relax(store, arc)) return false;
  for (let arc = view.weighted; arc !== null; arc = arc.nextWeighted) if (!relax(store, arc)) return false;
  return true;
}

/** A chain of changes that comes back to a view has raised it by itself. No bound on time is then to blame. */
function failsByCycle(store: Store, newest: Change): boolean {
  const stamp = store.stamp();
  let link: Change | null = newest;
  let view = newest.view;
  while (view.stamp !== stamp) {
    if (link === null || link.depth === 0 || view === ZERO || view === ZERO.neg) return false;
    view.stamp = stamp;
    view.marked = link;
    view = (link.cause as Arc).source;
    link = link.parent;
  }
  const top = view.marked!;
  const why = store.fail();
  let slack = top.bound - (link === null ? view.initial : link.bound) - 1;
  for (let change: Change | null = top; change !== link && change !== null; change = change.parent) {
    const arc = change.cause as Arc;
    const used = arc.weightIn(change);
    slack -= used - arc.explainWeight(why, used, slack, store.level);
  }
  return true;
}

/**
 * Relaxes all that the changes from `head` on can reach, sources before targets (after Goldberg and Radzik).
 * First come, first served needs n² steps for a long chain that it happens to meet backwards, and this needs n.
 */
export function relaxInOrder(store: Store, head: number): boolean {
  const stamp = store.stamp();
  const order: View[] = [];
  const path: View[] = [];
  const pending: (Arc | null)[] = [];
  const enter = (view: View): void => {
    if (view.stamp === stamp || view === ZERO || view === ZERO.neg) return;
    view.stamp = stamp;
    path.push(view);
    pending.push(view.arcs);
  };
  for (let i = head; i < store.trail.length; i++) {
    enter(store.trail[i].view);
    while (path.length > 0) {
      const arc = pending[pending.length - 1];
      store.steps++;
      if (arc === null) {
        pending.pop();
        order.push(path.pop()!);
        continue;
      }
      pending[pending.length - 1] = arc.nextFrom;
      if (arc.weight.lb + arc.gap >= 0 && arc.guard.view.lb >= arc.guard.bound && !arc.derives) enter(arc.target);
    }
  }
  return order.reverse().every((view) => store.load(view) && relaxFrom(store, view));
}
