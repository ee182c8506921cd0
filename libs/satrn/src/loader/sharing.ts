import type { Rule } from '../core/explanation.js';
import { Lemma } from '../core/lemma.js';
import { fixedPoint, type Piece, timeOf } from '../core/points.js';
import type { Check, Problem } from '../core/problem.js';
import { holds, isFalse, type Lit } from '../core/variables.js';
import { StepObstacles } from '../ledger/obstacles.js';
import type { Steps } from '../ledger/steps.js';
import { Overload } from './overload.js';
import { Timetable } from './timetable.js';

/** If the guard is true, the piece has a length and holds `demand` units throughout. */
export interface Hold extends Piece {
  readonly guard: Lit;
  readonly demand: number;
  readonly rule: Rule;
}

/** A lemma orders a set of rivals in all ways only up to this size, since the ways grow as its square. */
const MOST_ORDERED = 12;
const MOST_PAIRED = 60;

/** The tasks of one request together hold no more of a resource than the timeline so far leaves free. */
export class Sharing implements Check {
  private timetable: Timetable | null = null;

  constructor(
    private readonly problem: Problem,
    private readonly free: Steps,
    private readonly holds: readonly Hold[],
    private readonly window: { start: number; end: number },
  ) {
    problem.checks.push(this);
  }

  foresees(): boolean {
    return this.overload() !== null;
  }

  strengthen(hard: boolean): void {
    const { store } = this.problem;
    const [least, greatest] = this.free.range(this.window.start, this.window.end);
    if (this.holds.reduce((sum, hold) => sum + hold.demand, 0) <= least) return;
    this.timetable ??= new Timetable(store, this.free, least, least === greatest, this.holds);
    if (!hard) return;
    new Overload(store, this.free, this.holds).start();
    if (this.holds.length <= MOST_PAIRED) this.orderPairs(greatest);
  }

  /** Two tasks that can never run together come in one order or the other. */
  private orderPairs(greatest: number): void {
    const { problem } = this;
    const open = this.holds.filter((hold) => !isFalse(hold.guard));
    open.forEach((a, index) => {
      for (const b of open.slice(0, index)) {
        if (a.demand + b.demand <= greatest || a.start === b.start) continue;
        if (a.end.offset - a.end.view.neg.lb <= b.start.view.lb + b.start.offset) continue;
        if (b.end.offset - b.end.view.neg.lb <= a.start.view.lb + a.start.offset) continue;
        const orders = [problem.precedes(a.end, b.start, 0), problem.precedes(b.end, a.start, 0)];
        problem.clauseOnce([a.guard.not, b.guard.not, ...orders], [a.rule, b.rule]);
      }
    });
  }

  inspect(): Lemma | null {
    const found = this.overload();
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

const isPresent = (hold: Hold): boolean => holds(hold.guard);
const byStart = (a: Hold, b: Hold): number => timeOf(a.start) - timeOf(b.start);
