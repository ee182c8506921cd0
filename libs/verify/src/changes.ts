import type { Occurrence, Request, World } from '#schema';
import { Bookings } from './timeline/bookings.js';
import type { Violation } from './violation.js';

export interface Booking {
  request: Request;
  placement: Occurrence;
}

/**
 * The bookings that cannot stay in a changed world, and why. `bookings` is in the order booked.
 *
 * Each is judged against the sound ones before it. So of two that no longer fit together the later is named, one that
 * relies on a broken booking is named too, and those that are not named make a valid timeline.
 */
export function brokenBookings(world: World, bookings: Iterable<Booking>): Violation[] {
  const sound = new Bookings(world);
  return [...bookings].flatMap(({ request, placement }) => {
    const { footprint, violations } = sound.examine(request, placement);
    if (violations.length === 0) sound.add(request.id, footprint);
    return violations;
  });
}

/**
 * The bookings that cannot stay if the requests in `removed` go, directly or through one another, and why.
 * `bookings` is in the order booked, and includes those to be removed. What is broken already is not counted.
 */
export function dependents(world: World, bookings: Iterable<Booking>, removed: Iterable<string>): Violation[] {
  const gone = new Set(removed);
  const [before, after] = [new Bookings(world), new Bookings(world)];
  const notYetInBefore: Booking[] = [];
  let changed = false;

  // Few bookings have violations, so the timeline as it stands is built only as far as it is asked about.
  const newAmong = (violations: Violation[], { request, placement }: Booking): Violation[] => {
    for (const earlier of notYetInBefore.splice(0)) book(before, earlier);
    const known = new Set(before.examine(request, placement).violations.map(faultKey));
    return violations.filter((violation) => !known.has(faultKey(violation)));
  };

  return [...bookings].flatMap((booking) => {
    let caused: Violation[] = [];
    if (gone.has(booking.request.id)) {
      changed = true;
    } else if (changed) {
      const { footprint, violations } = after.examine(booking.request, booking.placement);
      if (violations.length > 0) caused = newAmong(violations, booking);
      if (caused.length === 0) after.add(booking.request.id, footprint);
    } else {
      book(after, booking);
    }
    notYetInBefore.push(booking);
    return caused;
  });
}

function book(bookings: Bookings, { request, placement }: Booking): void {
  bookings.add(request.id, bookings.footprintOf(request, placement));
}

/** Not the message, which names whoever else is there and so changes when they go. */
function faultKey({ rule, occurrence }: Violation): string {
  return `${rule} ${occurrence}`;
}
