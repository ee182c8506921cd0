/** The activity loader: moves a task's window to the next gap that the timeline so far leaves for it. */
import type { Cause, Explanation, Rule } from '../core/explanation.js';
import { Lemma } from '../core/lemma.js';
import { earliest, fixedPoint, latest, type Piece, timeOf } from '../core/points.js';
import type { Problem } from '../core/problem.js';
import type { Propagator, Store } from '../core/store.js';
import { commonFactor, holds, isFalse, isTrue, type Lit, ZERO } from '../core/variables.js';
import type { Obstacles } from '../ledger/obstacles.js';

/** If the guard is true, the piece stays clear of the obstacles. */
export interface Clearance {
  readonly guard: Lit;
  readonly obstacles: Obstacles;
  readonly rule: Rule;
}

export class Fit implements Propagator {
  queued = false;
  readonly clearances: Clearance[] = [];
  private readonly rigid: boolean;
  private watchingLatest = false;

  /** The piece lasts at least its `length`. */
  constructor(
    private readonly store: Store,
    private readonly piece: Piece,
  ) {
    this.rigid = piece.start.view === piece.end.view;
    store.intercept(piece.start.view, this);
    if (!this.rigid) {
      store.subscribe(piece.end.view, this);
      store.subscribe(piece.start.view.neg, this);
    }
    store.enqueue(this);
  }

  add(clearance: Clearance): void {
    this.clearances.push(clearance);
    this.store.subscribe(clearance.guard.view, this);
  }

  /** Only a candidate that sums have moved off its earliest times can break a clearance. */
  inspect(problem: Problem): Lemma | null {
    const { start, end } = this.piece;
    for (const { guard, obstacles, rule } of this.clearances) {
      if (!holds(guard) || !obstacles.first(timeOf(start), timeOf(end))) continue;
      const lemma = new Lemma(problem).or(guard.not).cite(rule, obstacles.from, obstacles.to);
      return lemma.orPrecedes(end, fixedPoint(obstacles.from)).orPrecedes(fixedPoint(obstacles.to), start);
    }
    return null;
  }

  propagate(): boolean {
    const { store, clearances } = this;
    const { start, end, length } = this.piece;
    const from = start.view.lb + start.offset;
    const shortest = length.view.lb + length.offset;
    const to = end.view.lb + end.offset;
    const reach = to > from + shortest ? to : from + shortest;
    store.steps += clearances.length;
    for (let i = 0; i < clearances.length; i++) {
      const { guard, obstacles } = clearances[i];
      if (guard.view.lb < guard.bound) continue;
      store.steps += 3;
      if (!obstacles.first(from, reach)) continue;
      const last = latest(start);
      let free = obstacles.to;
      while (free <= last && obstacles.first(free, free + shortest)) {
        free = obstacles.to;
        store.steps += 3;
      }
      // The change runs this again.
      return store.notBefore(start, free, new Later(this.piece, clearances[i], from, to, shortest));
    }
    return (this.rigid && !store.thorough && !store.backwards) || this.limitEnd();
  }

  grain(coarsest: number): number {
    const { start, end } = this.piece;
    const last = end.offset - end.view.neg.initial;
    let grain = commonFactor(commonFactor(coarsest, start.offset), end.offset);
    for (const { obstacles } of this.clearances) {
      for (let time = start.view.initial + start.offset; grain !== 1 && obstacles.first(time, last);) {
        time = obstacles.to;
        grain = commonFactor(commonFactor(grain, obstacles.from), time);
        this.store.steps += 3;
      }
    }
    return grain;
  }

  private limitEnd(): boolean {
    const { store, piece } = this;
    if ((store.thorough || store.backwards) && !this.watchingLatest) {
      this.watchingLatest = true;
      store.subscribe(piece.end.view.neg, this);
    }
    for (const clearance of this.clearances) {
      const { guard, obstacles } = clearance;
      if (!isTrue(guard)) {
        if (store.thorough && !isFalse(guard) && !this.ruleOut(clearance)) return false;
        continue;
      }
      store.steps += 3;
      if (!obstacles.first(latest(piece.start), latest(piece.end))) continue;
      return store.notAfter(piece.end, obstacles.from, new Earlier(piece, clearance, obstacles.from, obstacles.to));
    }
    return true;
  }

  /** Drops an option that fits nowhere in the piece's window. */
  private ruleOut(clearance: Clearance): boolean {
    const { store, piece } = this;
    const { obstacles } = clearance;
    const [from, to, shortest] = [earliest(piece.start), earliest(piece.end), earliest(piece.length)];
    let free = from;
    for (let until = Math.max(to, from + shortest); free <= latest(piece.start); until = free + shortest) {
      store.steps += 3;
      if (!obstacles.first(free, until)) return true;
      free = obstacles.to;
    }
    const later = new Later(piece, clearance, from, to, shortest);
    return store.assert(clearance.guard.not, {
      explain: (why) => later.explainUpTo(why.notAfter(piece.start, free - 1), free),
    });
  }
}

/** Why a start was moved over one obstacle or more: it would meet the first, and no gap after that is long enough. */
class Later implements Cause {
  constructor(
    private readonly piece: Piece,
    private readonly clearance: Clearance,
    private readonly from: number,
    private readonly to: number,
    private readonly shortest: number,
  ) {}

  explain(why: Explanation, needed: number): void {
    this.explainUpTo(why.lit(this.clearance.guard), needed + this.piece.start.offset);
  }

  explainUpTo(why: Explanation, time: number): void {
    const { obstacles, rule } = this.clearance;
    const { start, end, length } = this.piece;
    obstacles.first(this.from, Math.max(this.to, this.from + this.shortest));
    const first = obstacles.from;
    let free = obstacles.to;
    let widest = -1;
    while (free < time && obstacles.first(free, free + this.shortest)) {
      widest = Math.max(widest, obstacles.from - free);
      free = obstacles.to;
    }
    why.cite(rule);
    if (this.to > first) {
      why.notBefore(end, first + 1);
    } else {
      // The end had not yet followed the start. As in the network, slack goes to the length first.
      const long = Math.max(
        first + 1 - this.from,
        widest + 1,
        Math.min(this.shortest, length.view.root + length.offset),
      );
      why.notBefore(length, long).notBefore(start, first + 1 - long);
    }
    if (widest >= 0 && length.view !== ZERO) why.notBefore(length, widest + 1);
    rule.cover(this.from, free);
  }
}

/** Why an end was held back: the piece starts before the obstacle is over. */
class Earlier implements Cause {
  constructor(
    private readonly piece: Piece,
    private readonly clearance: Clearance,
    private readonly from: number,
    private readonly to: number,
  ) {}

  explain(why: Explanation): void {
    const { guard, rule } = this.clearance;
    why
      .lit(guard)
      .notAfter(this.piece.start, this.to - 1)
      .cite(rule);
    rule.cover(this.from, this.to);
  }
}
