import type { Random } from './random.js';

/** `tiny` plans are small enough to enumerate. `realistic` ones run for hours to weeks, in odd counts of seconds. */
export type Size = 'tiny' | 'realistic';

/** Local times shortly before a clock change, of an hour each way and of half an hour, and with no change. */
const STARTS = [
  { timeZone: 'America/Denver', change: '2027-03-14T09:00:00Z' },
  { timeZone: 'America/Denver', change: '2027-11-07T08:00:00Z' },
  { timeZone: 'Europe/Berlin', change: '2027-03-28T01:00:00Z' },
  { timeZone: 'Europe/Berlin', change: '2027-10-31T01:00:00Z' },
  { timeZone: 'Australia/Lord_Howe', change: '2027-04-03T15:00:00Z' },
  { timeZone: 'Asia/Kathmandu', change: '2027-06-01T00:00:00Z' },
  { timeZone: undefined, change: '2027-12-31T23:59:59Z' },
];

const secondsOf = (text: string) => Date.parse(text) / 1000;
const textOf = (instant: number) => new Date(instant * 1000).toISOString().replace('.000', '');

/** Spells times and amounts in ticks, so that one generator serves both sizes. A tiny plan's tick is one second. */
export class Scale {
  readonly tiny: boolean;
  readonly tick: number;
  /** In ticks. */
  readonly horizon: number;
  private readonly start: number;
  private readonly timeZone?: string;

  constructor(
    readonly random: Random,
    size: Size,
  ) {
    this.tiny = size === 'tiny';
    if (this.tiny) {
      [this.tick, this.horizon] = [1, random.int(6, 12)];
      // 08:00 falls inside, to give a calendar cycle one slot.
      this.start = secondsOf('2027-03-01T07:59:56Z');
    } else {
      const { timeZone, change } = random.pick(STARTS);
      this.tick = random.pick([random.int(200, 900), random.int(900, 4000), random.int(4000, 12_000), 3600]);
      this.horizon = random.int(30, 240);
      this.start = secondsOf(change) - Math.floor(this.horizon * this.tick * random.fraction() * 0.4);
      this.timeZone = timeZone;
    }
  }

  get days(): number {
    return (this.horizon * this.tick) / 86_400;
  }

  header() {
    return { start: textOf(this.start), end: textOf(this.start + this.horizon * this.tick), timeZone: this.timeZone };
  }

  /** Whole ticks often, so that tasks fit exactly, and odd seconds otherwise. */
  seconds(low: number, high: number): number {
    const { random, tick } = this;
    return random.chance(0.5) ? random.int(low, high) * tick : random.int(low * tick, high * tick);
  }

  duration(low: number, high: number): string {
    return `${this.seconds(low, high)}s`;
  }

  /** One duration, or a range with one or both ends, whose `min` is from `low` to `high`. */
  range(low: number, high: number, widest = 4) {
    const min = this.seconds(low, high);
    const max = min + this.seconds(this.tiny ? 0 : 1, this.tiny ? widest : widest * 3);
    const both = { min: `${min}s`, max: `${max}s` };
    return this.random.pick([
      both,
      both,
      { min: both.min },
      { min: both.min },
      { max: `${Math.max(0, max)}s` },
      both.min,
    ]);
  }

  instant(): string {
    return textOf(this.start + this.seconds(0, this.horizon));
  }

  /** Starts in the first `share` of the plan, or just before it, and may run past its end. */
  period(shortest: number, longest: number, share = 0.9) {
    const start = this.start + this.seconds(-1, Math.floor(this.horizon * share));
    return { start: textOf(start), end: textOf(start + this.seconds(shortest, longest)) };
  }

  /** A period that may recur, by elapsed time or by the wall clock. */
  recurringPeriod(shortest: number, longest: number) {
    if (this.random.chance(this.tiny ? 0.7 : 0.3)) return this.period(shortest, longest);
    return { ...this.period(shortest, longest, 0.2), ...this.recurrence(longest) };
  }

  recurrence(atLeast: number) {
    const { random } = this;
    const daily = this.days > 2 && random.chance(0.4);
    return {
      every: daily ? random.pick(['1d', '1d', '2d', '1w']) : this.duration(atLeast + 1, atLeast * 2 + 2),
      until: random.maybe(0.15, () => textOf(this.start + this.seconds(Math.ceil(this.horizon / 2), this.horizon))),
    };
  }

  window() {
    const { start, end } = this.period(Math.ceil(this.horizon / 4), Math.ceil(this.horizon * 0.8), 0.6);
    return this.random.pick([{ start, end }, { start, end }, { start }, { end }]);
  }

  /** A small count, or at times a decimal that binary floating point cannot hold. */
  amount(low: number, high: number): number {
    return this.random.chance(0.8) ? this.random.int(low, high) : this.random.int(low * 10, high * 10) / 10;
  }

  /** The rate per hour that drains `amount` in a tick. */
  rate(amount: number): number {
    return Number(((amount * 3600) / this.tick).toFixed(6));
  }
}
