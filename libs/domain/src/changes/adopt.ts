import type { Result } from '#schema';
import { Verifier } from '#verify';
import { demand } from '../members/members.js';
import { refuse, refuseAsInvalid } from '../plan/refusal.js';
import type { Transaction } from '../plan/transaction.js';
import { placementOf, samePlacement } from '../requests/placements.js';
import { isClosed, scheduledRequests } from '../requests/records.js';
import { requestOf, worldOf } from '../resolution/pinned.js';
import { checkNotFrozen } from './freeze.js';
import { Recorder } from './recorder.js';

/**
 * Replaces the timeline with one that was found elsewhere, as by the optimiser. The results must be valid one after
 * another, speak of every scheduled request, and leave pinned and frozen ones where they are.
 */
export function adoptTimeline(transaction: Transaction, results: readonly Result[], engineVersion: string): void {
  demand(transaction, 'editPlan');
  const { before, state } = transaction;
  const named = new Set(results.map(({ request }) => request));
  if (named.size < results.length) refuseAsInvalid('A request has more than one result.');
  const scheduled = scheduledRequests(state).map(({ id }) => id);
  const missing = scheduled.find((id) => !named.has(id));
  if (missing !== undefined) refuseAsInvalid(`Request "${missing}" is scheduled, and has no result.`);

  const recorder = new Recorder(transaction, 'optimization', { version: engineVersion, effort: 0 });
  const verifier = new Verifier(worldOf(state));
  recorder.lift(scheduled);
  for (const result of results) {
    const record = before.requests.get(result.request);
    if (!record || isClosed(record))
      refuse({ kind: 'notFound', message: `There is no open request with the id "${result.request}".` });
    const old = placementOf(before, record);
    const placement = result.status === 'scheduled' ? result.placement : undefined;
    if (placement) {
      const request = requestOf(state, record);
      const [violation] = verifier.check(request, placement);
      if (violation) refuseAsInvalid(`Request "${record.id}" does not fit: ${violation.message}`);
      verifier.add(request, placement);
    }
    if (samePlacement(old, placement)) {
      if (old) recorder.keep(record.id);
      else if (record.status === 'queued') recorder.settle(result, { given: true });
      continue;
    }
    checkNotFrozen(transaction, record);
    if (old && record.handPins) refuseAsInvalid(`Request "${record.id}" is pinned, and must stay where it is.`);
    if (placement && placement.start < (state.freeze?.until ?? -Infinity))
      refuseAsInvalid(`Request "${record.id}" would start where the timeline is frozen.`);
    recorder.settle(result, { given: true });
  }
}
