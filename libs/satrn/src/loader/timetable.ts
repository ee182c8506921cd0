/**
 * Keeps the tasks of one request from crowding each other on a resource (time-tabling, with explanations after
 * Schutt, Feydy, Stuckey and Wallace). It works from each task's core: the part that it covers wherever it is placed.
 */
import type { Explanation, Rule } from '../core/explanation.js';
import type { Piece, Point } from '../core/points.js';
import type { Propagator, Store } from '../core/store.js';
import { ageOf, isFalse, type Lit } from '../core/variables.js';
import { type Steps, stretchAt } from '../ledger/steps.js';
import { Member } from './timetable-member.js';

/** If the guard is true, the piece holds at least `height` units throughout. */
export interface Load extends Piece {
  readonly guard: Lit;
  readonly height: Point;
  /** For a fragment: its whole task, which lasts `length` in all. */
  readonly whole: Piece | null;
  readonly rule: Rule;
}

/** With more tasks than this, a task is only looked at when its own window changes. */
const MOST_WOKEN = 300;

export class Timetable {
  /** The heaviest first. */
  readonly members: Member[];
  /** The cores together use `usage[i]` from `times[i]` to `times[i + 1]`. No core begins or ends inside a segment. */
  readonly times: number[];
  readonly usage: number[] = [0];

  constructor(
    readonly store: Store,
    readonly free: Steps,
    /** The least that is free in the request's window, and whether it is the same throughout. */
    readonly leastFree: number,
    readonly flat: boolean,
    holds: readonly Load[],
    readonly onCreep: Propagator | null,
  ) {
    this.times = [-2, free.times[free.values.length] + 1];
    this.members = [];
    for (const hold of holds) if (!isFalse(hold.guard)) this.members.push(new Member(this, hold));
    this.members.sort((a, b) => b.tallest - a.tallest);
  }

  segmentAt(time: number): number {
    return stretchAt(this.times, time);
  }

  /** Makes a segment begin at `time`. True if none did. */
  split(time: number): boolean {
    const { times, usage } = this;
    const index = this.segmentAt(time);
    if (times[index] === time) return false;
    times.push(0);
    usage.push(0);
    for (let i = times.length - 1; i > index + 1; i--) times[i] = times[i - 1];
    for (let i = usage.length - 1; i > index; i--) usage[i] = usage[i - 1];
    times[index + 1] = time;
    this.store.steps += (times.length - index) >> 3;
    return true;
  }

  unsplit(time: number): void {
    const { times, usage } = this;
    const index = this.segmentAt(time);
    for (let i = index; i < times.length - 1; i++) times[i] = times[i + 1];
    for (let i = index; i < usage.length - 1; i++) usage[i] = usage[i + 1];
    times.pop();
    usage.pop();
  }

  use(from: number, to: number, demand: number): void {
    const { times, usage } = this;
    if (from < to) for (let i = this.segmentAt(from); times[i] < to; i++) usage[i] += demand;
  }

  /** The last step in [from, to) with less than `need` free, or -1. */
  lastShort(from: number, to: number, need: number): number {
    const { times, values } = this.free;
    for (let i = this.free.indexAt(to - 1); i >= 0 && times[i + 1] > from; i--) if (values[i] < need) return i;
    return -1;
  }

  firstShort(from: number, to: number, need: number): number {
    const { times, values } = this.free;
    for (let i = this.free.indexAt(from); i < values.length && times[i] < to; i++) if (values[i] < need) return i;
    return -1;
  }

  /** A core has grown over [from, to). Fails if the cores hold too much there, and wakes the tasks that may not fit. */
  settle(from: number, to: number): boolean {
    const { times, usage, free } = this;
    if (from >= to) return true;
    let peak = 0;
    for (let i = this.segmentAt(to - 1); i >= 0 && times[i + 1] > from; i--) {
      if (usage[i] > peak) peak = usage[i];
      if (usage[i] <= this.leastFree) continue;
      const step = this.flat ? -1 : this.lastShort(times[i], times[i + 1], usage[i]);
      if (step < 0 && !this.flat) continue;
      const end = this.flat ? times[i + 1] : Math.min(times[i + 1], free.times[step + 1]);
      this.blame(this.store.fail(), null, end - 1, end, this.flat ? this.leastFree : free.values[step], Infinity);
      return false;
    }
    if (this.store.thorough && this.members.length <= MOST_WOKEN) this.wakeNear(from, to, this.leastFree - peak);
    return true;
  }

  /** Names tasks whose cores, before trail position `before`, covered [from, to) and together held more than `room`. */
  blame(why: Explanation, spared: Member | null, from: number, to: number, room: number, before: number): void {
    const covering: Member[] = [];
    let excess = 0 - room;
    for (const member of this.members) {
      if (member.from > from || member.to < to || member === spared) continue;
      const { guard, start, end, height } = member.hold;
      const placed = Math.max(ageOf(start.view.neg, start.offset - from), ageOf(end.view, to - end.offset));
      const age = Math.max(placed, ageOf(guard.view, guard.bound));
      if (age >= before) continue;
      let change = height.view.last;
      while (change !== null && change.index >= before) change = change.previous;
      member.blamed = height.offset + (change === null ? height.view.initial : change.bound);
      member.age = change === null ? age : Math.max(age, change.index);
      let at = covering.length;
      for (; at > 0 && covering[at - 1].age < member.age; at--) covering[at] = covering[at - 1];
      covering[at] = member;
      excess += member.blamed;
    }
    this.store.steps += (this.members.length >> 1) + 3 * covering.length;
    // The newest are left out first, so that the search jumps back as far as it can.
    for (const { hold, blamed } of covering) {
      if (blamed < excess) {
        excess -= blamed;
        continue;
      }
      why.lit(hold.guard).notAfter(hold.start, from).notBefore(hold.end, to);
      why.notBefore(hold.height, blamed).cite(hold.rule);
      hold.rule.cover(from, to);
    }
  }

  /** Wakes the tasks that need more than `room` and whose earliest or latest position touches [from, to). */
  private wakeNear(from: number, to: number, room: number): void {
    const { members, store } = this;
    let i = 0;
    for (; i < members.length && members[i].tallest > room; i++) {
      const member = members[i];
      const { start, end, guard } = member.hold;
      const first = start.view.lb + start.offset;
      const latestEnd = end.offset - end.view.neg.lb;
      if (first >= to || latestEnd <= from || guard.view.lb < guard.bound) continue;
      const last = start.offset - start.view.neg.lb;
      const earliestEnd = end.view.lb + end.offset;
      const early = first < last && earliestEnd > from && last > from;
      const late = earliestEnd < latestEnd && last < to && earliestEnd < to;
      if (early || late || (member.from < to && member.to > from && member.height < member.tallest))
        store.enqueue(member);
    }
    store.steps += i >> 1;
  }
}
