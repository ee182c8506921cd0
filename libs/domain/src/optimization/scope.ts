import type { Instant, Request, Scheduled, World } from '#schema';
import { type Booking, brokenBookings, dependents } from '#verify';
import { isFrozen } from '../changes/freeze.js';
import { bookingsOf } from '../changes/review.js';
import { refuseAsInvalid } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';
import { isClosed, requestsInOrder, scheduledRequests } from '../requests/records.js';
import { requestOf, worldOf } from '../resolution/pinned.js';

/** Each trial verifies a timeline. When they run out, more stays fixed than has to, which is safe. */
const MOST_TRIALS = 200;

/** What the optimiser may do with a plan. `fixed` and then `start` are valid one after another. */
export interface Scope {
  world: World;
  fixed: Booking[];
  requests: Request[];
  start: Scheduled[];
  notBefore?: Instant;
}

export function checkOptimizable({ brokenCount }: PlanState): void {
  if (brokenCount > 0) refuseAsInvalid('The timeline has broken requests. Repair it first.');
}

/** Pinned and frozen work stays, with what it relies on. All other open requests may move, come or go. */
export function scopeOf(state: PlanState): Scope {
  checkOptimizable(state);
  const world = worldOf(state);
  const bookings = bookingsOf(state);
  const held = scheduledRequests(state).filter((record) => record.handPins ?? isFrozen(state, record));
  const fixed = fixedAmong(world, bookings, new Set(held.map(({ id }) => id)));
  const stays = new Set(fixed.map(idOf));
  // The optimiser takes no pins, so it cannot place a pinned request. One that crashed the engine would crash it too.
  const free = [...requestsInOrder(state)].filter(
    (record) => !stays.has(record.id) && !isClosed(record) && !record.handPins && record.status !== 'failed',
  );
  return {
    world,
    fixed,
    requests: free.map((record) => requestOf(state, record)),
    start: bookings.flatMap(({ request: { id }, placement }) =>
      stays.has(id) ? [] : { request: id, status: 'scheduled', placement },
    ),
    notBefore: state.freeze?.until,
  };
}

const idOf = ({ request }: Booking): string => request.id;

/** Fixed work is booked first. Whatever is valid only if it comes before some of that must stay as well. */
function fixedAmong(world: World, bookings: readonly Booking[], held: ReadonlySet<string>): Booking[] {
  if (held.size === 0) return [];
  const fixed = withSupports(world, bookings, held);
  const stays = new Set(fixed);
  const upset = brokenBookings(world, [...fixed, ...bookings.filter((booking) => !stays.has(booking))]);
  const more = new Set([...held, ...upset.map(({ request }) => request)]);
  return more.size === held.size ? fixed : fixedAmong(world, bookings, more);
}

/** Drops all that the held bookings can do without: first in one go, and where that fails, by halves. */
function withSupports(world: World, bookings: readonly Booking[], held: ReadonlySet<string>): Booking[] {
  let kept = bookings.slice(0, bookings.findLastIndex((booking) => held.has(idOf(booking))) + 1);
  const batches = [kept.map(idOf).filter((id) => !held.has(id))];
  for (const [trials, batch] of batches.entries()) {
    if (trials === MOST_TRIALS) break;
    const lost = dependents(world, kept, batch).map(({ request }) => request);
    if (!lost.some((id) => held.has(id))) {
      const gone = new Set([...batch, ...lost]);
      kept = kept.filter((booking) => !gone.has(idOf(booking)));
    } else if (batch.length > 1) {
      batches.push(batch.slice(batch.length >> 1), batch.slice(0, batch.length >> 1));
    }
  }
  return kept;
}
