import type { Result } from '#schema';
import { refuse } from '../plan/refusal.js';
import type { Transaction } from '../plan/transaction.js';
import { storeOccurrence } from './placements.js';
import { type Basis, oldestUndecided } from './records.js';

/** The engine's result, or word that it gave none that can be trusted. */
export type Outcome = Result | { request: string; status: 'failed'; message: string };

/**
 * Records a decision, or refuses it as `outdated` if something that it read has changed. Edits to models are not among
 * those things, as the request has pinned its own.
 */
export function recordDecision(
  transaction: Transaction,
  outcome: Outcome,
  { readVersion, engineVersion, effortLimit }: Basis,
): void {
  const { state } = transaction;
  if (oldestUndecided(state)?.id !== outcome.request) {
    refuse({ kind: 'outdated', message: `Request "${outcome.request}" is not the next to be decided.` });
  }
  if (Math.max(state.worldVersion, state.timelineVersion) > readVersion) {
    refuse({ kind: 'outdated', message: `The world or the timeline has changed since version ${readVersion}.` });
  }
  const data = { request: outcome.request, readVersion, engineVersion, effortLimit };
  if (outcome.status === 'failed') {
    const reasons = [{ code: 'failed', message: outcome.message, about: [] }];
    transaction.emit({ type: 'RequestFailed', data: { ...data, reasons } });
  } else if (outcome.status === 'scheduled') {
    const placement = storeOccurrence(outcome.placement);
    transaction.emit({ type: 'RequestScheduled', data: { ...data, effort: outcome.effort, placement } });
  } else {
    const type = outcome.status === 'rejected' ? 'RequestRejected' : 'RequestUndecided';
    transaction.emit({ type, data: { ...data, effort: outcome.effort, reasons: outcome.reasons } });
  }
}
