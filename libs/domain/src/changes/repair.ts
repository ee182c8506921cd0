import type { Interval, Result } from '#schema';
import { type Booking, brokenBookings } from '#verify';
import { demand } from '../members/members.js';
import { refuse } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';
import type { Transaction } from '../plan/transaction.js';
import { recordOf } from '../requests/records.js';
import { worldOf } from '../resolution/pinned.js';
import { Booked, type Engine } from './booked.js';
import { isFrozen } from './freeze.js';
import { Recorder } from './recorder.js';
import { bookingsOf, markBroken } from './review.js';
import { dependentsOf } from './withdraw.js';

/** The search for a smaller repair ends after this many tries, or as much work as this many hard requests may take. */
const MOST_TRIALS = 300;
const MOST_HARD_REQUESTS = 3;

/** One way to repair: what is lifted, and how each of those is put back. */
interface Trial {
  lifted: readonly string[];
  /** Those that choose their place before any sound request is put back. */
  urgent: readonly string[];
  steps: (Result | { request: string; status: 'kept' })[];
  dropped: string[];
  moved: string[];
}

const isBetter = (a: Trial, b: Trial): boolean =>
  (a.dropped.length - b.dropped.length || a.moved.length - b.moved.length) < 0;
const overlap = (a: Interval, b: Interval): boolean => a.start < b.end && b.start < a.end;

/**
 * Mends the broken requests with the revisions that they pinned: it drops as few as it can, and then moves as few.
 * The same timeline always gets the same repair, so one that was previewed at `baseVersion` is the one that lands.
 */
export function repairTimeline(transaction: Transaction, engine: Engine, baseVersion: number): void {
  demand(transaction, 'editPlan');
  const { state } = transaction;
  checkUnchangedSince(state, baseVersion);
  const { lifted, steps } = new Repair(state, engine).search();
  const recorder = new Recorder(transaction, 'repair', engine);
  recorder.lift(lifted);
  for (const step of steps) {
    if (step.status === 'kept') recorder.keep(step.request);
    else recorder.settle(step);
  }
  markBroken(transaction);
}

function checkUnchangedSince({ version, worldVersion, timelineVersion }: PlanState, baseVersion: number): void {
  if (baseVersion > version) refuse({ kind: 'notFound', message: `The plan has no version ${baseVersion}.` });
  if (Math.max(worldVersion, timelineVersion) <= baseVersion) return;
  refuse({
    kind: 'outdated',
    message: `The world or the timeline has changed since version ${baseVersion}. Preview the repair again.`,
  });
}

class Repair {
  private readonly bookings: Map<string, Booking>;
  private readonly broken: Set<string>;
  private readonly booked: Booked;
  private trials = 0;

  constructor(
    private readonly state: PlanState,
    engine: Engine,
  ) {
    this.bookings = new Map(bookingsOf(state).map((booking) => [booking.request.id, booking]));
    this.broken = new Set(brokenBookings(worldOf(state), this.bookings.values()).map(({ request }) => request));
    this.booked = new Booked(state, engine);
  }

  /** Begins by moving just the broken ones, and then lifts sound ones too for as long as that makes for less harm. */
  search(): Trial {
    const movable = [...this.broken].filter((id) => !this.isFixed(id));
    const lifted = [...this.broken].flatMap((id) => (this.isFixed(id) ? this.toFree(id, movable) : id));
    let best = this.attempt(this.withDependents(lifted), []);
    if (this.harmsFixed(best)) best = this.attempt(movable, []);
    const budget = this.booked.spent + MOST_HARD_REQUESTS * this.booked.engine.effort;
    const goesOn = (): boolean => this.trials < MOST_TRIALS && this.booked.spent < budget;
    for (let improved = true; improved;) {
      improved = false;
      for (const { extra, urgent } of this.ideas(best)) {
        if (!goesOn()) return best;
        const better = this.tryLifting(best, extra, urgent);
        if (!better) continue;
        [best, improved] = [better, true];
        break;
      }
    }
    return best;
  }

  private tryLifting(best: Trial, extra: string[], urgent: readonly string[]): Trial | undefined {
    const lifted = [...new Set([...best.lifted, ...extra])];
    const hopeful = this.attempt(lifted, urgent);
    if (this.harmsFixed(hopeful) || !isBetter(hopeful, best)) return undefined;
    // Finding dependents reads the whole timeline, so only an idea that looks good pays for it.
    const whole = this.attempt(this.withDependents(lifted), urgent);
    return !this.harmsFixed(whole) && isBetter(whole, best) ? whole : undefined;
  }

