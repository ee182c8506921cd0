/**
 * Keeps the tasks of one request from crowding each other on a resource (time-tabling, with explanations after
 * Schutt, Feydy, Stuckey and Wallace). It works from each task's core: the part that it covers wherever it is placed.
 */
import type { Cause, Explanation } from '../core/explanation.js';
import type { Propagator, Store, Undoable } from '../core/store.js';
import { ageOf, type Change, isFalse, isTrue } from '../core/variables.js';
import type { Steps } from '../ledger/steps.js';
import type { Hold } from './sharing.js';

/** With more tasks than this, a task is only looked at when its own window changes. */
const MOST_WOKEN = 300;

export class Timetable {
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
    holds: readonly Hold[],
  ) {
    this.times = [-2, free.times[free.values.length] + 1];
    this.members = [];
    for (const hold of holds) if (!isFalse(hold.guard)) this.members.push(new Member(this, hold));
  }

  segmentAt(time: number): number {
    const { times } = this;
    let low = 0;
    let high = times.length - 2;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (times[middle] <= time) low = middle;
      else high = middle - 1;
    }
    return low;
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

  /** Fails if the cores hold too much somewhere in [from, to). */
  fits(from: number, to: number): boolean {
    const { times, usage, free } = this;
    for (let i = this.segmentAt(to - 1); i >= 0 && times[i + 1] > from; i--) {
      if (usage[i] <= this.leastFree) continue;
      const step = this.flat ? -1 : this.lastShort(times[i], times[i + 1], usage[i]);
      if (step < 0 && !this.flat) continue;
      const end = this.flat ? times[i + 1] : Math.min(times[i + 1], free.times[step + 1]);
      this.blame(this.store.fail(), null, end - 1, end, this.flat ? this.leastFree : free.values[step], Infinity);
      return false;
    }
    return true;
  }

  /** Names tasks whose cores, before trail position `before`, covered [from, to) and together held more than `room`. */
  blame(why: Explanation, spared: Member | null, from: number, to: number, room: number, before: number): void {
    const covering: Member[] = [];
    let excess = 0 - room;
    for (const member of this.members) {
      if (member.from > from || member.to < to || member === spared) continue;
      const { guard, start, end } = member.hold;
      const placed = Math.max(ageOf(start.view.neg, start.offset - from), ageOf(end.view, to - end.offset));
      const age = Math.max(placed, ageOf(guard.view, guard.bound));
      if (age >= before) continue;
      member.age = age;
      let at = covering.length;
      for (; at > 0 && covering[at - 1].age < age; at--) covering[at] = covering[at - 1];
      covering[at] = member;
      excess += member.hold.demand;
    }
    this.store.steps += (this.members.length >> 1) + 3 * covering.length;
    // The newest are left out first, so that the search jumps back as far as it can.
    for (const { hold } of covering) {
      if (hold.demand < excess) {
        excess -= hold.demand;
        continue;
      }
      why.lit(hold.guard).notAfter(hold.start, from).notBefore(hold.end, to).cite(hold.rule);
      hold.rule.cover(from, to);
    }
  }

  /** Wakes the tasks whose earliest or latest position touches [from, to). */
  wakeNear(from: number, to: number): void {
    const { members, store } = this;
    if (!store.thorough || members.length > MOST_WOKEN) return;
    store.steps += members.length >> 1;
    for (let i = 0; i < members.length; i++) {
      const { start, end } = members[i].hold;
      const first = start.view.lb + start.offset;
      const last = start.offset - start.view.neg.lb;
      if (first >= to || end.offset - end.view.neg.lb <= from) continue;
      if (end.view.lb + end.offset > from || last < to) store.enqueue(members[i]);
    }
  }
}

class Member implements Propagator {
  queued = false;
  /** Its core, as the timetable has it. */
  from = 0;
  to = 0;
  age = 0;

  constructor(
    private readonly table: Timetable,
    readonly hold: Hold,
  ) {
    const { store } = table;
    store.subscribe(hold.start.view, this);
    store.subscribe(hold.start.view.neg, this);
    store.subscribe(hold.end.view, this);
    store.subscribe(hold.end.view.neg, this);
    store.subscribe(hold.guard.view, this);
    store.enqueue(this);
  }

