import type { Amount } from '#schema';
import { small } from '../core/variables.js';
import { gcd } from '../primitives/simplex.js';
import { type Span, Spans } from './spans.js';
import { Steps } from './steps.js';

export interface Holding extends Span {
  readonly capacity: Capacity;
  readonly amount: Amount;
}

/** Thrown where a resource's amounts need more digits than the engine can keep exact. */
export class TooFine extends Error {
  constructor(readonly resource: string) {
    super(`The amounts of ${resource} span more than 14 digits.`);
  }
}

const MOST_UNITS = 10n ** 14n;

/** What is left of a nondepletable, or of the units of a piece of equipment, at each moment. */
export class Capacity {
  /** In units of `unit`: the coarsest in which every amount met so far is whole, which keeps the numbers small. */
  readonly free: Steps;
  readonly holdings = new Spans<Holding>();
  greatest: Amount;
  unit: Amount;
  private lastAmount = -1n;
  private lastUnits = 0;

  constructor(
    readonly name: string,
    readonly label: string | undefined,
    private readonly capacity: Amount,
    private readonly periods: readonly { start: number; end: number; capacity: Amount }[],
    private readonly horizon: number,
  ) {
    this.greatest = this.unit = capacity;
    for (const period of periods) {
      if (period.capacity > this.greatest) this.greatest = period.capacity;
      if (period.capacity !== 0n) this.unit = gcd(this.unit, period.capacity);
    }
    this.unit = gcd(this.unit, 1_000_000n);
    if (this.greatest / this.unit > MOST_UNITS) this.unit = periods.reduce((a, b) => gcd(a, b.capacity), capacity);
    this.free = this.profile(periods);
  }

  /** The capacity in [from, to), whatever is held. */
  profileIn(from: number, to: number): Steps {
    return this.profile(this.periods.filter(({ start, end }) => start < to && end > from));
  }

  private profile(periods: Capacity['periods']): Steps {
    const steps = new Steps(this.unitsOf(this.capacity), this.horizon);
    for (const { start, end, capacity } of periods) steps.paint(start, end, this.unitsOf(capacity));
    return steps;
  }

  /** Makes the unit fine enough for this amount. Units worked out before are then stale. */
  admit(amount: Amount): void {
    if (amount === this.lastAmount || amount % this.unit === 0n) return;
    const unit = gcd(this.unit, amount);
    if (this.greatest / unit > MOST_UNITS) throw new TooFine(this.name);
    const factor = Number(this.unit / unit);
    const { values } = this.free;
    for (let i = 0; i < values.length; i++) values[i] = small(values[i] * factor);
    this.unit = unit;
    this.lastAmount = -1n;
  }

  /** The amount must have been admitted. */
  unitsOf(amount: Amount): number {
    if (amount !== this.lastAmount) {
      this.lastAmount = amount;
      this.lastUnits = small(Number(amount / this.unit));
    }
    return this.lastUnits;
  }

  /** Adds to the capacity throughout, to try what that would allow. */
  enlarge(extra: Amount): void {
    this.admit(extra < 0n ? -extra : extra);
    this.greatest += extra;
    this.free.add(-1, this.horizon + 1, small(Number(extra / this.unit)));
  }

  hold(holding: Holding): void {
    this.admit(holding.amount);
    this.free.add(holding.start, holding.end, 0 - this.unitsOf(holding.amount));
    this.holdings.add(holding);
  }

  release(holding: Holding): void {
    this.free.add(holding.start, holding.end, this.unitsOf(holding.amount));
    this.holdings.remove(holding);
  }
}
