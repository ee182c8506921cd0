import { Because, type Explanation, type Rule } from '../core/explanation.js';
import { earliest, latest, type Piece, type Point } from '../core/points.js';
import type { Propagator, Store } from '../core/store.js';
import { isTrue, type Lit, small, upper, type View } from '../core/variables.js';
import type { Clearance } from './fit.js';

/** Work that is done in pieces, in order: the fragments of a task, or the segments of a coverage. */
export interface Work {
  readonly guard: Lit;
  readonly pieces: readonly Piece[];
  /** How many of the pieces are used. */
  readonly count: View;
  /** They all end by this. */
  readonly end: Point;
  /** Together they last at least `share` of this, in millionths of a percent. */
  readonly total: Point;
  readonly share: bigint;
  readonly shortest: number;
  readonly longestPause: number;
  /** What every piece must stay clear of. */
  readonly clearances: () => readonly Clearance[];
  readonly rule: Rule;
}

export const ALL = 100_000_000n;

/** A window that slides by its shortfall can take very many rounds. Sums decide such a case without this shortcut. */
const MOST_PUSHES = 5000;

/** The pieces can last no longer than the widest gaps that are open to them, one gap each. */
export class Spread implements Propagator {
  queued = false;
  private pushes = 0;

  constructor(
    private readonly store: Store,
    private readonly work: Work,
  ) {
    for (const view of [work.guard.view, work.count.neg, work.end.view.neg, work.total.view])
      store.subscribe(view, this);
    for (const { start, length } of work.pieces) {
      for (const view of [start.view, start.view.neg, length.view.neg]) store.subscribe(view, this);
    }
    store.enqueue(this);
  }

  propagate(): boolean {
    const { guard, pieces, count } = this.work;
    if (!isTrue(guard) || this.pushes > MOST_PUSHES) return true;
    const clearances = this.work.clearances().filter((clearance) => isTrue(clearance.guard));
    if (clearances.length === 0) return true;
    const placed = pieces.findIndex(({ start }) => earliest(start) < latest(start));
    return this.fitsFrom(0, clearances) && (placed <= 0 || placed >= upper(count) || this.fitsFrom(placed, clearances));
  }

  /** Looks at the pieces from `first` on, which must do what those before it cannot. */
  private fitsFrom(first: number, clearances: readonly Clearance[]): boolean {
    const { store, work } = this;
    const done = work.pieces.slice(0, first).reduce((sum, { length }) => sum + latest(length), 0);
    const wanted = this.needOf(earliest(work.total)) - done;
    if (wanted <= 0) return true;
    const from = earliest(work.pieces[first].start);
    const [reached, most] = this.scan(from, wanted, upper(work.count) - first, clearances);
    if (reached !== null && reached <= earliest(work.end)) return true;

    this.pushes++;
    const why = reached === null ? store.fail().notAfter(work.end, latest(work.end)) : new Because();
    why.lit(work.guard).bound(work.count.neg, work.count.neg.lb).notBefore(work.pieces[first].start, from);
    why.cite(work.rule);
    for (const { guard, rule } of clearances) {
      why.lit(guard).cite(rule);
      rule.cover(from, reached ?? latest(work.end));
    }
    this.explainWanted(why, first, reached === null ? wanted - most - 1 : 0);
    return why instanceof Because && store.notBefore(work.end, reached!, why);
  }

  /** The slack goes to the length that was chosen last. */
  private explainWanted(why: Explanation, first: number, slack: number): void {
    const { pieces, total, share } = this.work;
    for (let i = 0; i < first; i++)
      why.notAfter(pieces[i].length, latest(pieces[i].length) + (i === first - 1 ? slack : 0));
    const need = this.needOf(earliest(total)) - (first === 0 ? slack : 0);
    why.notBefore(total, small(Number((BigInt(need - 1) * ALL) / share) + 1));
  }

  private needOf(total: number): number {
    return small(Number((BigInt(total) * this.work.share + ALL - 1n) / ALL));
  }

  /** When `count` gaps from `from` on can first add up to `wanted`, or else the most that they can add up to. */
  private scan(from: number, wanted: number, count: number, clearances: readonly Clearance[]): [number | null, number] {
    const { shortest, longestPause } = this.work;
    const limit = latest(this.work.end);
    /** The widest gaps of the present chain, narrowest first, one fewer than there are pieces. */
    let widest: number[] = [];
    let sum = 0;
    let most = 0;
    let previousEnd = from;
    for (let time = from; time < limit;) {
      const [start, end] = gapFrom(time, limit, clearances);
      time = end;
      this.store.steps += 6 * clearances.length;
      if (end - start < Math.max(1, shortest)) continue;
      if (start - previousEnd > longestPause) [widest, sum] = [[], 0];
      previousEnd = end;
      if (sum + end - start >= wanted) return [start + wanted - sum, wanted];
      most = Math.max(most, sum + end - start);
      const wider = widest.findIndex((width) => width > end - start);
      widest.splice(wider < 0 ? widest.length : wider, 0, end - start);
      sum += end - start - (widest.length >= count ? widest.shift()! : 0);
    }
    return [null, most];
  }
}

function gapFrom(time: number, limit: number, clearances: readonly Clearance[]): [start: number, end: number] {
  let start = time;
  for (let moved = true; moved && start < limit;) {
    moved = false;
    for (const { obstacles } of clearances) {
      if (!obstacles.first(start, start + 1)) continue;
      start = obstacles.to;
      moved = true;
    }
  }
  let end = limit;
  for (const { obstacles } of clearances) if (start < end && obstacles.first(start, end)) end = obstacles.from;
  return [start, Math.max(start, end)];
}
