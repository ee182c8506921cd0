import { earliest, latest } from '../core/points.js';
import type { Propagator, Store } from '../core/store.js';
import { isTrue } from '../core/variables.js';
import type { Steps } from '../ledger/steps.js';
import type { Hold } from './sharing.js';

/** How many different earliest starts are tried as the beginning of a stretch. */
const MOST_STRETCHES = 40;

/**
 * Notices when the tasks that must lie in a stretch of time need more than it has, by amount × time or by number.
 * Ordering them would take a factorial search to find that out. It runs when the set of tasks changes.
 */
export class Overload implements Propagator {
  queued = false;

  constructor(
    private readonly store: Store,
    private readonly free: Steps,
    private readonly holds: readonly Hold[],
  ) {}

  start(): void {
    for (const hold of this.holds) {
      this.store.subscribe(hold.guard.view, this);
      this.store.subscribe(hold.length.view, this);
    }
    this.store.enqueue(this);
  }

  propagate(): boolean {
    const present = this.holds.filter((hold) => isTrue(hold.guard) && earliest(hold.length) > 0);
    present.sort((a, b) => latest(a.end) - latest(b.end));
    const starts = [...new Set(present.map((hold) => earliest(hold.start)))].sort((a, b) => a - b);
    this.store.steps += this.holds.length + 6 * present.length;
    return starts.slice(0, this.store.level === 0 ? MOST_STRETCHES : 1).every((from) => this.fitFrom(from, present));
  }

  private fitFrom(from: number, byDeadline: readonly Hold[]): boolean {
    const inside: Hold[] = [];
    let energy = 0;
    let shortest = Infinity;
    let lightest = Infinity;
    let supply = 0;
    let supplied = from;
    for (const [index, hold] of byDeadline.entries()) {
      if (earliest(hold.start) >= from) {
        inside.push(hold);
        energy += hold.demand * earliest(hold.length);
        shortest = Math.min(shortest, earliest(hold.length));
        lightest = Math.min(lightest, hold.demand);
      }
      const to = latest(hold.end);
      const next = byDeadline[index + 1];
      if (inside.length < 2 || (next !== undefined && latest(next.end) === to)) continue;
      supply += this.energyIn(supplied, to);
      supplied = to;
      const tooMuch = energy > supply && energy <= Number.MAX_SAFE_INTEGER;
      if (!tooMuch && (next !== undefined || this.seatsIn(from, to, shortest, lightest) >= inside.length)) continue;
      const why = this.store.fail();
      for (const { guard, start, end, length, rule } of inside) {
        why.lit(guard).notBefore(start, from).notAfter(end, to).cite(rule);
        why.notBefore(length, tooMuch ? earliest(length) : shortest);
        rule.cover(from, to);
      }
      return false;
    }
    this.store.steps += 2 * byDeadline.length;
    return true;
  }

  private energyIn(from: number, to: number): number {
    const { times, values } = this.free;
    let energy = 0;
    for (let i = this.free.indexAt(from); i < values.length && times[i] < to; i++) {
      energy += Math.max(0, values[i]) * (Math.min(to, times[i + 1]) - Math.max(from, times[i]));
      this.store.steps++;
    }
    return energy;
  }

  /** At most this many tasks of the given length and demand fit in [from, to). */
  private seatsIn(from: number, to: number, length: number, demand: number): number {
    const { times, values } = this.free;
    let seats = 0;
    let since = from;
    let abreast = 0;
    for (let i = this.free.indexAt(from); i < values.length && times[i] < to; i++) {
      if (values[i] >= demand) {
        abreast = Math.max(abreast, Math.floor(values[i] / demand));
        continue;
      }
      seats += abreast * Math.floor(Math.max(0, times[i] - since) / length);
      since = times[i + 1];
      abreast = 0;
    }
    return seats + abreast * Math.floor(Math.max(0, to - since) / length);
  }
}
