import { earliest, latest } from '../core/points.js';
import type { Propagator, Store } from '../core/store.js';
import { isTrue } from '../core/variables.js';
import type { Steps } from '../ledger/steps.js';
import type { Load } from './timetable.js';

/** How many different earliest starts are tried as the beginning of a stretch. */
const MOST_STRETCHES = 40;

/**
 * Notices when the tasks that must lie in a stretch of time need more than it has, by amount × time or by number.
 * Ordering them would take a factorial search to find that out. It runs when the set of tasks changes.
 */
export class Overload implements Propagator {
  queued = false;
  /** Each run in the search that finds nothing makes it sit out more of the next calls. */
  private pause = 0;
  private paused = 0;

  private readonly loads: Load[] = [];

  constructor(
    private readonly store: Store,
    private readonly free: Steps,
    loads: readonly Load[],
  ) {
    // A task that may be broken counts once, for all its fragments.
    for (const load of loads) {
      const { whole } = load;
      if (whole === null) this.loads.push(load);
      else if (whole.start === load.start) this.loads.push({ ...load, end: whole.end, length: whole.length });
    }
  }

  start(): void {
    for (const load of this.loads) {
      this.store.subscribe(load.guard.view, this);
      this.store.subscribe(load.length.view, this);
    }
    this.store.enqueue(this);
  }

  propagate(): boolean {
    if (this.store.level > 0 && this.paused++ < this.pause) return true;
    const fits = this.fits();
    this.pause = fits ? this.pause + 1 : 0;
    this.paused = 0;
    return fits;
  }

  private fits(): boolean {
    const present = this.loads.filter(
      (load) => isTrue(load.guard) && earliest(load.length) > 0 && earliest(load.height) > 0,
    );
    present.sort((a, b) => latest(a.end) - latest(b.end));
    const starts = [...new Set(present.map((load) => earliest(load.start)))].sort((a, b) => a - b);
    this.store.steps += this.loads.length + 6 * present.length;
    return starts.slice(0, this.store.level === 0 ? MOST_STRETCHES : 1).every((from) => this.fitFrom(from, present));
  }

  private fitFrom(from: number, byDeadline: readonly Load[]): boolean {
    const inside: Load[] = [];
    let energy = 0;
    let shortest = Infinity;
    let lightest = Infinity;
    let supply = 0;
    let supplied = from;
    for (const [index, load] of byDeadline.entries()) {
      if (earliest(load.start) >= from) {
        inside.push(load);
        energy += earliest(load.height) * earliest(load.length);
        shortest = Math.min(shortest, load.whole === null ? earliest(load.length) : 1);
        lightest = Math.min(lightest, earliest(load.height));
      }
      const to = latest(load.end);
      const next = byDeadline[index + 1];
      if (inside.length < 2 || (next !== undefined && latest(next.end) === to)) continue;
      supply += this.free.area(supplied, to);
      supplied = to;
      const tooMuch = energy > supply && energy <= Number.MAX_SAFE_INTEGER;
      if (!tooMuch && (next !== undefined || this.seatsIn(from, to, shortest, lightest) >= inside.length)) continue;
      const why = this.store.fail();
      for (const { guard, start, end, length, height, rule } of inside) {
        why.lit(guard).notBefore(start, from).notAfter(end, to).cite(rule);
        why.notBefore(length, tooMuch ? earliest(length) : shortest);
        why.notBefore(height, tooMuch ? earliest(height) : lightest);
        rule.cover(from, to);
      }
      return false;
    }
    this.store.steps += 2 * byDeadline.length;
    return true;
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
