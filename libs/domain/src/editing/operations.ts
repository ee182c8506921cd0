/** The five things that can be done to an element. Edits, undo and pushes all come down to these. */
import {
  locate,
  type Located,
  located,
  modelEver,
  modelMeant,
  referenceTo,
  scenarioOf,
  usersOf,
} from '../elements/catalog.js';
import {
  differingFields,
  type Element,
  type Fields,
  isReferable,
  nameOf,
  nextSibling,
  partKindsOf,
  partOf,
  withFields,
} from '../elements/element.js';
import { type Changed, elementEvent, type Slot } from '../elements/events.js';
import { removedNameKey } from '../elements/evolve.js';
import { mapReferences, type Reference, referenceKey, referencesIn } from '../elements/references.js';
import { describe, refuse, refuseAsInvalid } from '../plan/refusal.js';
import type { Transaction } from '../plan/transaction.js';
import { checkShape } from './shapes.js';

/** How many elements may lie one inside another: enough for any valid document. */
const MAX_ELEMENT_DEPTH = 512;

/** What the viewer may not see does not exist for them. */
export function editable({ state, viewer }: Transaction, id: string): Located {
  const target = locate(state, id);
  if (!target || !viewer.sees(target))
    refuse({ kind: 'notFound', message: `There is no element with the id "${id}".` });
  checkMayEdit({ viewer }, target.model);
  return target;
}

function checkMayEdit({ viewer }: Pick<Transaction, 'viewer'>, model: Element): void {
  if (viewer.mayEdit(model)) return;
  refuse({
    kind: 'forbidden',
    message: `Your roles and teams do not let you edit ${describe({ kind: model.kind, name: nameOf(model) })}.`,
  });
}

export function addElement(transaction: Transaction, element: Element, slot?: Slot, copyOf?: string): void {
  const holder = slot && editable(transaction, slot.parent);
  if (holder) checkSlot(element, holder, slot.before);
  else checkMayEdit(transaction, element);
  const model = holder?.model ?? element;
  const ids = new Set<string>();
  const check = (part: Element, parent: Element | undefined, depth: number): void => {
    checkDepth(depth);
    if (ids.has(part.id) || !isFreeId(transaction, part.id)) {
      refuse({ kind: 'nameTaken', name: part.id, message: `The id "${part.id}" is taken.` });
    }
    ids.add(part.id);
    checkShape(part, parent);
    checkReferences(transaction, model, referencesIn(part));
    const names = new Set<string>();
    for (const child of part.children) {
      if (isReferable(child.kind) && names.has(nameOf(child))) refuseName(child);
      if (isReferable(child.kind)) names.add(nameOf(child));
      check(child, part, depth + 1);
    }
  };
  check(element, holder?.element, (holder?.path.length ?? 0) + 1);
  checkNameIsFree(transaction, element, holder?.element);
  transaction.emit(elementEvent(element.kind, { verb: 'added', data: { model: model.id, ...slot, element, copyOf } }));
}

/** A removed element's id leads to its history, so only those who could edit it may bring the id back. */
export function isFreeId({ state, viewer }: Transaction, id: string): boolean {
  const place = state.places.get(id);
  if (!place) return !state.pinSets.has(id);
  const model = modelEver(state, place.model)?.root;
  return place.removed !== undefined && model !== undefined && viewer.mayEdit(model);
}

/** Sets the fields given, and clears those given as `undefined`. A new name is carried to all that use the old one. */
export function changeElement(transaction: Transaction, id: string, values: Fields): void {
  const { element, parent, model } = editable(transaction, id);
  const changed = { ...element, fields: withFields(element.fields, values) };
  checkShape(changed, parent);
  if (changed.fields.kind !== element.fields.kind) for (const child of element.children) checkShape(child, changed);
  if (!parent) checkMayEdit(transaction, changed);
  const known = new Set(referencesIn(element).map(referenceKey));
  checkReferences(
    transaction,
    model,
    referencesIn(changed).filter((reference) => !known.has(referenceKey(reference))),
  );

  const renames = isReferable(element.kind) && nameOf(changed) !== nameOf(element);
  emitChange(transaction, model, element, renames ? { ...changed.fields, name: element.fields.name } : changed.fields);
  if (renames) rename(transaction, located(transaction.state, id), nameOf(changed));
}

function emitChange(transaction: Transaction, model: Element, element: Element, fields: Fields, follows?: true): void {
  const differing = differingFields(element.fields, fields);
  if (differing.length === 0) return;
  const changes: Changed['changes'] = Object.fromEntries(
    differing.map((field) => [field, { from: element.fields[field], to: fields[field] }]),
  );
  transaction.emit(
    elementEvent(element.kind, { verb: 'changed', data: { model: model.id, element: element.id, changes, follows } }),
  );
}

