import type { Occurrence, Plan, Request, Result, World } from '#schema';
import { decide } from './decide.js';
import { Booking } from './ledger/booking.js';
import { Ledger } from './ledger/ledger.js';
import type { DecideOptions } from './options.js';

/**
 * A timeline that grows one request at a time. An answer depends only on the world, the set of bookings, the request
 * and the options: not on the order of booking, and not on the machine.
 *
 * @example
 * const timeline = new Timeline(plan.world);
 * const result = timeline.decide(request);
 * if (result.status === 'scheduled') timeline.book(request, result.placement);
 */
export class Timeline {
  private readonly ledger: Ledger;
  private readonly bookings = new Map<string, Booking>();

  constructor(world: World) {
    this.ledger = new Ledger(world);
  }

  /** Says whether the request fits, and where. It books nothing, so it is also the dry run. */
  decide(request: Request, options: DecideOptions = {}): Result {
    return decide(this.ledger, request, options);
  }

  /** Puts a placement on the timeline without checking it. It replaces an earlier one of the same request. */
  book(request: Request, placement: Occurrence): void {
    this.remove(request.id);
    this.bookings.set(request.id, new Booking(this.ledger, request, placement));
  }

  /** Takes a request off the timeline, if it is there. Nothing checks whether others depend on it. */
  remove(requestId: string): void {
    this.bookings.get(requestId)?.cancel();
    this.bookings.delete(requestId);
  }
}

/** Decides the plan's requests in order, each when its result is asked for. */
export function* schedule(plan: Plan, options: Pick<DecideOptions, 'effort'> = {}): Generator<Result, void> {
  const timeline = new Timeline(plan.world);
  for (const request of plan.requests) {
    const result = timeline.decide(request, options);
    if (result.status === 'scheduled') timeline.book(request, result.placement);
    yield result;
  }
}
