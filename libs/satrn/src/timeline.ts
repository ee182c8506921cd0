import type { Occurrence, Plan, Request, Result, World } from '#schema';
import { resultOf, solve } from './decide.js';
import { explain } from './explain/explain.js';
import type { ExplainOptions, Explanation } from './explain/types.js';
import { Bookings } from './ledger/bookings.js';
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
  private readonly bookings: Bookings;

  constructor(world: World) {
    this.bookings = new Bookings(world);
  }

  /** Says whether the request fits, and where. It books nothing, so it is also the dry run. */
  decide(request: Request, options: DecideOptions = {}): Result {
    const { ledger } = this.bookings;
    return resultOf(ledger, request, solve(ledger, request, options));
  }

  /**
   * For a request that is booked or would fit, says why its tasks are no earlier and what they were denied. For one
   * that does not fit, gives a sharper set of reasons and fixes that are each proved by solving again.
   */
  explain(request: Request, options: ExplainOptions = {}): Explanation {
    return explain(this.bookings, request, options);
  }

  /** Puts a placement on the timeline without checking it. It replaces an earlier one of the same request. */
  book(request: Request, placement: Occurrence): void {
    this.bookings.add(request, placement);
  }

  /** Takes a request off the timeline, if it is there. Nothing checks whether others depend on it. */
  remove(requestId: string): void {
    this.bookings.remove(requestId);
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
