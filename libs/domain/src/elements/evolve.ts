import type { Stamp } from '../plan/event.js';
import type { PlanState } from '../plan/state.js';
import { link, unlink } from '../plan/table.js';
import { type Located, located, type Model, modelEver, referenceTo, scenarioOf } from './catalog.js';
import {
  type Element,
  type Fields,
  indexOfPart,
  isModelKind,
  isReferable,
  walk,
  withFields,
  withoutPart,
  withPart,
} from './element.js';
import type { Changed, Moved, Placed, Renamed, Slot } from './events.js';
import { referenceKey, referencesIn } from './references.js';

/** No decision reads these. */
const COSMETIC_FIELDS = new Set(['description', 'position', 'extensions', 'team', 'document']);

export function evolveAdded(state: PlanState, { model, parent, before, element }: Placed, stamp: Stamp): void {
  if (parent === undefined) {
    state.models.set(model, nextRevision(state, element, stamp));
    state.removedModels.delete(model);
    if (isModelKind(element.kind)) state.names.set(referenceKey(referenceTo(element)), model);
  } else {
    attach(state, element, { parent, before }, stamp);
  }
  const enter = (part: Element, holder?: string): void => {
    state.places.set(part.id, { kind: part.kind, model, parent: holder, added: stamp });
    for (const child of part.children) enter(child, part.id);
  };
  enter(element, parent);
  const target = located(state, element.id);
  indexTree(state, target, link);
  noteWorldChange(state, target, stamp);
}

export function evolveRemoved(state: PlanState, data: Placed, stamp: Stamp): void {
  const target = located(state, data.element.id);
  const { element, parent } = target;
  indexTree(state, target, unlink);
  if (parent) {
    replace(state, target.path.slice(0, -1), withoutPart(parent, element.id), stamp);
  } else {
    state.removedModels.set(element.id, nextRevision(state, { ...element, children: [] }, stamp));
    state.models.delete(element.id);
    state.names.delete(referenceKey(referenceTo(element)));
  }
  if (isReferable(element.kind)) state.removedNames.set(removedNameKey(element, parent?.id), element.id);
  for (const { id } of walk(element))
    state.places.set(id, { ...target.place, ...state.places.get(id), removed: stamp });
  noteWorldChange(state, target, stamp);
}

export function removedNameKey(element: Element, parent?: string): string {
  return referenceKey({ ...referenceTo(element), scope: parent });
}

export function evolveChanged(state: PlanState, { element, changes }: Changed, stamp: Stamp): void {
  const target = located(state, element);
  const values = Object.entries(changes).map(([field, { to }]) => [field, to] as const);
  setFields(state, target, Object.fromEntries(values), stamp);
  if (values.some(([field]) => !COSMETIC_FIELDS.has(field))) noteWorldChange(state, target, stamp);
}

export function evolveRenamed(state: PlanState, { element: id, to }: Renamed, stamp: Stamp): void {
  const target = located(state, id);
  const reference = referenceTo(target.element, target.parent);
  setFields(state, target, { name: to }, stamp);
  state.renames.set(state.renames.size, { ...reference, to, version: stamp.version });
  if (!target.parent) {
    state.names.delete(referenceKey(reference));
    state.names.set(referenceKey({ ...reference, name: to }), id);
  }
  if (state.liveUses.has(id)) state.worldVersion = stamp.version;
  noteWorldChange(state, target, stamp);
}

export function evolveMoved(state: PlanState, { element: id, from, to }: Moved, stamp: Stamp): void {
  const target = located(state, id);
  const source = located(state, from.parent);
  indexTree(state, target, unlink);
  replace(state, source.path, withoutPart(source.element, id), stamp);
  attach(state, target.element, to, stamp);
  state.places.set(id, { ...target.place, parent: to.parent, moved: stamp });
  indexTree(state, located(state, id), link);
  noteWorldChange(state, target, stamp);
}

function attach(state: PlanState, part: Element, slot: Slot, stamp: Stamp): void {
  const holder = located(state, slot.parent);
  replace(state, holder.path, withPart(holder.element, part, slot.before), stamp);
}

function setFields(state: PlanState, target: Located, values: Fields, stamp: Stamp): void {
  const { element, place, path } = target;
  const changed = { ...element, fields: withFields(element.fields, values) };
  index(state, element, scenarioOf(target), unlink);
  index(state, changed, scenarioOf(target), link);
  replace(state, path, changed, stamp);
  const stamps = Object.keys(values).map((field) => [field, stamp] as const);
  state.places.set(element.id, { ...place, set: { ...place.set, ...Object.fromEntries(stamps) } });
}

/** Makes a new revision of a model, in which the last element of a path is replaced. The rest is shared. */
function replace(state: PlanState, path: readonly Element[], element: Element, stamp: Stamp): void {
  const root = path.slice(0, -1).reduceRight((part, holder) => {
    return { ...holder, children: holder.children.with(indexOfPart(holder, part.id), part) };
  }, element);
  state.models.set(root.id, nextRevision(state, root, stamp));
}

function nextRevision(state: PlanState, root: Element, changed: Stamp): Model {
  return { root, revision: (modelEver(state, root.id)?.revision ?? 0) + 1, changed };
}

function index(state: PlanState, element: Element, scenario: string | undefined, update: typeof link): void {
  for (const reference of referencesIn(element, scenario)) update(state.users, referenceKey(reference), element.id);
}

function indexTree(state: PlanState, target: Located, update: typeof link): void {
  const visit = (element: Element, outer?: string): void => {
    const scenario = element.kind === 'scenario' ? element.id : outer;
    index(state, element, scenario, update);
    for (const child of element.children) visit(child, scenario);
  };
  visit(target.element, scenarioOf(target));
}

/** The world is the header, the resources, the events and the units of equipment. Modes are pinned instead. */
function isOfWorld({ model, parent }: Pick<Located, 'model' | 'parent'>): boolean {
  return model.kind === 'equipment' ? !parent : model.kind !== 'activity' && model.kind !== 'sequence';
}

function noteWorldChange(state: PlanState, target: Located, stamp: Stamp): void {
  if (isOfWorld(target)) state.worldVersion = stamp.version;
}
