import { type NotScheduled, placementId, type Request } from '#schema';
import { describe, refuse, refuseAsInvalid } from '../plan/refusal.js';
import type { Transaction } from '../plan/transaction.js';
import { placementOf, requestDocOf } from '../requests/placements.js';
import { type Cause, type HandPin, isLive, type RequestRecord } from '../requests/records.js';
import { pinRequest } from '../requests/submit.js';
import { mentionRequest, splitPins, viewOccurrence, viewReasons } from '../requests/views.js';
import { requestOf, requestWith } from '../resolution/pinned.js';
import { Booked, type Engine } from './booked.js';
import { checkNotFrozen } from './freeze.js';
import { occurrencesIn } from './instances.js';
import { Recorder, type Terms } from './recorder.js';
import { bookingOf, markBroken } from './review.js';
import { checkCascade, dependentsOf, ownRequest } from './withdraw.js';

/** The id of the request that an occurrence's id belongs to. */
export function requestIdOf(occurrence: string): string {
  return occurrence.split('/')[0].replace(/%(25|2F|5B)/g, decodeURIComponent);
}

/** A request as today's models have it, and the terms that record that. */
export function withTodaysModels(transaction: Transaction, record: RequestRecord): { request: Request; terms: Terms } {
  const doc = requestDocOf(transaction.state, record);
  const { pinSet, pins } = pinRequest(transaction.viewer, doc, () => transaction.newId());
  return { request: requestWith(transaction.state, pinSet, doc), terms: { pinSet: pinSet.id, pins } };
}

/** Decides a request again with today's models. If it then has no place, the command is refused and the old one stays. */
export function rescheduleRequest(transaction: Transaction, engine: Engine, id: string, cascade: boolean): void {
  const record = decidedRequest(transaction, id);
  const { request, terms } = withTodaysModels(transaction, record);
  move(transaction, engine, { record, request, cascade, cause: 'reschedule', terms });
}

/**
 * Fixes an occurrence by hand, in place of any earlier pin on it, and fits the rest of its request around the pins.
 * A request that is off the timeline takes today's models, as what it once pinned may be gone.
 */
export function pinTask(transaction: Transaction, engine: Engine, given: HandPin, cascade: boolean): void {
  const pin = { ...given, task: given.task.normalize() };
  const record = decidedRequest(transaction, requestIdOf(pin.task));
  if (pin.start === undefined && pin.end === undefined && !pin.choices?.length)
    refuseAsInvalid('A pin needs a start, an end or a choice.');
  if (![pin.start ?? 0, pin.end ?? 0].every(Number.isInteger)) refuseAsInvalid('Time is whole seconds.');
  checkInSight(transaction, record, pin);
  const handPins = [...(record.handPins ?? []).filter(({ task }) => task !== pin.task), pin];
  const { request, terms } = isLive(record)
    ? { request: requestOf(transaction.state, record), terms: {} }
    : withTodaysModels(transaction, record);
  move(transaction, engine, { record, request, cascade, cause: 'pin', terms: { ...terms, handPins } });
}

/** Leaves the request where it is, free to be moved. */
export function unpinRequest(transaction: Transaction, id: string): void {
  const record = ownRequest(transaction, id);
  if (record.handPins) transaction.emit({ type: 'RequestUnpinned', data: { request: record.id } });
}

function decidedRequest(transaction: Transaction, id: string): RequestRecord {
  const record = ownRequest(transaction, id);
  if (record.status === 'queued') refuseAsInvalid(`Request "${id}" is still queued. Wait until it is decided.`);
  checkNotFrozen(transaction, record);
  return record;
}

/** Pins that fit or fail would otherwise spell out the insides of another team's service. */
function checkInSight({ state, viewer }: Transaction, record: RequestRecord, { task, choices }: HandPin): void {
  if (viewer.seesAll || splitPins(viewer, record).closed.length === 0) return;
  const placement = placementOf(state, record);
  const seen = placement ? [...occurrencesIn(viewOccurrence(viewer, record, placement))] : [];
  const found = seen.find(({ id }) => id === task);
  if (choices?.length ? !found || 'closed' in found : !found && task !== placementId(record.id))
    refuse({ kind: 'notFound', message: `There is no task with the id "${task}".` });
}

interface Move {
  record: RequestRecord;
  request: Request;
  cause: Cause;
  terms: Terms;
  /** Whether those that rely on it may be moved too. They stay where they are if they can. */
  cascade: boolean;
}

function move(transaction: Transaction, engine: Engine, { record, request, cause, terms, cascade }: Move): void {
  const { state } = transaction;
  const followers = record.status === 'scheduled' ? dependentsOf(state, [record.id]) : [];
  const recorder = new Recorder(transaction, cause, engine);
  recorder.lift([record, ...followers].map(({ id }) => id));
  const booked = new Booked(state, engine);
  const result = booked.place(request, terms.handPins ?? record.handPins);
  recorder.settle(result, terms);
  if (result.status !== 'scheduled') refuseAsUnplaced(transaction, result);

  const displaced = followers.filter((follower) => {
    const stays = booked.keep(bookingOf(state, follower)).length === 0;
    if (stays) recorder.keep(follower.id);
    return !stays;
  });
  checkCascade(transaction, record, displaced, cascade);
  for (const follower of displaced) {
    const booking = bookingOf(state, follower);
    if (booked.keep(booking).length === 0) {
      recorder.keep(follower.id);
      continue;
    }
    const outcome = booked.place(booking.request, follower.handPins);
    if (outcome.status !== 'scheduled') refuseAsUnplaced(transaction, outcome);
    recorder.settle(outcome);
  }
  if (state.brokenCount > 0) markBroken(transaction);
}

function refuseAsUnplaced({ state, viewer }: Transaction, { request, status, reasons }: NotScheduled): never {
  const record = state.requests.get(request) as RequestRecord;
  const subject = describe(mentionRequest(viewer, record));
  const verdict = status === 'rejected' ? `There is no place for ${subject}` : `No place was found for ${subject}`;
  refuse({
    kind: 'unplaced',
    request,
    proved: status === 'rejected',
    reasons: viewReasons(viewer, record, reasons),
    message: `${verdict}, so nothing was changed.`,
  });
}
