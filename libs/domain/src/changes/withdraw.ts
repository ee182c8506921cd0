import { dependents } from '#verify';
import { demand } from '../members/members.js';
import { describeAll, refuse, refuseAsInvalid } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';
import type { Transaction } from '../plan/transaction.js';
import { recordOf, type RequestRecord } from '../requests/records.js';
import { accessTo, mentionRequest } from '../requests/views.js';
import { worldOf } from '../resolution/pinned.js';
import { checkNotFrozen } from './freeze.js';
import { bookingsOf, markBroken } from './review.js';

/** A request that the actor may change. One that they may not see does not exist for them. */
export function ownRequest(transaction: Transaction, id: string): RequestRecord {
  demand(transaction, 'request');
  const { state, viewer } = transaction;
  const record = state.requests.get(id.normalize());
  if (!record || accessTo(viewer, record) === 'none')
    refuse({ kind: 'notFound', message: `There is no request with the id "${id}".` });
  if (!viewer.actsFor(record.team))
    refuse({ kind: 'forbidden', message: `Request "${id}" is not one of your teams'. A planner can change it.` });
  return record;
}

/** The requests that cannot stay if some go, directly or through one another, in the order booked. */
export function dependentsOf(state: PlanState, ids: readonly string[]): RequestRecord[] {
  const found = new Set(dependents(worldOf(state), bookingsOf(state), ids).map(({ request }) => request));
  return [...found].map((id) => recordOf(state, id));
}

/** Refuses unless the actor has asked for the dependents to follow, and may make them. */
export function checkCascade(
  transaction: Transaction,
  { id }: RequestRecord,
  others: readonly RequestRecord[],
  cascade: boolean,
): void {
  const { viewer } = transaction;
  const foreign = others.some(({ team }) => !viewer.actsFor(team));
  if (others.length > 0 && (!cascade || foreign)) {
    const users = others.map((other) => mentionRequest(viewer, other));
    const advice = foreign ? "Not all are your teams', so ask a planner." : 'Cascade to take them along.';
    refuse({ kind: 'inUse', users, message: `Request "${id}" is relied on by ${describeAll(users)}. ${advice}` });
  }
  for (const other of others) checkNotFrozen(transaction, other);
}

export function cancelRequest(transaction: Transaction, id: string): void {
  const { id: request, status } = ownRequest(transaction, id);
  if (status === 'cancelled') return;
  if (status !== 'queued') {
    const advice = status === 'withdrawn' ? '' : ' Withdraw it instead.';
    refuseAsInvalid(`Request "${id}" is no longer queued: it is ${status}.${advice}`);
  }
  transaction.emit({ type: 'RequestCancelled', data: { request } });
}

/** Takes a request back, however it stands. One that is still queued is cancelled. */
export function withdrawRequest(transaction: Transaction, id: string, cascade: boolean): void {
  const { state } = transaction;
  const record = ownRequest(transaction, id);
  if (record.status === 'withdrawn' || record.status === 'cancelled') return;
  if (record.status === 'queued') return cancelRequest(transaction, id);
  checkNotFrozen(transaction, record);
  const others = record.status === 'scheduled' ? dependentsOf(state, [record.id]) : [];
  checkCascade(transaction, record, others, cascade);
  for (const other of others.toReversed())
    transaction.emit({ type: 'RequestWithdrawn', data: { request: other.id, cascaded: true } });
  transaction.emit({ type: 'RequestWithdrawn', data: { request: record.id } });
  if (state.brokenCount > 0) markBroken(transaction);
}
