import type { Occurrence, Request, World } from '#schema';
import { Booking } from './booking.js';
import { Ledger } from './ledger.js';

/** The placements in a ledger, by request. */
export class Bookings {
  readonly ledger: Ledger;
  private readonly byRequest = new Map<string, Booking>();

  constructor(world: World) {
    this.ledger = new Ledger(world);
  }

  placementOf(requestId: string): Occurrence | undefined {
    return this.byRequest.get(requestId)?.placement;
  }

  provides(requestId: string): boolean {
    return this.byRequest.get(requestId)?.provides === true;
  }

  add(request: Request, placement: Occurrence): Booking {
    this.remove(request.id);
    const booking = new Booking(this.ledger, request, placement);
    this.byRequest.set(request.id, booking);
    return booking;
  }

  remove(requestId: string): void {
    this.byRequest.get(requestId)?.cancel();
    this.byRequest.delete(requestId);
  }

  /** Runs `action` with these requests off the timeline, and puts them back. */
  without<T>(requestIds: readonly string[], action: () => T): T {
    const lifted = requestIds.flatMap((id) => this.byRequest.get(id) ?? []);
    for (const id of requestIds) this.remove(id);
    try {
      return action();
    } finally {
      for (const { request, placement } of lifted) this.add(request, placement);
    }
  }
}
