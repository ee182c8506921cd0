import { Lemma } from '../core/lemma.js';
import { fixedPoint, type Point, shifted, timeOf } from '../core/points.js';
import type { Check, Problem } from '../core/problem.js';
import { commonFactor, holds, small } from '../core/variables.js';
import type { Level } from '../ledger/level.js';
import { Linear } from '../primitives/linear.js';
import { findShortage, type Flow, type Shortage } from './shortage.js';

/**
 * A depletable never runs out, for this request or for those before it.
 *
 * That is so exactly if no stretch of time uses more than it starts with and is given, where a stretch starts with
 * at most the capacity. A lemma states this for the one stretch in which the candidate falls short.
 */
export class Stock implements Check {
  constructor(
    private readonly problem: Problem,
    private readonly level: Level,
    private readonly flows: readonly Flow[],
    private readonly horizon: number,
  ) {
    problem.checks.push(this);
  }

  inspect(): Lemma | null {
    const present = this.flows.filter((flow) => holds(flow.guard));
    this.problem.store.steps += 200 + 30 * this.flows.length;
    const shortage = present.length === 0 ? null : findShortage(this.level, present);
    if (shortage === null) return null;
    const produces = present.some((flow) => flow.kind === 'produce');
    return new Stretch(this.problem, this.level, produces ? shortage : this.prolonged(shortage)).lemmaFor(this.flows);
  }

  /** Rounding keeps the order of takes and additions, which is all that matters without a capacity or drains. */
  grain(coarsest: number): number {
    if (this.level.capacity !== null || this.flows.some(({ kind }) => kind === 'drain')) return 1;
    let grain = this.flows.reduce(
      (g, { start, end }) => commonFactor(commonFactor(g, start.offset), end.offset),
      coarsest,
    );
    const cursor = this.level.cursorAt(-1);
    for (; cursor.entry !== undefined && grain !== 1; cursor.advance()) {
      const { time, added, taken, rate } = cursor.entry;
      grain = rate !== 0n ? 1 : added !== 0n || taken !== 0n ? commonFactor(grain, time) : grain;
    }
    return grain;
  }

  /** The same shortage at the last moment before the timeline so far makes it good, so one lemma moves tasks past it. */
  private prolonged({ overflow, at, arriving, level: short }: Shortage): Shortage {
    const cursor = this.level.cursorAt(arriving ? at.time - 1 : at.time);
    let { rate } = cursor.entry!;
    let time = at.time;
    let level = short;
    for (cursor.advance(); cursor.entry !== undefined; cursor.advance()) {
      const { entry } = cursor;
      level += entry.added - entry.taken - rate * BigInt(entry.time - time);
      ({ time, rate } = entry);
      if (level >= 0n || (this.level.capacity !== null && level + entry.taken > this.level.capacity)) break;
    }
    const end = cursor.entry === undefined ? Math.max(time, this.horizon) + 1 : time;
    return { overflow, at: { time: end, point: null }, arriving: true, level: short };
  }
}

/** What happens from `first` to `last`, both included, and what drains until `drainedTo`. */
class Stretch {
  private readonly lemma: Lemma;
  /** What is left at the end. The lemma is that this is not negative, or that the case has changed. */
  private readonly left: Linear;
  private readonly first: Point | null = null;
  private readonly last: Point;
  private readonly drainedTo: Point;

  constructor(
    private readonly problem: Problem,
    private readonly level: Level,
    { overflow, at, arriving }: Shortage,
  ) {
    this.lemma = new Lemma(problem);
    this.drainedTo = at.point ?? fixedPoint(at.time);
    this.last = shifted(this.drainedTo, arriving ? -1 : 0);
    const lastTime = timeOf(this.last);
    this.left = new Linear(level.netBy(lastTime));
    this.left.addLength(-this.rateAt(lastTime), fixedPoint(lastTime), this.drainedTo);
    if (at.point !== null) this.keepQuiet(this.last, 0);

    if (overflow === null) {
      this.left.constant += level.initial;
      return;
    }
    const booked = level.quietAround(overflow.time)[0] === overflow.time;
    this.first = (booked ? null : overflow.point) ?? fixedPoint(overflow.time);
    this.left.constant += level.capacity! - level.netBy(overflow.time);
    if (booked) this.left.constant -= level.cursorAt(overflow.time).entry!.taken;
    else this.keepQuiet(this.first, 1);
    this.left.addLength(this.rateAt(overflow.time), fixedPoint(overflow.time), this.first);
    this.lemma.orPrecedes(this.last, this.first, 1);
  }

