import type { Rule } from '../core/explanation.js';
import { Lemma } from '../core/lemma.js';
import { earliest, fixedPoint, latest, type Piece, timeOf } from '../core/points.js';
import type { Check, Problem } from '../core/problem.js';
import { atLeast, commonFactor, holds, isFalse, type Lit, ZERO } from '../core/variables.js';
import { StepObstacles } from '../ledger/obstacles.js';
import type { Steps } from '../ledger/steps.js';
import type { Deadlock } from './deadlock.js';
import { Overload } from './overload.js';
import { type Load, Timetable } from './timetable.js';

/** If the guard is true, the piece has a length and holds `demand` units throughout. */
export interface Hold extends Piece {
  readonly guard: Lit;
  readonly demand: number;
  readonly rule: Rule;
}

interface Extras {
  /** The holds as the timetable should see them, if that is not one for one. */
  loads?: () => Load[];
  /** Given where the resource only stands in for a depletable, which has a check of its own. */
  deadlock?: Deadlock;
}

/** A lemma orders a set of rivals in all ways only up to this size, since the ways grow as its square. */
const MOST_ORDERED = 12;
const MOST_PAIRED = 60;

/** The tasks of one request together hold no more of a resource than the timeline so far leaves free. */
export class Sharing implements Check {
  private loads: Load[] | null = null;

  constructor(
    private readonly problem: Problem,
    private readonly free: Steps,
    private readonly holds: readonly Hold[],
    private readonly window: { start: number; end: number },
    private readonly extras: Extras = {},
  ) {
    problem.checks.push(this);
  }

  foresees(): boolean {
    return this.overload() !== null;
  }

  grain(coarsest: number): number {
    const { times, values } = this.free;
    let grain = coarsest;
    for (const { start, end } of this.holds) {
      if (start.view !== ZERO) grain = commonFactor(grain, start.offset);
      if (end.view !== ZERO) grain = commonFactor(grain, end.offset);
    }
    for (let i = this.free.indexAt(this.window.start) + 1; i < values.length && grain !== 1; i++) {
      if (times[i] > this.window.end) break;
      grain = commonFactor(grain, times[i]);
    }
    return grain;
  }

  strengthen(hard: boolean): void {
    const { store } = this.problem;
    const [least, greatest] = this.free.range(this.window.start, this.window.end);
    if (this.holds.reduce((sum, hold) => sum + hold.demand, 0) <= least) return;
    const { deadlock = null } = this.extras;
    if (this.loads === null) {
      this.loads = this.extras.loads?.() ?? this.holds.map(asLoad);
      new Timetable(store, this.free, least, least === greatest, this.loads, deadlock);
    }
    if (!hard) return;
    if (deadlock !== null) return store.enqueue(deadlock);
    new Overload(store, this.free, this.loads).start();
    if (this.loads.length <= MOST_PAIRED) this.orderPairs(this.loads, greatest);
  }

  /** Two tasks that can never run together come in one order or the other. */
  private orderPairs(loads: readonly Load[], greatest: number): void {
    const { problem } = this;
    const open = loads.filter(({ guard }) => !isFalse(guard));
    const lightest = ({ height }: Load): Lit => atLeast(height.view, earliest(height) - height.offset);
    open.forEach((a, index) => {
      for (const b of open.slice(0, index)) {
        if (earliest(a.height) + earliest(b.height) <= greatest || a.start === b.start) continue;
        if (latest(a.end) <= earliest(b.start) || latest(b.end) <= earliest(a.start)) continue;
        const orders = [problem.precedes(a.end, b.start, 0), problem.precedes(b.end, a.start, 0)];
        problem.clauseOnce([a.guard.not, b.guard.not, lightest(a).not, lightest(b).not, ...orders], [a.rule, b.rule]);
      }
    });
  }

  inspect(): Lemma | null {
    const found = this.extras.deadlock === undefined ? this.overload() : null;
    if (found === null) return null;
    const [time, running] = found;
    const free = this.free.values[this.free.indexAt(time)];
    const rivals: Hold[] = [];
    let demand = 0;
    for (const hold of running.sort((a, b) => b.demand - a.demand)) {
      if (demand > free) break;
      rivals.push(hold);
      demand += hold.demand;
    }
    const scarce = new StepObstacles(this.free, demand, Number.MAX_SAFE_INTEGER, true);
    scarce.first(time, time + 1);
    // Intervals that all meet each other share a moment, so some two must part or one must leave the scarce stretch.
    const ordered = rivals.length <= MOST_ORDERED;
    const lastShared = Math.min(scarce.to, ...rivals.map((hold) => timeOf(hold.end))) - 1;
    const [from, to] = ordered ? [scarce.from, scarce.to] : [lastShared, lastShared + 1];
    const lemma = new Lemma(this.problem);
    for (const hold of rivals) {
      lemma.or(hold.guard.not).cite(hold.rule, from, to);
      if (from >= 0) lemma.orPrecedes(hold.end, fixedPoint(from));
      lemma.orPrecedes(fixedPoint(to), hold.start);
      if (ordered) for (const other of rivals) if (other.start !== hold.start) lemma.orPrecedes(hold.end, other.start);
    }
    return lemma;
  }

  /** The first moment at which the candidate holds too much, and what runs then. */
  private overload(): [time: number, running: Hold[]] | null {
    const present = this.holds.filter(isPresent);
    this.problem.store.steps += this.holds.length + 6 * present.length;
    if (present.length < 2) return null;
    present.sort(byStart);
    const { times, values } = this.free;
    const running: Hold[] = [];
    for (let i = 0; i < present.length; i++) {
      running.push(present[i]);
      const next = i + 1 < present.length ? timeOf(present[i + 1].start) : times[values.length];
      for (let time = timeOf(present[i].start); time < next;) {
        let demand = 0;
        let until = next;
        let kept = 0;
        for (const hold of running) {
          const end = timeOf(hold.end);
          if (end <= time) continue;
          running[kept++] = hold;
          demand += hold.demand;
          until = Math.min(until, end);
        }
        while (running.length > kept) running.pop();
        // One task alone is the loader's business.
        if (kept < 2) break;
        for (let step = this.free.indexAt(time); step < values.length && times[step] < until; step++) {
          if (values[step] < demand) return [Math.max(time, times[step]), running];
        }
        time = until;
      }
    }
    return null;
  }
}

const asLoad = ({ guard, start, end, length, demand, rule }: Hold): Load => {
  return { guard, start, end, length, height: fixedPoint(demand), whole: null, rule };
};
const isPresent = (hold: Hold): boolean => holds(hold.guard);
const byStart = (a: Hold, b: Hold): number => timeOf(a.start) - timeOf(b.start);
