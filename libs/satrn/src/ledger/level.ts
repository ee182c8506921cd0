import { type Span, Spans } from './spans.js';

/** Levels count in millionths of a unit times 3600, so that an hourly rate drains a whole number each second. */
export const PER_AMOUNT = 3600n;

/** What happens to a depletable at one instant: `added` arrives, then `taken` leaves, and then it drains at `rate`. */
export interface Entry {
  readonly time: number;
  added: bigint;
  taken: bigint;
  rate: bigint;
}

/**
 * A run of entries, and what it does to a level x by the time that the next run starts: `min(x + net, ceiling)`. With no
 * capacity, the lowest on the way is `x + dip`.
 */
interface Run {
  readonly entries: Entry[];
  summary: { net: bigint; dip: bigint; ceiling: bigint | null } | null;
}

const LONGEST_RUN = 128;

/** A place in the entries, with the level that arrives there. */
export class Cursor {
  constructor(
    private readonly runs: readonly Run[],
    public run: number,
    public index: number,
  ) {}

  get entry(): Entry | undefined {
    return this.runs[this.run]?.entries[this.index];
  }

  advance(): void {
    if (++this.index < this.runs[this.run].entries.length) return;
    this.run++;
    this.index = 0;
  }
}

/** The level of a depletable over the plan. A change costs one run of entries, and a question one step for each run. */
export class Level {
  /** The tasks that take from it, for naming who is in the way. */
  readonly users = new Spans<Span>();
  /** The first entry is at -1 and does nothing, so every instant has an entry at or before it. */
  private readonly runs: Run[] = [{ entries: [{ time: -1, added: 0n, taken: 0n, rate: 0n }], summary: null }];
  /** All that is ever added, and all that is ever used. */
  added = 0n;
  used = 0n;

  constructor(
    readonly name: string,
    readonly label: string | undefined,
    public initial: bigint,
    public capacity: bigint | null,
  ) {}

  /** Adds to the initial level and the capacity, to try what that would allow. */
  enlarge(extra: bigint): void {
    this.initial += extra;
    if (this.capacity === null) return;
    this.capacity += extra;
    for (const { summary } of this.runs) if (summary?.ceiling != null) summary.ceiling += extra;
  }

  add(time: number, amount: bigint): void {
    this.entryAt(time).added += amount;
    this.added += amount;
  }

  take(time: number, amount: bigint): void {
    this.entryAt(time).taken += amount;
    this.used += amount;
  }

  drain(from: number, to: number, rate: bigint): void {
    this.entryAt(to);
    this.entryAt(from);
    this.used += rate * BigInt(to - from);
    for (let run = this.runAt(from); run < this.runs.length && this.runs[run].entries[0].time < to; run++) {
      this.runs[run].summary = null;
      for (const entry of this.runs[run].entries) if (entry.time >= from && entry.time < to) entry.rate += rate;
    }
  }

  /** The level once everything at the entry has happened. */
  after(arrived: bigint, added: bigint, taken: bigint): bigint {
    const filled = arrived + added;
    return (this.capacity !== null && filled > this.capacity ? this.capacity : filled) - taken;
  }

  /** A cursor at the last entry at or before `time`. */
  cursorAt(time: number): Cursor {
    const run = this.runAt(time);
    return new Cursor(this.runs, run, indexAt(this.runs[run].entries, time));
  }

  /**
   * The level that arrives at the last entry at or before `time`, and the last instant before that entry at which
   * something was lost over the capacity.
   */
  arrivalAt(time: number): [level: bigint, overflow: number | null] {
    const last = this.runAt(time);
    let level = this.initial;
    let overflowed: [run: number, level: bigint] | null = null;
    for (let run = 0; run < last; run++) {
      const { net, ceiling } = this.summaryOf(run);
      const overflows = ceiling !== null && level + net > ceiling;
      if (overflows) overflowed = [run, level];
      level = overflows ? ceiling : level + net;
    }
    const [arrived, overflow] = this.walk(last, level, indexAt(this.runs[last].entries, time));
    return [arrived, overflow ?? (overflowed && this.walk(...overflowed, Infinity)[1])];
  }

  /** All that has been added less all that has been used, once everything at `time` has happened. */
  netBy(time: number): bigint {
    const last = this.runAt(time);
    let net = 0n;
    for (let run = 0; run < last; run++) net += this.summaryOf(run).net;
    const { entries } = this.runs[last];
    for (let i = 0; i < entries.length && entries[i].time <= time; i++) {
      const until = Math.min(time, entries[i + 1]?.time ?? time);
      net += entries[i].added - entries[i].taken - entries[i].rate * BigInt(until - entries[i].time);
    }
    return net;
  }

