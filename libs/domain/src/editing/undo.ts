import { authorOf, locate, type Located, scenarioOf } from '../elements/catalog.js';
import {
  differingFields,
  type Element,
  type Fields,
  mapTree,
  sameValue,
  walk,
  withFields,
} from '../elements/element.js';
import type { ElementStep, Slot } from '../elements/events.js';
import { mapReferences, type Renamer } from '../elements/references.js';
import { renamerSince } from '../elements/renames.js';
import { demand } from '../members/members.js';
import { refuse } from '../plan/refusal.js';
import type { Transaction } from '../plan/transaction.js';
import { lastChangeIn, latest, mentionOf, refuseIfAny } from './conflicts.js';
import { checkIntegrity } from './integrity.js';
import { addElement, changeElement, editable, moveElement, removeElement } from './operations.js';
import { type Direction, undoStacksOf } from './undo-stacks.js';

/**
 * Reverses the actor's latest change, or their latest undoing, by new edits. Where someone has built on it since, that
 * is a conflict; `skip` then takes it off the stack and leaves the plan as it is.
 */
export function reverseChange(transaction: Transaction, direction: Direction, skip = false): void {
  demand(transaction, 'edit');
  const entry = undoStacksOf(transaction.state, transaction.context.actor.user)[direction].at(-1);
  if (!entry) refuse({ kind: 'notFound', message: `You have nothing to ${direction}.` });
  const type = direction === 'undo' ? 'ChangeUndone' : 'ChangeRedone';
  transaction.emit({ type, data: { change: entry.change, skipped: skip || undefined } });
  if (skip) return;
  for (const step of entry.steps.toReversed()) reverse(transaction, step, step.version);
  checkIntegrity(transaction);
}

function reverse(transaction: Transaction, { verb, data }: ElementStep, version: number): void {
  const rename = renamerSince(transaction.state, version);
  switch (verb) {
    case 'added':
      return takeBack(transaction, data.element, version, rename);
    case 'changed': {
      const side = (key: 'from' | 'to'): Fields =>
        Object.fromEntries(Object.entries(data.changes).map(([field, change]) => [field, change[key]]));
      return restore(transaction, data.element, side('from'), side('to'), rename);
    }
    case 'renamed':
      return restore(transaction, data.element, { name: data.from }, { name: data.to }, rename);
    case 'moved': {
      const { element, parent, place } = present(transaction, data.element);
      if (parent?.id !== data.to.parent) refuseIfAny([{ element: mentionOf(element), by: place.moved ?? place.added }]);
      return moveElement(transaction, element.id, slotNow(transaction, data.from));
    }
    case 'removed': {
      const holder = data.parent === undefined ? undefined : present(transaction, data.parent);
      const slot = holder && slotNow(transaction, { parent: holder.element.id, before: data.before });
      return addElement(transaction, renamedTree(data.element, rename, holder && scenarioOf(holder)), slot);
    }
  }
}

function present(transaction: Transaction, id: string): Located {
  const place = transaction.state.places.get(id);
  if (place?.removed) refuseIfAny([{ element: { id, kind: place.kind }, removed: true, by: place.removed }]);
  return editable(transaction, id);
}

function slotNow(transaction: Transaction, { parent, before }: Slot): Slot {
  const siblings = present(transaction, parent).element.children;
  return { parent, before: siblings.some(({ id }) => id === before) ? before : undefined };
}

function renamedTree(element: Element, rename: Renamer, scenario: string | undefined): Element {
  return mapTree(element, (part) => ({ fields: mapReferences(part, rename, scenario) }));
}

function restore(transaction: Transaction, id: string, from: Fields, to: Fields, rename: Renamer): void {
  const target = present(transaction, id);
  const { element, place } = target;
  const [old, mine] = [from, to].map((values) =>
    mapReferences({ kind: element.kind, fields: withFields(element.fields, values) }, rename, scenarioOf(target)),
  );
  const fields = Object.keys(from);
  refuseIfAny(
    fields
      .filter((field) => ![old, mine].some((values) => sameValue(values[field], element.fields[field])))
      .map((field) => ({
        element: mentionOf(element),
        field,
        yours: old[field],
        theirs: element.fields[field],
        by: authorOf(place, field),
      })),
  );
  changeElement(transaction, id, Object.fromEntries(fields.map((field) => [field, old[field]])));
}

/** Removing what one added must not take others' work with it. */
function takeBack(transaction: Transaction, added: Element, version: number, rename: Renamer): void {
  const { state } = transaction;
  if (!locate(state, added.id)) return;
  const target = editable(transaction, added.id);
  const mine = new Map([...walk(renamedTree(added, rename, scenarioOf(target)))].map((part) => [part.id, part.fields]));
  for (const part of walk(target.element)) {
    const fields = mine.get(part.id);
    const place = state.places.get(part.id);
    const published = state.modeVersions.get(part.id)?.at(-1)?.published;
    const edits =
      fields && place
        ? differingFields(fields, part.fields).map((field) => authorOf(place, field))
        : [lastChangeIn(state, part)];
    const by = latest([published && published.version > version ? published : undefined, ...edits]);
    if (by) refuseIfAny([{ element: mentionOf(part), by }]);
  }
  removeElement(transaction, added.id);
}
