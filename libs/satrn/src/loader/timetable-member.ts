import { Creep } from '../core/creep.js';
import type { Cause, Explanation } from '../core/explanation.js';
import { latest } from '../core/points.js';
import type { Propagator, Undoable } from '../core/store.js';
import { type Change, isTrue, roundUp } from '../core/variables.js';
import type { Load, Timetable } from './timetable.js';

/** A task that is moved this often without a decision between may be going round in a circle. */
const SUSPICIOUS_MOVES = 6;

/** One task in a timetable. It enters its core there, and moves its window away from the cores of the others. */
export class Member implements Propagator {
  queued = false;
  /** Its core, as the timetable has it. */
  from = 0;
  to = 0;
  height = 0;
  readonly tallest: number;
  /** Scratch for `blame`. */
  age = 0;
  blamed = 0;
  private readonly creep: Creep;

  constructor(
    private readonly table: Timetable,
    readonly hold: Load,
  ) {
    const { store } = table;
    store.subscribe(hold.start.view, this);
    store.subscribe(hold.start.view.neg, this);
    store.subscribe(hold.end.view, this);
    store.subscribe(hold.end.view.neg, this);
    store.subscribe(hold.guard.view, this);
    store.subscribe(hold.height.view, this);
    this.creep = new Creep(store);
    this.tallest = latest(hold.height);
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
    const height = hold.height.view.lb + hold.height.offset;
    if (last < earliestEnd && height > 0 && (height > this.height || last < this.from || earliestEnd > this.to)) {
      const from = height > this.height ? earliestEnd : this.from;
      const to = height > this.height ? earliestEnd : this.to;
      table.store.onBacktrack(new Growth(table, this, last, earliestEnd, height));
      if (!table.settle(to, earliestEnd) || !table.settle(last, from)) return false;
    }
    if (last < earliestEnd && height < this.tallest && table.flat && !this.lower(last, earliestEnd, height))
      return false;
    if (height === 0) return true;
    if (first < last && !this.delayStart(first, Math.min(last, earliestEnd), height)) return false;
    return (
      !(table.store.thorough || table.store.backwards) ||
      earliestEnd === latestEnd ||
      this.hastenEnd(Math.max(last, earliestEnd), latestEnd, height)
    );
  }

  /** The sharing that made the timetable answers for its times. */
  grain(grain: number): number {
    return grain;
  }

  /** Rules out heights that do not fit beside the other cores. */
  private lower(from: number, to: number, height: number): boolean {
    const { table, hold } = this;
    const { times, usage } = table;
    let peak = table.segmentAt(from);
    for (let i = peak + 1; times[i] < to; i++) if (usage[i] >= usage[peak]) peak = i;
    const { grain } = hold.height.view;
    const most = 0 - roundUp(usage[peak] - height - table.leastFree, grain);
    if (most >= latest(hold.height)) return true;
    const time = Math.min(to, times[peak + 1]) - 1;
    return table.store.notAfter(hold.height, most, {
      explain: (why, needed, change) => {
        why
          .lit(hold.guard)
          .notAfter(hold.start, time)
          .notBefore(hold.end, time + 1)
          .cite(hold.rule);
        table.blame(why, this, time, time + 1, table.leastFree + roundUp(needed, grain) - grain, change.index);
      },
    });
  }

  private isCreeping(): boolean {
    const { store, members, onCreep } = this.table;
    const moves = this.creep.count();
    if (moves === SUSPICIOUS_MOVES && onCreep !== null) store.enqueue(onCreep);
    return moves > 2 * SUSPICIOUS_MOVES + (store.thorough ? 0 : members.length);
  }

  /** Looks at [from, to), which the task covers if it starts at its earliest, apart from its core. */
  private delayStart(from: number, to: number, height: number): boolean {
    const { table, hold } = this;
    const { store } = table;
    const first = this.lastCrowded(from, to, height);
    if (first === null || this.isCreeping()) return true;
    // In a descent, a task that has waited for its turn catches up in one change.
    let last = first;
    if (!store.thorough && hold.start.view === hold.end.view) {
      const [length, limit] = [to - from, latest(hold.start)];
      while (last.until + length <= limit && (last.next = this.lastCrowded(last.until, last.until + length, height))) {
        last = last.next;
      }
    }
    return store.notBefore(hold.start, last.until, first);
  }

