import type { JsonValue } from '#schema';
import { type Element, type Fields, type ModelKind, textOf } from './element.js';

/** A name in use. A mode's scope is its equipment's name, and an item's is its scenario's id. */
export interface Reference {
  kind: ModelKind | 'mode' | 'item';
  name: string;
  scope?: string;
}

export type Renamer = (reference: Reference) => string;

type Holder = { kind: Element['kind'] | 'request'; fields: Fields };

const INSTANT_FIELDS = ['start', 'end', 'until', 'at'];
const ITEM_FIELDS = ['hook', 'standby', 'filler'];

export function referenceKey({ kind, name, scope = '' }: Reference): string {
  return `${kind}:${scope.length}:${scope}${name}`;
}

function asFields(value: JsonValue | undefined): Fields | undefined {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : undefined;
}

/**
 * Shows `rename` every name that an element's own fields use, and returns the fields with its answers (the same object
 * if nothing changed). The names of items are shown only if the id of the scenario is given.
 */
export function mapReferences({ kind, fields }: Holder, rename: Renamer, scenario?: string): Fields {
  let result = fields;
  const put = (key: string, value: unknown): void => {
    if (value !== fields[key]) result = { ...result, [key]: value as JsonValue };
  };
  const visit = (key: string, target: Reference['kind'], scope?: string): void => {
    const name = textOf(fields, key);
    if (name !== undefined) put(key, rename({ kind: target, name, scope }));
  };

  if (kind === 'requirement') {
    visit('resource', 'resource');
    visit('equipment', 'equipment');
    visit('mode', 'mode', textOf(fields, 'equipment'));
  } else if (kind === 'resource') {
    visit('integrates', 'resource');
  } else if (kind === 'item' || kind === 'request') {
    visit('model', fields.kind as ModelKind);
    const window = asFields(fields.window);
    if (window) put('window', mapReferences({ kind: 'window', fields: window }, rename));
  } else if (kind === 'period' || kind === 'replenishment' || kind === 'window') {
    for (const key of INSTANT_FIELDS) {
      const instant = asFields(fields[key]);
      const name = instant && textOf(instant, 'event');
      const event = name === undefined ? name : rename({ kind: 'event', name });
      if (event !== name) put(key, { ...instant, event });
    }
  } else if ((kind === 'relation' || kind === 'scenario') && scenario !== undefined) {
    for (const key of ITEM_FIELDS) visit(key, 'item', scenario);
    const items = (fields.items ?? []) as string[];
    const renamed = items.map((name) => rename({ kind: 'item', name, scope: scenario }));
    if (renamed.some((name, index) => name !== items[index])) put('items', renamed);
  }
  return result;
}

export function referencesIn(holder: Holder, scenario?: string): Reference[] {
  const found: Reference[] = [];
  mapReferences(holder, (reference) => (found.push(reference), reference.name), scenario);
  return found;
}

/** Renames throughout a tree, which is returned itself if nothing changed. Items keep their names. */
export function mapTreeReferences(element: Element, rename: Renamer): Element {
  const fields = mapReferences(element, rename);
  const children = element.children.map((child) => mapTreeReferences(child, rename));
  const same = fields === element.fields && children.every((child, index) => child === element.children[index]);
  return same ? element : { ...element, fields, children };
}