function rename(transaction: Transaction, { element, parent, model }: Located, to: string): void {
  const { state } = transaction;
  const renamed = { ...element, fields: { ...element.fields, name: to } };
  checkNameIsFree(transaction, renamed, parent);
  if (state.liveUses.has(state.removedNames.get(removedNameKey(renamed, parent?.id)) ?? '')) {
    refuse({
      kind: 'nameTaken',
      name: to,
      message: `Scheduled work still goes by the deleted ${element.kind} "${to}".`,
    });
  }
  const old = referenceTo(element, parent);
  const oldKey = referenceKey(old);
  transaction.emit(
    elementEvent(element.kind, { verb: 'renamed', data: { model: model.id, element: element.id, from: old.name, to } }),
  );
  for (const user of usersOf(state, old)) {
    const fields = mapReferences(
      user.element,
      (used) => (referenceKey(used) === oldKey ? to : used.name),
      scenarioOf(user),
    );
    emitChange(transaction, user.model, user.element, fields, true);
  }
}

export function moveElement(transaction: Transaction, id: string, to: Slot): void {
  const { element, parent, model } = editable(transaction, id);
  if (!parent) refuseAsInvalid(`Only a part of a model can be moved, not ${describe({ kind: element.kind })}.`);
  const holder = editable(transaction, to.parent);
  if (holder.model.id !== model.id || (holder.element.id !== parent.id && element.kind !== 'requirement')) {
    refuseAsInvalid('A requirement can be moved within its model, and any other part among its siblings.');
  }
  if (holder.path.some((above) => above.id === id)) refuseAsInvalid('A group cannot be moved into itself.');
  checkSlot(element, holder, to.before);
  checkDepth(holder.path.length + heightOf(element));
  const from = { parent: parent.id, before: nextSibling(parent, id) };
  if (to.before === id || (from.parent === to.parent && from.before === to.before)) return;
  transaction.emit(elementEvent(element.kind, { verb: 'moved', data: { model: model.id, element: id, from, to } }));
}

/** Whether it is still in use is for `checkIntegrity` to say, once the whole command is known. */
export function removeElement(transaction: Transaction, id: string): void {
  const { element, parent, model } = editable(transaction, id);
  if (element.kind === 'plan') refuseAsInvalid("A plan's header cannot be deleted.");
  const slot = parent && { parent: parent.id, before: nextSibling(parent, id) };
  transaction.emit(elementEvent(element.kind, { verb: 'removed', data: { model: model.id, ...slot, element } }));
}

function heightOf(element: Element): number {
  return 1 + element.children.reduce((most, child) => Math.max(most, heightOf(child)), 0);
}

function checkDepth(depth: number): void {
  if (depth <= MAX_ELEMENT_DEPTH) return;
  const message = `Groups may nest at most ${MAX_ELEMENT_DEPTH} deep (limit: elementDepth).`;
  refuse({ kind: 'limit', limit: 'elementDepth', max: MAX_ELEMENT_DEPTH, message });
}

function checkSlot(part: Element, { element: parent }: Located, before: string | undefined): void {
  if (!partKindsOf(parent).some((kind) => kind === part.kind)) {
    refuseAsInvalid(`This ${parent.kind} cannot hold ${describe({ kind: part.kind })}.`);
  }
  if (before !== undefined && partOf(parent, before)?.kind !== part.kind) {
    refuse({ kind: 'notFound', message: `This ${parent.kind} has no ${part.kind} with the id "${before}".` });
  }
}

function checkNameIsFree({ state }: Transaction, element: Element, parent: Element | undefined): void {
  if (!isReferable(element.kind)) return;
  const taken = parent
    ? parent.children.some((sibling) => sibling.kind === element.kind && nameOf(sibling) === nameOf(element))
    : state.names.has(referenceKey(referenceTo(element)));
  if (taken) refuseName(element);
}

function refuseName(element: Element): never {
  const name = nameOf(element);
  refuse({ kind: 'nameTaken', name, message: `There is already ${describe({ kind: element.kind })} named "${name}".` });
}

/** For a planner these are faults of a draft, like any other. */
function checkReferences({ state, viewer }: Transaction, model: Element, references: readonly Reference[]): void {
  if (viewer.may('editPlan')) return;
  for (const reference of references) {
    const used = modelMeant(state, reference)?.root;
    if (used && !viewer.seesOutside(used)) {
      refuse({
        kind: 'forbidden',
        message: `The ${describe(reference)} is another team's, and is not a public service.`,
      });
    }
    if (used?.fields.restricted === true && model.kind === 'activity') {
      refuse({
        kind: 'forbidden',
        message: `The ${describe(reference)} is restricted. Use a mode of some equipment instead.`,
      });
    }
  }
}