  /** What else to lift: what keeps a request out, and what lies where several had to move from. Cheap ideas come first. */
  private *ideas({ lifted, urgent, steps, moved }: Trial): Generator<{ extra: string[]; urgent: readonly string[] }> {
    const taken = new Set(lifted);
    const free = (id: string): boolean => this.bookings.has(id) && !taken.has(id) && !this.isFixed(id);
    // One that no other request stands in the way of has no place, whatever moves.
    const blocked = steps.flatMap((step) => {
      const blockers = 'reasons' in step ? [...new Set(step.reasons.flatMap(({ requests = [] }) => requests))] : [];
      const sooner = urgent.includes(step.request) ? urgent : [...urgent, step.request];
      return blockers.length > 0 ? { request: step.request, blockers: blockers.filter(free), sooner } : [];
    });
    for (const { blockers, sooner } of blocked) yield { extra: blockers, urgent: sooner };
    for (const { request, sooner } of blocked) yield { extra: this.neighbours(request).filter(free), urgent: sooner };
    for (const { sooner } of blocked) yield { extra: [...this.bookings.keys()].filter(free), urgent: sooner };
    const crowding = new Map<string, number>();
    for (const id of moved.slice(0, MOST_TRIALS).flatMap((id) => this.neighbours(id).filter(free)))
      crowding.set(id, (crowding.get(id) ?? 0) + 1);
    const crowders = [...crowding].filter(([, count]) => count > 1).sort((a, b) => b[1] - a[1]);
    for (const [id] of crowders) yield { extra: [id], urgent };
    if (crowders.length > 1) yield { extra: crowders.map(([id]) => id), urgent };
  }

  /** Leaves the bookings as it found them. */
  private attempt(ids: readonly string[], urgent: readonly string[]): Trial {
    this.trials++;
    const lifted = this.inOrder(ids);
    const trial: Trial = { lifted, urgent, steps: [], dropped: [], moved: [] };
    const waiting = new Set(lifted);
    const keep = (request: string): void => {
      if (!waiting.has(request) || this.booked.keep(this.booking(request)).length > 0) return;
      waiting.delete(request);
      trial.steps.push({ request, status: 'kept' });
    };
    const place = (id: string): void => {
      keep(id);
      if (!waiting.delete(id)) return;
      const result = this.booked.place(this.booking(id).request, recordOf(this.state, id).handPins);
      trial.steps.push(result);
      (result.status === 'scheduled' ? trial.moved : trial.dropped).push(id);
    };
    this.without(lifted, () => {
      for (const id of lifted) if (this.broken.has(id) && urgent.length === 0) keep(id);
      this.inOrder(urgent).forEach(place);
      for (const id of lifted) if (this.broken.has(id)) keep(id);
      lifted.forEach(keep);
      lifted.forEach(place);
    });
    return trial;
  }

  /** A frozen request may not move, nor a pinned one that was sound, and neither may be dropped. */
  private harmsFixed({ moved, dropped }: Trial): boolean {
    const harmed = (id: string): boolean =>
      isFrozen(this.state, recordOf(this.state, id)) || (this.isFixed(id) && !this.broken.has(id));
    return moved.some(harmed) || dropped.some((id) => this.isFixed(id));
  }

  /**
   * What must be lifted to mend a frozen or pinned request: its neighbours, if it could then stay; itself, if it could
   * be fitted around its pins; else nothing, and it is left broken.
   */
  private toFree(id: string, movable: readonly string[]): string[] {
    const [booking, record] = [this.booking(id), recordOf(this.state, id)];
    const around = this.neighbours(id).filter((other) => !this.isFixed(other));
    if (this.without([id, ...around], () => this.booked.check(booking).length === 0)) return around;
    if (isFrozen(this.state, record)) return [];
    const { status } = this.without([id, ...movable], () => this.booked.decide(booking.request, record.handPins));
    return status === 'scheduled' ? [id] : [];
  }

  private without<Value>(ids: readonly string[], work: () => Value): Value {
    for (const id of ids) this.booked.remove(id);
    const value = work();
    for (const id of ids) this.booked.remove(id);
    for (const id of this.inOrder(ids)) this.booked.add(this.booking(id));
    return value;
  }

  private withDependents(ids: readonly string[]): string[] {
    const others = ids.some((id) => !this.broken.has(id)) ? dependentsOf(this.state, ids) : [];
    return [...ids, ...others.flatMap(({ id }) => (this.broken.has(id) && this.isFixed(id) ? [] : id))];
  }

  private neighbours(id: string): string[] {
    const { placement } = this.booking(id);
    return [...this.bookings.values()].flatMap((other) =>
      other.request.id !== id && overlap(other.placement, placement) ? other.request.id : [],
    );
  }

  private inOrder(ids: readonly string[]): string[] {
    return [...new Set(ids)].sort((a, b) => recordOf(this.state, a).position - recordOf(this.state, b).position);
  }

  private isFixed(id: string): boolean {
    const record = recordOf(this.state, id);
    return record.handPins !== undefined || isFrozen(this.state, record);
  }

  private booking(id: string): Booking {
    return this.bookings.get(id) as Booking;
  }
}