  /**
   * With no capacity, moves a cursor from the start of a run past all runs in which the arriving level stays at zero or
   * above, and returns what they add to it.
   */
  skipWhileStocked(cursor: Cursor, arriving: bigint): bigint {
    let gained = 0n;
    for (; this.capacity === null && cursor.index === 0 && cursor.run < this.runs.length; cursor.run++) {
      const { net, dip } = this.summaryOf(cursor.run);
      if (arriving + gained + dip < 0n) break;
      gained += net;
    }
    return gained;
  }

  /** What arrives at `to` if nothing is lost on the way, counting from the start or from being full at `from`. */
  leftOver(from: number | null, to: number): bigint {
    const net = this.netBy(to - 1) - this.cursorAt(to - 1).entry!.rate;
    if (from === null) return this.initial + net;
    const { time, taken } = this.cursorAt(from).entry!;
    return this.capacity! - (time === from ? taken : 0n) + net - this.netBy(from);
  }

  /** The first instant after `time` at which something is added. */
  nextTopUp(time: number): number | null {
    const cursor = this.cursorAt(time);
    do cursor.advance();
    while (cursor.entry?.added === 0n);
    return cursor.entry?.time ?? null;
  }

  /** A level with the same entries and no users, to try things on. */
  copy(): Level {
    const copy = new Level(this.name, this.label, this.initial, this.capacity);
    copy.runs.pop();
    for (const { entries } of this.runs)
      copy.runs.push({ entries: entries.map((each) => ({ ...each })), summary: null });
    return Object.assign(copy, { added: this.added, used: this.used });
  }

  /** The last instant at or before `time` at which something happens (or -1), and the first after it (or null). */
  quietAround(time: number): [from: number, to: number | null] {
    let from = this.cursorAt(time).entry!;
    while (from.time >= 0 && this.isIdle(from)) from = this.cursorAt(from.time - 1).entry!;
    const cursor = this.cursorAt(time);
    do cursor.advance();
    while (cursor.entry !== undefined && this.isIdle(cursor.entry));
    return [from.time, cursor.entry?.time ?? null];
  }

  /** Removed bookings leave entries behind that do nothing. No answer may depend on them. */
  isIdle(entry: Entry): boolean {
    return entry.added === 0n && entry.taken === 0n && entry.rate === this.cursorAt(entry.time - 1).entry!.rate;
  }

  /** Drops the entry at `time` if it does nothing. */
  tidy(time: number): void {
    const { entries } = this.runs[this.runAt(time)];
    const index = indexAt(entries, time);
    if (index > 0 && this.isIdle(entries[index])) entries.splice(index, 1);
  }

  private walk(run: number, arrived: bigint, count: number): [level: bigint, overflow: number | null] {
    const { entries } = this.runs[run];
    let level = arrived;
    let overflow: number | null = null;
    for (let i = 0; i < Math.min(count, entries.length); i++) {
      const { time, added, taken } = entries[i];
      if (added !== 0n && this.capacity !== null && level + added > this.capacity) overflow = time;
      level = this.after(level, added, taken) - this.drained(run, i);
    }
    return [level, overflow];
  }

  private drained(run: number, index: number): bigint {
    const { time, rate } = this.runs[run].entries[index];
    if (rate === 0n) return 0n;
    return rate * BigInt((this.runs[run].entries[index + 1] ?? this.runs[run + 1].entries[0]).time - time);
  }

  private summaryOf(run: number): NonNullable<Run['summary']> {
    const { summary, entries } = this.runs[run];
    if (summary !== null) return summary;
    let net = 0n;
    let dip = 0n;
    for (let i = 0; i < entries.length; i++) {
      net += entries[i].added - entries[i].taken - this.drained(run, i);
      if (net < dip) dip = net;
    }
    const ceiling = this.capacity === null ? null : this.walk(run, this.capacity, Infinity)[0];
    return (this.runs[run].summary = { net, dip, ceiling });
  }

  private runAt(time: number): number {
    let low = 0;
    for (let high = this.runs.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.runs[middle].entries[0].time <= time) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The entry at `time`, about to be changed. */
  private entryAt(time: number): Entry {
    const position = this.runAt(time);
    const run = this.runs[position];
    const index = indexAt(run.entries, time);
    run.summary = null;
    if (run.entries[index].time === time) return run.entries[index];
    const entry = { time, added: 0n, taken: 0n, rate: run.entries[index].rate };
    run.entries.splice(index + 1, 0, entry);
    if (run.entries.length > LONGEST_RUN) {
      this.runs.splice(position + 1, 0, { entries: run.entries.splice(LONGEST_RUN >> 1), summary: null });
    }
    return entry;
  }
}

function indexAt(entries: readonly Entry[], time: number): number {
  let low = 0;
  for (let high = entries.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (entries[middle].time <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}
