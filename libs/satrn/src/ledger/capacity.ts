import type { Amount } from '#schema';
import { small } from '../core/variables.js';
import { type Span, Spans } from './spans.js';
import { Steps } from './steps.js';

export interface Holding extends Span {
  readonly capacity: Capacity;
  readonly amount: Amount;
}

/** Thrown where a resource's amounts need more digits than the engine can keep exact. */
export class TooFine extends Error {
  constructor(readonly resource: string) {
    super(`The amounts of ${resource} span more than 15 digits.`);
  }
}

const MOST_UNITS = 10n ** 15n;

/** What is left of a nondepletable, or of the units of a piece of equipment, at each moment. */
export class Capacity {
  /** In multiples of `unit`, so that sums are exact. */
  readonly free: Steps;
  readonly holdings = new Spans<Holding>();
  /** A millionth, unless the capacity is too large to count in those. */
  readonly unit: Amount = 1n;
  greatest: Amount;
  private knownProfile: Steps | null = null;

  constructor(
    readonly name: string,
    readonly label: string | undefined,
    private readonly capacity: Amount,
    private readonly periods: readonly { start: number; end: number; capacity: Amount }[],
    private readonly horizon: number,
  ) {
    this.greatest = capacity;
    for (const period of periods) if (period.capacity > this.greatest) this.greatest = period.capacity;
    for (let most = MOST_UNITS; this.greatest > most; most *= 10n) this.unit *= 10n;
    this.free = this.paint();
  }

  /** The capacity at each moment, whatever is held. */
  get profile(): Steps {
    return (this.knownProfile ??= this.paint());
  }

  private paint(): Steps {
    const steps = new Steps(this.unitsOf(this.capacity), this.horizon);
    for (const { start, end, capacity } of this.periods) steps.paint(start, end, this.unitsOf(capacity));
    return steps;
  }

  unitsOf(amount: Amount): number {
    if (this.unit === 1n) return small(Number(amount));
    if (amount % this.unit !== 0n) throw new TooFine(this.name);
    return small(Number(amount / this.unit));
  }

  /** Adds to the capacity throughout, to try what that would allow. */
  enlarge(extra: Amount): void {
    this.greatest += extra;
    this.free.add(-1, this.horizon + 1, this.unitsOf(extra));
  }

  hold(holding: Holding): void {
    this.free.add(holding.start, holding.end, 0 - this.unitsOf(holding.amount));
    this.holdings.add(holding);
  }

  release(holding: Holding): void {
    this.free.add(holding.start, holding.end, this.unitsOf(holding.amount));
    this.holdings.remove(holding);
  }
}