  private lastCrowded(from: number, to: number, height: number): Crowded | null {
    const { table } = this;
    const { times, usage, store, free } = table;
    const room = table.leastFree - height;
    for (let i = table.segmentAt(to - 1); i >= 0 && times[i + 1] > from; i--) {
      store.steps++;
      if (usage[i] <= room) continue;
      let until = times[i + 1];
      let left = room;
      if (!table.flat) {
        const step = table.lastShort(Math.max(from, times[i]), Math.min(to, until), usage[i] + height);
        if (step < 0) continue;
        until = Math.min(until, free.times[step + 1]);
        left = free.values[step] - height;
      }
      return new Crowded(table, this, Math.min(to, until) - 1, until, left, height);
    }
    return null;
  }

  private hastenEnd(from: number, to: number, height: number): boolean {
    const { table, hold } = this;
    const { times, usage, store, free } = table;
    const room = table.leastFree - height;
    for (let i = table.segmentAt(from); i < usage.length && times[i] < to; i++) {
      store.steps++;
      if (usage[i] <= room || usage[i] === 0) continue;
      let since = times[i];
      let left = room;
      if (!table.flat) {
        const step = table.firstShort(Math.max(from, since), Math.min(to, times[i + 1]), usage[i] + height);
        if (step < 0) continue;
        since = Math.max(since, free.times[step]);
        left = free.values[step] - height;
      }
      if (this.isCreeping()) return true;
      return store.notAfter(hold.end, since, new Crowded(table, this, Math.max(from, since), since, left, height));
    }
    return true;
  }
}

/** A core that has grown longer or higher. */
class Growth implements Undoable {
  private readonly oldFrom: number;
  private readonly oldTo: number;
  private readonly oldHeight: number;
  private readonly splitFrom: boolean;
  private readonly splitTo: boolean;

  constructor(
    private readonly table: Timetable,
    private readonly member: Member,
    from: number,
    to: number,
    height: number,
  ) {
    this.oldFrom = member.from;
    this.oldTo = member.to;
    this.oldHeight = member.height;
    this.splitFrom = (from !== member.from || member.height === 0) && table.split(from);
    this.splitTo = (to !== member.to || member.height === 0) && table.split(to);
    member.from = from;
    member.to = to;
    member.height = height;
    this.change(1);
    table.store.steps += 8;
  }

  undo(): void {
    const { table, member } = this;
    this.change(-1);
    if (this.splitTo) table.unsplit(member.to);
    if (this.splitFrom) table.unsplit(member.from);
    member.from = this.oldFrom;
    member.to = this.oldTo;
    member.height = this.oldHeight;
  }

  private change(sign: number): void {
    const { table, oldFrom, oldTo, oldHeight } = this;
    const { from, to, height } = this.member;
    if (oldHeight === 0) return table.use(from, to, sign * height);
    table.use(from, oldFrom, sign * height);
    table.use(oldTo, to, sign * height);
    if (height > oldHeight) table.use(oldFrom, oldTo, sign * (height - oldHeight));
  }
}

/** Why a task was moved to `until`: it would cover the second at `time`, where others leave no more than `room`. */
class Crowded implements Cause {
  /** Where it was crowded out next, on the same move. */
  next: Crowded | null = null;

  constructor(
    private readonly table: Timetable,
    private readonly member: Member,
    private readonly time: number,
    readonly until: number,
    private readonly room: number,
    private readonly height: number,
  ) {}

  explain(why: Explanation, needed: number, change: Change): void {
    const { guard, start, end, height, rule } = this.member.hold;
    why.lit(guard).notBefore(height, this.height).cite(rule);
    if (this.until <= this.time) {
      this.blame(why.notAfter(start, this.time), Math.min(this.time, end.offset - needed), this.time + 1, change);
      return;
    }
    why.notBefore(end, this.time + 1);
    const goal = needed + start.offset;
    this.blameUpTo(why, goal, change);
    for (let step = this.next, reached = this.until; step !== null && reached < goal; step = step.next) {
      step.blameUpTo(why, goal, change);
      reached = step.until;
    }
  }

  private blameUpTo(why: Explanation, goal: number, change: Change): void {
    this.blame(why, this.time, Math.max(this.time + 1, Math.min(goal, this.until)), change);
  }

  private blame(why: Explanation, from: number, to: number, change: Change): void {
    this.member.hold.rule.cover(from, to);
    this.table.blame(why, this.member, from, to, this.room, change.index);
  }
}
