import type { Occurrence, Request, World } from '#schema';
import { Bookings } from './timeline/bookings.js';
import type { Violation } from './violation.js';

/** Checks placements one at a time against a timeline that it keeps. */
export class Verifier {
  private readonly bookings: Bookings;

  constructor(world: World) {
    this.bookings = new Bookings(world);
  }

  /**
   * The rules that this placement would break, or break further, given all that was added. What was already broken is
   * not reported. Nothing is added, and the cost follows the size of the request, not of the timeline.
   */
  check(request: Request, placement: Occurrence): Violation[] {
    return this.bookings.examine(request, placement).violations;
  }

  /** Puts a placement on the timeline, valid or not, in place of any that the request had. */
  add(request: Request, placement: Occurrence): void {
    this.bookings.add(request.id, this.bookings.footprintOf(request, placement));
  }

  /** Does nothing if the request is not on the timeline. */
  remove(requestId: string): void {
    this.bookings.remove(requestId);
  }
}
