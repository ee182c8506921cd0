import type { Capacity, Holding } from '../ledger/capacity.js';
import type { Board, Entrant } from './board.js';
import type { Interest } from './interests.js';
import type { Random } from './random.js';

const MOST_TAKEN_OUT = 8;
const MOST_WITH_DEPENDENTS = 30;
const MOST_OFFERED = 4;
const MOST_RESOURCES = 3;
/** The radius of a neighbourhood, at most, as a share of a placement's span. */
const REACH = 1.3;
/** How often a neighbourhood is built around a waiting request. */
const AROUND_WAITING = 0.5;
/** How often a request that others could provide for has one of them moved, and how long such a chain gets. */
const PROVIDED = 0.3;
const MOST_PROVIDERS = 4;

/** The requests of one step: those to take out, and those waiting that could use the room. */
export interface Neighbourhood {
  readonly seated: readonly Entrant[];
  readonly waiting: readonly Entrant[];
  /** Those among them that go first, in this order, to provide what a waiting request needs at `moment`. */
  readonly providers: readonly Entrant[];
  readonly moment: number;
}

/** All that is booked near one moment on a few related resources. */
export function pickNeighbourhood(board: Board, random: Random): Neighbourhood {
  const centre = pickCentre(board, random);
  const { seat, interests, telling, request } = centre;
  const { ledger } = board;
  let capacity: Capacity | undefined;
  let time = ledger.timeOf(
    request.window.start + Math.floor(random.next() * (request.window.end - request.window.start)),
  );
  if (seat !== null) {
    const holding: Holding | undefined = random.pick(seat.booking.holdings.filter(isTight));
    const { start, end } = holding ?? seat.span;
    [capacity, time] = [holding?.capacity, start + random.below(end - start)];
  } else if (interests.length > 0) {
    const interest = random.pick(telling.length > 0 ? telling : interests);
    const { start, end } = random.pick(interest.stretches);
    [capacity, time] = [interest.capacity, start + random.below(end - start)];
  }

  const typical = board.spans.size === 0 ? undefined : random.pick(board.spans.all());
  const radius =
    Math.ceil(REACH * random.next() * Math.min(typical ? typical.end - typical.start : 0, ledger.horizon / 16)) + 1;
  const seated = new Set<Entrant>();
  const takeOut = (spans: readonly { request: string }[]): void => {
    for (const { request: id } of random.shuffled(spans)) {
      const entrant = board.byId.get(id);
      if (seated.size >= MOST_TAKEN_OUT || !entrant?.seat || seated.has(entrant)) continue;
      for (const each of board.withDependents(entrant, MOST_WITH_DEPENDENTS) ?? []) seated.add(each);
    }
  };
  const providers = seat === null && random.chance(PROVIDED) ? pickProviders(board, centre, random) : [];
  takeOut([centre, ...providers].flatMap((entrant) => entrant.seat?.span ?? []));
  for (let left = 1 + random.below(MOST_RESOURCES); left > 0 && capacity !== undefined; left--) {
    takeOut(capacity.holdings.meeting(time - radius, time + radius));
    capacity = relatedResource(random.pick([centre, ...seated]), time, radius, random);
  }
  // What is short may be no shared resource at all, so now and then time alone makes the neighbourhood.
  if (seated.size === 0 || random.chance(0.05)) takeOut(board.spans.meeting(time - radius, time + radius));
  const waiting = new Set([
    ...providers.filter((each) => each.seat === null),
    ...offerRoom(board, centre, seated, random),
  ]);
  const { start, end } = request.window;
  return {
    seated: [...seated],
    waiting: [...waiting],
    providers: providers.filter((each) => each.seat === null || seated.has(each)),
    moment: providers.length === 0 ? time : random.pick([time, ledger.timeOf(start), ledger.timeOf(end)]),
  };
}

/** A chain of requests, each of which may provide something for the next, and the last for this one. */
function pickProviders({ offering }: Board, entrant: Entrant, random: Random): Entrant[] {
  const chain = [entrant];
  do {
    const key: string | undefined = random.pick([...chain[0].dealings.wants].filter((each) => offering.has(each)));
    const provider = key === undefined ? undefined : random.pick(offering.get(key)!);
    if (provider === undefined || chain.includes(provider)) break;
    chain.unshift(provider);
  } while (chain.length <= MOST_PROVIDERS && random.chance(0.5));
  return chain.slice(0, -1);
}

function pickCentre({ entrants, spans }: Board, random: Random): Entrant {
  const waiting = spans.size < entrants.length && random.chance(AROUND_WAITING);
  for (let tries = 0; tries < 200; tries++) {
    const entrant = random.pick(entrants);
    if (!waiting || entrant.seat === null) return entrant;
  }
  return random.pick(entrants);
}

/** Whether too little is left beside this holding for another like it. */
function isTight({ capacity, start, end, amount }: Holding): boolean {
  return capacity.free.range(start, end)[0] < capacity.unitsOf(amount);
}

function relatedResource({ interests }: Entrant, time: number, radius: number, random: Random): Capacity | undefined {
  const near = interests.filter(
    ({ capacity, amount, stretches }) =>
      stretches.some(({ start, end }) => start < time + radius && end > time - radius) &&
      capacity.free.range(time - radius, time + radius)[0] < capacity.unitsOf(amount),
  );
  return random.pick(near)?.capacity;
}

/** Waiting requests, the more likely the more of the freed room they could use. */
function offerRoom(board: Board, centre: Entrant, seated: ReadonlySet<Entrant>, random: Random): Entrant[] {
  const room = new Map<Entrant, number>();
  for (const { seat } of seated) {
    for (const holding of seat!.booking.holdings) {
      if (!isTight(holding)) continue;
      for (const { entrant, interests } of board.interested.get(holding.capacity) ?? []) {
        if (entrant.seat !== null || entrant === centre) continue;
        const shared = sharedWith(holding, interests);
        if (shared > 0) room.set(entrant, (room.get(entrant) ?? 0) + shared);
      }
    }
  }
  const ranked = [...room]
    .map(([entrant, shared]) => ({ entrant, key: shared * random.next() }))
    .sort((a, b) => b.key - a.key);
  const waiting = ranked.slice(0, MOST_OFFERED).map(({ entrant }) => entrant);
  return centre.seat === null ? [centre, ...waiting] : waiting;
}

function sharedWith(holding: Holding, interests: readonly Interest[]): number {
  let total = 0;
  for (const { stretches, conditional } of interests) {
    for (const { start, end } of stretches) {
      if (start >= holding.end) break;
      const shared = Math.min(end, holding.end) - Math.max(start, holding.start);
      if (shared > 0) total += conditional ? shared : shared / 16;
    }
  }
  return total;
}
