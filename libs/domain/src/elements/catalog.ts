import type { Stamp } from '../plan/event.js';
import { type Links, linked, type Table } from '../plan/table.js';
import { type Element, type ElementKind, HEADER_ID, type ModelKind, nameOf, partOf } from './element.js';
import { type Reference, referenceKey } from './references.js';

export interface Model {
  root: Element;
  /** Counts the model's changes, from 1. */
  revision: number;
  /** The event that made this revision. */
  changed: Stamp;
}

/** Where an element is, or last was, and who made it what it is. */
export interface Place {
  kind: ElementKind;
  model: string;
  parent?: string;
  added: Stamp;
  /** The fields that were set since it was added. */
  set?: Readonly<Record<string, Stamp | undefined>>;
  moved?: Stamp;
  removed?: Stamp;
}

export interface CatalogState {
  /** By id, in the order created. The plan's header is among them. */
  models: Table<string, Model>;
  places: Table<string, Place>;
  /** The id of the model that has a name. */
  names: Table<string, string>;
  /** The ids of the elements that use a name, whether or not anything has it. */
  users: Links;
  /** Deleted models without their parts, which says who may read their history. */
  removedModels: Table<string, Model>;
  /** The id of the last deleted model, mode or item that had a name. */
  removedNames: Table<string, string>;
}

/** An element with all that holds it. */
export interface Located {
  element: Element;
  parent?: Element;
  model: Element;
  /** From the model down to the element. */
  path: Element[];
  place: Place;
}

export function locate(state: CatalogState, id: string): Located | undefined {
  const place = state.places.get(id);
  if (!place || place.removed) return undefined;
  const above = place.parent === undefined ? undefined : locate(state, place.parent);
  const element = above ? partOf(above.element, id) : state.models.get(id)?.root;
  if (!element) return undefined;
  const path = [...(above?.path ?? []), element];
  return { element, parent: above?.element, model: path[0], path, place };
}

/** For ids that the state itself gave. */
export function located(state: CatalogState, id: string): Located {
  const found = locate(state, id);
  if (!found) throw new Error(`The plan has no element ${id}.`);
  return found;
}

export function headerOf(state: CatalogState): Element {
  return located(state, HEADER_ID).element;
}

/** A model as it is, or without its parts as it was when deleted. */
export function modelEver(state: CatalogState, id: string): Model | undefined {
  return state.models.get(id) ?? state.removedModels.get(id);
}

export function modelNamed(state: CatalogState, kind: ModelKind, name: string): Model | undefined {
  const id = state.names.get(referenceKey({ kind, name }));
  return id === undefined ? undefined : state.models.get(id);
}

/** The model that a name leads to. For a mode, that is its equipment. */
export function modelMeant(state: CatalogState, { kind, name, scope = '' }: Reference): Model | undefined {
  if (kind === 'item') return undefined;
  return kind === 'mode' ? modelNamed(state, 'equipment', scope) : modelNamed(state, kind, name);
}

export function modelsOf(state: CatalogState, kind: ModelKind): Element[] {
  const found: Element[] = [];
  for (const { root } of state.models.values()) if (root.kind === kind) found.push(root);
  return found;
}

/** How others refer to a model, a mode or an item. */
export function referenceTo(element: Element, parent?: Element): Reference {
  const scope = parent && (element.kind === 'mode' ? nameOf(parent) : parent.id);
  return { kind: element.kind as Reference['kind'], name: nameOf(element), scope };
}

/** The id of the scenario whose items an element's fields may name. */
export function scenarioOf({ path }: Pick<Located, 'path'>): string | undefined {
  return path.find((element) => element.kind === 'scenario')?.id;
}

export function usersOf(state: CatalogState, reference: Reference): Located[] {
  return linked(state.users, referenceKey(reference)).map((id) => located(state, id));
}

/** Who last set a field. */
export function authorOf(place: Place, field: string): Stamp {
  return place.set?.[field] ?? place.added;
}
