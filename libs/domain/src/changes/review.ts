import type { Reason, World } from '#schema';
import { type Booking, brokenBookings } from '#verify';
import { sameValue } from '../elements/element.js';
import { stepOf } from '../elements/events.js';
import { renamerSince } from '../elements/renames.js';
import type { PlanState } from '../plan/state.js';
import type { Transaction } from '../plan/transaction.js';
import { lastPlacementOf } from '../requests/placements.js';
import { type RequestRecord, requestsInOrder, scheduledRequests } from '../requests/records.js';
import { requestOf, worldOf } from '../resolution/pinned.js';
import { instanceMap, occurrencesIn } from './instances.js';

const MOST_REASONS = 10;

export function bookingOf(state: PlanState, record: RequestRecord): Booking {
  return { request: requestOf(state, record), placement: lastPlacementOf(state, record) };
}

/** In an order in which they are valid one after another, unless they are broken. */
export function bookingsOf(state: PlanState): Booking[] {
  return scheduledRequests(state).map((record) => bookingOf(state, record));
}

/** The requests that cannot stay where they are, and why. It verifies the whole timeline. */
export function findBroken(state: PlanState): Map<string, Reason[]> {
  const found = new Map<string, Reason[]>();
  for (const { request, rule, message } of brokenBookings(worldOf(state), bookingsOf(state))) {
    const reasons = found.get(request) ?? [];
    if (reasons.length < MOST_REASONS) found.set(request, [...reasons, { code: rule, message, about: [] }]);
  }
  return found;
}

/** Marks the requests that cannot stay where they are, and clears the marks of those that can. */
export function markBroken(transaction: Transaction): void {
  const { state, context } = transaction;
  const broken = context.findBroken?.(transaction) ?? findBroken(state);
  for (const { id: request, broken: mark } of scheduledRequests(state)) {
    const reasons = broken.get(request);
    if (sameValue(reasons, mark?.reasons)) continue;
    transaction.emit(
      reasons ? { type: 'RequestBroken', data: { request, reasons } } : { type: 'RequestMended', data: { request } },
    );
  }
}

/** A world as it was at a version. */
interface FormerWorld {
  world: World;
  version: number;
}

/** Brings into today's world the placements that were made in a former one. By default, all of them were. */
export function rebindTimeline(
  transaction: Transaction,
  former: FormerWorld,
  madeThere: (decided: number) => boolean = () => true,
): void {
  const { state } = transaction;
  const rename = renamerSince(state, former.version);
  const names = new Map([...former.world.events.keys()].map((name) => [rename({ kind: 'event', name }), name]));
  const map = instanceMap(former.world, worldOf(state), (name) => names.get(name) ?? name);
  for (const record of [...requestsInOrder(state)]) {
    const placed = record.status === 'scheduled' || record.status === 'lifted';
    if (!placed || !madeThere(record.decision?.decided.version ?? 0)) continue;
    const bound = [...occurrencesIn(lastPlacementOf(state, record))].flatMap(({ boundTo }) => [
      ...(boundTo?.values() ?? []),
    ]);
    const instances = [...new Set(bound)].filter((id) => map(id) !== id).map((id): [string, string] => [id, map(id)]);
    if (instances.length > 0) transaction.emit({ type: 'RequestRebound', data: { request: record.id, instances } });
  }
}

/** Whether an event can break a placement. A new model cannot, unless it drains by what is in use already. */
export function mayBreak(state: PlanState, event: { type: string; data: unknown }): boolean {
  const step = stepOf(event);
  if (!step || step.verb === 'renamed' || (step.verb === 'changed' && step.data.follows)) return false;
  if (step.verb === 'added' && step.data.parent === undefined) return 'integrates' in step.data.element.fields;
  const kind = state.places.get(step.data.model)?.kind;
  if (kind === 'equipment') return step.verb === 'changed' && 'count' in step.data.changes;
  return kind !== 'activity' && kind !== 'sequence';
}

/** Follows a command that has changed the world. */
export function reviewChange(transaction: Transaction): void {
  const { before, state, events } = transaction;
  if (before.timelineVersion === 0 || !events.some((event) => mayBreak(state, event))) return;
  rebindTimeline(transaction, { world: worldOf(before), version: before.version });
  markBroken(transaction);
}
