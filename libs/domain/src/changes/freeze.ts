import { formatInstant, type Instant } from '#schema';
import { demand } from '../members/members.js';
import { describe, refuse, refuseAsInvalid } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';
import type { Transaction } from '../plan/transaction.js';
import type { RequestRecord } from '../requests/records.js';
import { mentionRequest } from '../requests/views.js';

/** Freezes the timeline up to an instant, which may be earlier than before. Without one, it unfreezes all of it. */
export function freezeTimeline(transaction: Transaction, until: Instant | undefined): void {
  demand(transaction, 'editPlan');
  if (until !== undefined && !Number.isInteger(until)) refuseAsInvalid('Time is whole seconds.');
  if (until === transaction.state.freeze?.until) return;
  transaction.emit(
    until === undefined ? { type: 'TimelineUnfrozen', data: {} } : { type: 'TimelineFrozen', data: { until } },
  );
}

/** A request is scheduled whole, so it is frozen whole as soon as its first task is. */
export function isFrozen({ freeze }: PlanState, { status, decision }: RequestRecord): boolean {
  const placed = status === 'scheduled' || status === 'lifted';
  return placed && (decision?.placement?.start ?? Infinity) < (freeze?.until ?? -Infinity);
}

export function checkNotFrozen({ state, viewer }: Transaction, record: RequestRecord): void {
  if (!state.freeze || !isFrozen(state, record)) return;
  const { until } = state.freeze;
  const subject = describe(mentionRequest(viewer, record));
  refuse({
    kind: 'frozen',
    until,
    message: `The timeline is frozen until ${formatInstant(until)}, and ${subject} starts before that.`,
  });
}
