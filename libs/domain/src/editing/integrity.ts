import { reviewChange } from '../changes/review.js';
import { type Located, locate, modelMeant, modelsOf, referenceTo, usersOf } from '../elements/catalog.js';
import { type Element, HEADER_ID, isReferable, nameOf, walk } from '../elements/element.js';
import { type Changed, type Placed, stepOf } from '../elements/events.js';
import { type Reference, referenceKey, referencesIn } from '../elements/references.js';
import { asPublished } from '../modes/versions.js';
import { describe, describeAll, type Mention, refuse, refuseAsInvalid } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';
import type { Transaction } from '../plan/transaction.js';
import { pinnedIds, type PinSet } from '../requests/pins.js';
import { isLive, requestsInOrder } from '../requests/records.js';
import { mentionRequest } from '../requests/views.js';
import { faultsOfWorld } from '../resolution/faults.js';

/** What must hold after a command that edits, though not after each of its steps. */
export function checkIntegrity(transaction: Transaction): void {
  const touched = new Set<string>();
  for (const event of transaction.events) {
    const step = stepOf(event);
    if (step) touched.add(step.data.model);
    if (step?.verb === 'changed') checkStillFits(transaction, step.data);
    if (step?.verb === 'removed' && isReferable(step.data.element.kind)) checkUnused(transaction, step.data);
  }
  if (transaction.state.worldVersion <= transaction.before.version) return;
  checkWorld(transaction.state, touched);
  reviewChange(transaction);
}

function checkUnused(transaction: Transaction, { element, parent: parentId }: Placed): void {
  const parent = parentId === undefined ? undefined : locate(transaction.state, parentId)?.element;
  if (parentId !== undefined && !parent) return;
  const users = [...usersOfName(transaction, element, parent), ...requestsUsing(transaction, element)];
  if (users.length === 0) return;
  const subject = describe({ kind: element.kind, name: nameOf(element) });
  refuse({
    kind: 'inUse',
    users,
    message: `The ${subject} cannot be deleted, as it is used by ${describeAll(users)}.`,
  });
}

/** Scheduled work can outlast a change of capacity, and be marked as broken. Without its kind or states it has no meaning. */
function checkStillFits(transaction: Transaction, { element: id, changes }: Changed): void {
  const [old, now] = [transaction.before, transaction.state].map(({ models }) => models.get(id)?.root);
  if (old?.kind !== 'resource' || !now || !('kind' in changes || 'states' in changes)) return;
  const statesOf = ({ fields }: Element): string[] => (fields.states ?? []) as string[];
  const lost = statesOf(old).filter((state) => !statesOf(now).includes(state));
  const sameKind = old.fields.kind === now.fields.kind;
  const namesLost = (pins: PinSet): boolean =>
    [...pins.models.map(({ root }) => root), ...pins.modes.map(({ version }) => version.mode)]
      .flatMap((tree) => [...walk(tree)])
      .some(({ kind, fields }) => kind === 'requirement' && lost.includes(fields.state as string));
  const users = liveRequests(transaction, (pins) => pinnedIds(pins).includes(id) && (!sameKind || namesLost(pins)));
  if (users.length === 0) return;
  const change = sameKind ? `lose the state "${lost[0]}"` : 'change its kind';
  refuse({
    kind: 'inUse',
    users,
    message: `The resource "${nameOf(now)}" cannot ${change}, as it is used by ${describeAll(users)}.`,
  });
}

function usersOfName({ state, viewer }: Transaction, element: Element, parent: Element | undefined): Mention[] {
  const reference = referenceTo(element, parent);
  const succeeded = parent
    ? parent.children.some((sibling) => sibling.kind === element.kind && nameOf(sibling) === reference.name)
    : modelMeant(state, reference);
  if (succeeded) return [];
  const users = new Map<string, Mention>();
  for (const user of usersOf(state, reference)) {
    const named = element.kind === 'item' ? user.element : holderOf(user);
    users.set(named.id, viewer.mention(named, user.model));
  }
  if (element.kind === 'resource' || element.kind === 'equipment' || element.kind === 'mode') {
    for (const { mode, equipment } of publishedModesUsing(state, reference))
      users.set(mode.id, viewer.mention(mode, equipment));
  }
  return [...users.values()];
}

function holderOf({ path, model }: Located): Element {
  return path.find(({ kind }) => kind === 'mode') ?? model;
}

export function publishedModesUsing(state: PlanState, reference: Reference): { mode: Element; equipment: Element }[] {
  const key = referenceKey(reference);
  const uses = (element: Element): boolean => referencesIn(element).some((used) => referenceKey(used) === key);
  return modelsOf(state, 'equipment').flatMap((equipment) =>
    asPublished(state, equipment)
      .children.filter((mode) => [...walk(mode)].some(uses))
      .map((mode) => ({ mode, equipment })),
  );
}

/** A request keeps its own copy of the modes, activities and sequences inside it. It shares the world with all others. */
function requestsUsing(transaction: Transaction, { id, kind }: Element): Mention[] {
  if (kind === 'mode' || !transaction.state.liveUses.has(id) || locate(transaction.state, id)) return [];
  const pinned = kind === 'activity' || kind === 'sequence';
  return liveRequests(transaction, (pins) => (pinned ? pins.roots[0] === id : pinnedIds(pins).includes(id)));
}

function liveRequests({ state, viewer }: Transaction, uses: (pins: PinSet) => boolean): Mention[] {
  const using = new Set(
    [...state.pinSets.values()].filter((pins) => state.liveUses.has(pins.id) && uses(pins)).map(({ id }) => id),
  );
  return [...requestsInOrder(state)]
    .filter((record) => isLive(record) && using.has(record.pinSet))
    .map((record) => mentionRequest(viewer, record));
}

/** Every decision reads the whole world, so unlike other models it is never a faulty draft. */
function checkWorld(state: PlanState, touched: ReadonlySet<string>): void {
  const suspects = new Map<string, Element>();
  const ids = touched.has(HEADER_ID) ? [...state.models.values()].map(({ root }) => root.id) : touched;
  for (const id of ids) {
    const model = state.models.get(id)?.root;
    if (!model || model.kind === 'activity' || model.kind === 'sequence') continue;
    suspects.set(id, model);
    if (model.kind !== 'event' && model.kind !== 'resource') continue;
    for (const user of usersOf(state, referenceTo(model)))
      if (user.model.kind === 'resource') suspects.set(user.model.id, user.model);
  }
  const faults = faultsOfWorld(state, [...suspects.values()]);
  if (faults.length > 0) refuseAsInvalid(faults[0].message, faults);
}