  propagate(): boolean {
    const { table, hold } = this;
    const { guard, start, end } = hold;
    if (!isTrue(guard)) return true;
    const first = start.view.lb + start.offset;
    const last = start.offset - start.view.neg.lb;
    const earliestEnd = end.view.lb + end.offset;
    const latestEnd = end.offset - end.view.neg.lb;
    if (last < earliestEnd && (this.from === this.to || last < this.from || earliestEnd > this.to)) {
      table.store.onBacktrack(new Growth(table, this, last, earliestEnd));
      if (!table.fits(last, earliestEnd)) return false;
      table.wakeNear(last, earliestEnd);
    }
    if (first < last && !this.delayStart(first, Math.min(last, earliestEnd))) return false;
    const wanted = table.store.thorough || start.view !== end.view;
    return !wanted || earliestEnd === latestEnd || this.hastenEnd(Math.max(last, earliestEnd), latestEnd);
  }

  /** Looks at [from, to), which the task covers if it starts at its earliest, apart from its core. */
  private delayStart(from: number, to: number): boolean {
    const { table, hold } = this;
    const { times, usage, store, free } = table;
    const room = table.leastFree - hold.demand;
    for (let i = table.segmentAt(to - 1); i >= 0 && times[i + 1] > from; i--) {
      store.steps++;
      if (usage[i] <= room || usage[i] === 0) continue;
      let until = times[i + 1];
      let left = room;
      if (!table.flat) {
        const step = table.lastShort(Math.max(from, times[i]), Math.min(to, until), usage[i] + hold.demand);
        if (step < 0) continue;
        until = Math.min(until, free.times[step + 1]);
        left = free.values[step] - hold.demand;
      }
      return store.notBefore(hold.start, until, new Crowded(table, this, Math.min(to, until) - 1, left, true));
    }
    return true;
  }

  private hastenEnd(from: number, to: number): boolean {
    const { table, hold } = this;
    const { times, usage, store, free } = table;
    const room = table.leastFree - hold.demand;
    for (let i = table.segmentAt(from); i < usage.length && times[i] < to; i++) {
      store.steps++;
      if (usage[i] <= room || usage[i] === 0) continue;
      let since = times[i];
      let left = room;
      if (!table.flat) {
        const step = table.firstShort(Math.max(from, since), Math.min(to, times[i + 1]), usage[i] + hold.demand);
        if (step < 0) continue;
        since = Math.max(since, free.times[step]);
        left = free.values[step] - hold.demand;
      }
      return store.notAfter(hold.end, since, new Crowded(table, this, Math.max(from, since), left, false));
    }
    return true;
  }
}

/** A core that has grown. */
class Growth implements Undoable {
  private readonly oldFrom: number;
  private readonly oldTo: number;
  private readonly splitFrom: boolean;
  private readonly splitTo: boolean;

  constructor(
    private readonly table: Timetable,
    private readonly member: Member,
    from: number,
    to: number,
  ) {
    this.oldFrom = member.from;
    this.oldTo = member.to;
    this.splitFrom = from !== member.from || member.from === member.to ? table.split(from) : false;
    this.splitTo = to !== member.to || member.from === member.to ? table.split(to) : false;
    member.from = from;
    member.to = to;
    this.change(member.hold.demand);
    table.store.steps += 8;
  }

  undo(): void {
    const { table, member } = this;
    this.change(0 - member.hold.demand);
    if (this.splitTo) table.unsplit(member.to);
    if (this.splitFrom) table.unsplit(member.from);
    member.from = this.oldFrom;
    member.to = this.oldTo;
  }

  private change(demand: number): void {
    const { table, member, oldFrom, oldTo } = this;
    if (oldFrom === oldTo) return table.use(member.from, member.to, demand);
    table.use(member.from, oldFrom, demand);
    table.use(oldTo, member.to, demand);
  }
}

/** Why a task was moved: it would cover the second at `time`, where others leave no more than `room` beside it. */
class Crowded implements Cause {
  constructor(
    private readonly table: Timetable,
    private readonly member: Member,
    private readonly time: number,
    private readonly room: number,
    private readonly delayed: boolean,
  ) {}

  explain(why: Explanation, needed: number, change: Change): void {
    const { guard, start, end, rule } = this.member.hold;
    const { time } = this;
    const from = this.delayed ? time : Math.min(time, end.offset - needed);
    const to = this.delayed ? Math.max(time + 1, needed + start.offset) : time + 1;
    if (this.delayed) why.notBefore(end, time + 1);
    else why.notAfter(start, time);
    why.lit(guard).cite(rule);
    rule.cover(from, to);
    this.table.blame(why, this.member, from, to, this.room, change.index);
  }
}
