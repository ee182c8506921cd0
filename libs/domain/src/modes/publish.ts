import { lastChangeIn, mentionOf, refuseIfAny } from '../editing/conflicts.js';
import { checkBaseVersion } from '../editing/edits.js';
import { editable } from '../editing/operations.js';
import type { Located } from '../elements/catalog.js';
import { type Element, nameOf, sameValue } from '../elements/element.js';
import { refuse, refuseAsInvalid } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';
import type { Transaction } from '../plan/transaction.js';
import { Inspector } from '../resolution/faults.js';
import { contentOf, currentVersion, versionsOf } from './versions.js';

function findMode(transaction: Transaction, id: string): Located {
  const target = editable(transaction, id);
  if (target.element.kind !== 'mode') refuse({ kind: 'notFound', message: `There is no mode with the id "${id}".` });
  return target;
}

/** Whether a draft differs from the version in use. */
export function isUnpublished(state: PlanState, draft: Element): boolean {
  const version = currentVersion(state, draft.id);
  return !version || !sameValue(contentOf(state, version, nameOf(draft)), draft);
}

/** Publishes the draft that the actor saw at `baseVersion`, unless it is the version in use already. */
export function publishMode(transaction: Transaction, baseVersion: number, id: string, note: string): void {
  const { state } = transaction;
  const { element, model } = findMode(transaction, id);
  checkBaseVersion(transaction, baseVersion);
  if (!isUnpublished(state, element)) return;
  const by = lastChangeIn(state, element, ({ version }) => version > baseVersion);
  if (by) refuseIfAny([{ element: mentionOf(element), by }], 'Look at the draft again before you publish it.');
  const faults = new Inspector(transaction.viewer).faultsOfDraft(model, element);
  if (faults.length > 0)
    refuseAsInvalid(`The mode "${nameOf(element)}" cannot be published: ${faults[0].message}`, faults);
  emitPublished(transaction, model.id, id, note);
}

export function emitPublished(transaction: Transaction, model: string, mode: string, note: string): void {
  const number = versionsOf(transaction.state, mode).length + 1;
  transaction.emit({ type: 'ModePublished', data: { model, mode, number, note } });
}

/** Retires one version, or all of them. New requests then use the latest that is left, if any. */
export function retireMode(transaction: Transaction, id: string, number?: number): void {
  const { element, model } = findMode(transaction, id);
  const versions = versionsOf(transaction.state, id).filter(
    (version) => number === undefined || version.number === number,
  );
  if (versions.length === 0) {
    refuse({
      kind: 'notFound',
      message: `The mode "${nameOf(element)}" has no published version${number === undefined ? '' : ` ${number}`}.`,
    });
  }
  const numbers = versions.filter(({ retired }) => !retired).map((version) => version.number);
  if (numbers.length > 0) transaction.emit({ type: 'ModeRetired', data: { model: model.id, mode: id, numbers } });
}