  lemmaFor(flows: readonly Flow[]): Lemma {
    const { lemma, left } = this;
    const takes: Flow[] = [];
    const outside: Flow[] = [];
    let drains = false;
    for (const flow of flows) {
      if (flow.kind === 'produce') {
        if (holds(flow.guard) && this.includes(flow.end, 1)) left.constant += flow.amount;
        else outside.push(flow);
      } else if (flow.kind === 'drain') {
        drains = (holds(flow.guard) && this.drain(flow)) || drains;
      } else if (holds(flow.guard) && this.includes(flow.start, 0)) {
        left.constant -= flow.amount;
        takes.push(flow);
      }
    }
    // The lemma leaves out whatever the shortage does not depend on, and so holds for more candidates.
    const spare = (flow: Flow): boolean => {
      if (drains || left.terms.size > 0 || left.constant + flow.amount >= 0n) return false;
      left.constant += flow.amount;
      return true;
    };
    const lightestFirst = (a: Flow, b: Flow): number =>
      a.amount < b.amount ? -1 : a.amount > b.amount ? 1 : timeOf(b.start) - timeOf(a.start);
    for (const flow of [...takes, ...outside].sort(lightestFirst)) {
      if (spare(flow)) continue;
      if (flow.kind === 'produce') this.orProduced(flow);
      else this.orNotTaken(flow);
    }
    if (lemma.rules.length === 0) this.cite(flows[0]);
    return lemma.or(this.problem.linear.enforcer(left), 0);
  }

  private orProduced({ guard, end }: Flow): void {
    if (!holds(guard)) this.lemma.or(guard);
    else if (timeOf(end) > timeOf(this.last)) this.lemma.orPrecedes(end, this.last);
    else this.lemma.orPrecedes(this.first!, end, 1);
  }

  private orNotTaken(flow: Flow): void {
    this.cite(flow).or(flow.guard.not).orPrecedes(this.last, flow.start, 1);
    if (this.first !== null) this.lemma.orPrecedes(flow.start, this.first, 1);
  }

  /** Counts the part of the drain that lies in the stretch, for as long as the same edges lie inside. */
  private drain(flow: Flow): boolean {
    const { lemma, first, drainedTo } = this;
    const from = first !== null && timeOf(flow.start) < timeOf(first) ? first : flow.start;
    const to = timeOf(flow.end) > timeOf(drainedTo) ? drainedTo : flow.end;
    if (timeOf(from) >= timeOf(to)) return false;
    this.cite(flow).or(flow.guard.not);
    if (to === flow.end) lemma.orPrecedes(drainedTo, flow.end, 1);
    else lemma.orPrecedes(flow.end, drainedTo, 1);
    if (first !== null && from === flow.start) lemma.orPrecedes(flow.start, first, 1);
    else if (first !== null) lemma.orPrecedes(first, flow.start, 1);
    this.left.addLength(-flow.amount, from, to);
    return true;
  }

  /** What is produced at the first instant is lost over the capacity, so production counts from one second later. */
  private includes(point: Point, delay: number): boolean {
    return timeOf(point) <= timeOf(this.last) && (this.first === null || timeOf(point) >= timeOf(this.first) + delay);
  }

  /** An edge of the stretch may move with its point only while nothing on the timeline so far happens. */
  private keepQuiet(point: Point, margin: number): void {
    const [from, to] = this.level.quietAround(timeOf(point));
    this.lemma.orPrecedes(point, fixedPoint(small(from + margin)), 1);
    if (to !== null) this.lemma.orPrecedes(fixedPoint(to), point);
  }

  private rateAt(time: number): bigint {
    return this.level.cursorAt(time).entry!.rate;
  }

  private cite({ rule }: Flow): Lemma {
    return this.lemma.cite(rule, this.first === null ? 0 : timeOf(this.first), timeOf(this.last) + 1);
  }
}
