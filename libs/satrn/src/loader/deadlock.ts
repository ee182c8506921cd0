import type { Arc } from '../core/arcs.js';
import type { Explanation } from '../core/explanation.js';
import { earliest, latest, type Point, pointOf } from '../core/points.js';
import type { Propagator, Store } from '../core/store.js';
import { isTrue, type View, ZERO } from '../core/variables.js';
import type { Hold } from './sharing.js';

/** A depletable as a shared resource: what is taken is held ever after, and what is produced is held until then. */
export interface Supply {
  readonly capacity: number;
  readonly takes: readonly Hold[];
  readonly produced: readonly Hold[];
}

/** A hold with one edge: it opens at `point` and never closes, or the reverse. */
interface HalfHold {
  readonly hold: Hold;
  readonly point: Point;
}

interface Books {
  readonly capacity: number;
  readonly openers: readonly HalfHold[];
  readonly closers: readonly HalfHold[];
}

/**
 * Finds tasks that all wait for what another of them produces. Bounds alone would push them a little later each
 * round, up to the end of the plan. The same holds in mirrored time, of tasks none of which can be the last.
 */
export class Deadlock implements Propagator {
  queued = false;
  readonly supplies: Supply[] = [];

  constructor(private readonly store: Store) {}

  propagate(): boolean {
    const mirror = new Map<Point, Point>();
    const edges = (holds: readonly Hold[], edge: 'start' | 'end', mirrored: boolean): HalfHold[] =>
      holds
        .filter((hold) => isTrue(hold.guard))
        .map((hold) => {
          const point = hold[edge];
          if (mirrored && !mirror.has(point)) mirror.set(point, pointOf(point.view.neg, 0 - point.offset));
          return { hold, point: mirrored ? mirror.get(point)! : point };
        });
    return [false, true].every((mirrored) =>
      this.someoneCanGoFirst(
        this.supplies.map(({ capacity, takes, produced }) => {
          const [starts, ends] = [edges(takes, 'start', mirrored), edges(produced, 'end', mirrored)];
          return { capacity, openers: mirrored ? ends : starts, closers: mirrored ? starts : ends };
        }),
      ),
    );
  }

  /** Strikes off every point that could be the first of those left. If some are left for good, they are deadlocked. */
  private someoneCanGoFirst(books: readonly Books[]): boolean {
    const all = books.flatMap(({ openers }) => openers.map(({ point }) => point));
    let waiting = new Set(all.filter((point) => earliest(point) < latest(point)));
    while (waiting.size > 0) {
      const after = new After(this.store, waiting);
      const from = Math.min(...[...waiting].map(earliest));
      const blocked = new Set([...waiting].filter((point) => after.has(point)));
      const loads = books.map(({ capacity, openers, closers }) => {
        const open = openers.filter(({ point }) => !waiting.has(point) && latest(point) <= from);
        const unclosed = closers.filter(({ point }) => after.has(point));
        const room = [...open, ...unclosed].reduce((left, { hold }) => left - hold.demand, capacity);
        const short = openers.filter(
          ({ hold, point }) => waiting.has(point) && !after.has(point) && hold.demand > room,
        );
        for (const { point } of short) blocked.add(point);
        this.store.steps += 2 * (openers.length + closers.length);
        return { open, unclosed, short };
      });
      if (blocked.size < waiting.size) {
        waiting = blocked;
        continue;
      }
      const why = this.store.fail();
      for (const point of waiting) after.explain(why, point);
      for (const { open, unclosed, short } of loads.filter((load) => load.short.length > 0)) {
        for (const { hold } of [...open, ...unclosed, ...short]) why.lit(hold.guard).cite(hold.rule);
        for (const { point } of unclosed) after.explain(why, point);
        for (const { point } of open) why.notAfter(point, from);
        if (open.length > 0) for (const point of waiting) why.notBefore(point, from);
      }
      return false;
    }
    return true;
  }
}

/** The points that the arcs in force put later than the first of some given points. */
class After {
  private readonly lead = new Map<View, number>();
  private readonly via = new Map<View, Arc>();

  constructor(store: Store, points: Iterable<Point>) {
    const { lead, via } = this;
    for (const { view, offset } of points) lead.set(view, Math.max(lead.get(view) ?? -Infinity, 0 - offset));
    const pending = new Set(lead.keys());
    for (const view of pending) {
      pending.delete(view);
      for (let arc = view.arcs; arc !== null; arc = arc.nextFrom) {
        const reach = lead.get(view)! + arc.gap + arc.weight.initial;
        store.steps += 2;
        if (arc.derives || arc.target === ZERO || arc.target === ZERO.neg || !isTrue(arc.guard)) continue;
        if (reach <= (lead.get(arc.target) ?? -Infinity)) continue;
        lead.set(arc.target, reach);
        via.set(arc.target, arc);
        pending.add(arc.target);
      }
      if (store.steps > store.limit) return;
    }
  }

  has({ view, offset }: Point): boolean {
    return (this.lead.get(view) ?? -Infinity) + offset > 0;
  }

  explain(why: Explanation, { view }: Point): void {
    for (let arc = this.via.get(view); arc !== undefined; arc = this.via.get(arc.source)) {
      this.via.delete(arc.target);
      why.lit(arc.guard).cite(arc.rule).bound(arc.weight, arc.weight.initial);
    }
  }
}
