import type { Activity, Instant, Occurrence, Request, Scenario, Scheduled } from '#schema';
import type { Booking } from '../ledger/booking.js';
import { Bookings } from '../ledger/bookings.js';
import type { Capacity } from '../ledger/capacity.js';
import { ensure, type Ledger } from '../ledger/ledger.js';
import { type Span, Spans } from '../ledger/spans.js';
import { Glance } from './glance.js';
import { type Interest, interestsOf } from './interests.js';
import { type Dealings, dealingsOf } from './providers.js';
import type { OptimizeInput, Score } from './types.js';

/** A placement, and its turn in an order in which the placements are valid one after another. */
export interface Seat {
  readonly placement: Occurrence;
  readonly turn: number;
  readonly value: number;
  readonly span: Span;
  readonly booking: Booking;
}

/** A request that may move. */
export interface Entrant {
  readonly request: Request;
  readonly interests: readonly Interest[];
  /** Those of its interests that go with a condition. */
  readonly telling: readonly Interest[];
  readonly dealings: Dealings;
  seat: Seat | null;
  /** The most that it has been seen to be worth, or a guess until it has been placed. */
  promise: number;
  /** The steps that one attempt to place it may take. */
  effort: number;
}

export interface Suitor {
  readonly entrant: Entrant;
  readonly interests: Interest[];
}

/** The timeline that the search works on. */
export class Board {
  readonly ledger: Ledger;
  readonly entrants: Entrant[];
  readonly byId = new Map<string, Entrant>();
  /** For each resource, who could use it and when. */
  readonly interested = new Map<Capacity, Suitor[]>();
  /** For each thing that a request may want of another, who may offer it. */
  readonly offering = new Map<string, Entrant[]>();
  readonly spans = new Spans();
  value = 0;
  private readonly bookings: Bookings;
  private readonly counted: Capacity | null;
  private readonly glances = new Map<Activity | Scenario, Glance>();
  private turns = 0;

  constructor({ world, objective, requests, fixed = [] }: OptimizeInput) {
    this.bookings = new Bookings(world);
    this.ledger = this.bookings.ledger;
    this.counted = objective.kind === 'use' ? this.ledger.capacity(objective.resource) : null;
    const known = new Map<Request['model'], Dealings>();
    this.entrants = requests.map((request) => {
      const promise = this.counted === null ? request.priority : 0;
      const interests = interestsOf(this.ledger, request);
      const telling = interests.filter(({ conditional }) => conditional);
      const dealings = ensure(known, request.model, () => dealingsOf(request.model));
      return { request, interests, telling, dealings, seat: null, promise, effort: 0 };
    });
    for (const entrant of this.entrants) {
      this.byId.set(entrant.request.id, entrant);
      for (const key of entrant.dealings.offers) ensure(this.offering, key, () => []).push(entrant);
      for (const interest of entrant.interests) {
        const suitors = ensure(this.interested, interest.capacity, () => []);
        if (suitors.at(-1)?.entrant !== entrant) suitors.push({ entrant, interests: [] });
        suitors.at(-1)!.interests.push(interest);
      }
    }
    for (const { request, placement } of fixed) this.bookings.add(request, placement);
  }

  glanceAt({ request: { model }, dealings }: Entrant, scenario: Scenario | undefined): Glance {
    const subject = scenario ?? (model as Activity);
    return ensure(this.glances, subject, () => new Glance(this.ledger, subject, dealings.offers));
  }

  seat(entrant: Entrant, placement: Occurrence, turn = ++this.turns): Seat {
    const { request } = entrant;
    const booking = this.bookings.add(request, placement);
    const value = this.counted === null ? request.priority : hoursOf(booking, this.counted);
    const span = {
      start: this.ledger.timeOf(placement.start),
      end: this.ledger.timeOf(placement.end),
      request: request.id,
    };
    this.spans.add(span);
    this.value += value;
    entrant.promise = Math.max(entrant.promise, value);
    return (entrant.seat = { placement, turn, value, span, booking });
  }

  unseat(entrant: Entrant): void {
    const { seat } = entrant;
    if (seat === null) return;
    this.bookings.remove(entrant.request.id);
    this.spans.remove(seat.span);
    this.value -= seat.value;
    entrant.seat = null;
  }

  /** Replaces all placements with these, in their order. */
  reset(placements: readonly Scheduled[]): void {
    for (const entrant of this.entrants) this.unseat(entrant);
    this.value = 0;
    for (const { request, placement } of placements) {
      const entrant = this.byId.get(request);
      if (entrant !== undefined) this.seat(entrant, placement);
    }
  }

  /** The entrant and all that may rely on it, or null if those are more than `most`. */
  withDependents(entrant: Entrant, most: number): Entrant[] | null {
    const found = new Set([entrant]);
    for (const { seat } of found) {
      for (const id of seat!.booking.mayBeReliedOnBy()) {
        const other = this.byId.get(id);
        if (other?.seat && other.seat.turn > seat!.turn) found.add(other);
        if (found.size > most) return null;
      }
    }
    return [...found];
  }

  score(): Score {
    let value = 0;
    let end: Instant | null = null;
    for (const { seat } of this.entrants) {
      if (seat === null) continue;
      value += seat.value;
      end = Math.max(end ?? -Infinity, seat.placement.end);
    }
    return { value: Number((this.value = value).toFixed(9)), scheduled: this.spans.size, end };
  }
}

export function placementsOf(seats: readonly (Seat | null)[]): Scheduled[] {
  return seats
    .filter((seat) => seat !== null)
    .sort((a, b) => a.turn - b.turn)
    .map(({ span, placement }) => ({ request: span.request, status: 'scheduled', placement }));
}

function hoursOf({ holdings }: Booking, counted: Capacity): number {
  let total = 0;
  for (const { capacity, start, end, amount } of holdings)
    if (capacity === counted) total += Number(amount) * (end - start);
  return total / 3_600_000_000;
}
