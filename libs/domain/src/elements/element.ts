import type { JsonValue } from '#schema';

export const MODEL_KINDS = ['resource', 'event', 'equipment', 'activity', 'sequence'] as const;
export const PART_KINDS = [
  'period',
  'replenishment',
  'mode',
  'requirement',
  'scenario',
  'window',
  'item',
  'relation',
] as const;

export type ModelKind = (typeof MODEL_KINDS)[number];
export type PartKind = (typeof PART_KINDS)[number];
export type ElementKind = 'plan' | ModelKind | PartKind;

/** The keys and spellings of the plan document, less `id` and the lists of parts. */
export type Fields = Readonly<Record<string, JsonValue | undefined>>;

/**
 * Anything that can be edited: the plan's header, a model, or a part of one. Editing, conflicts, undo and merging work
 * on this one shape. An element is never changed, so holding a model's root pins that revision of it.
 */
export interface Element {
  readonly id: string;
  readonly kind: ElementKind;
  readonly fields: Fields;
  /** In the order of `PART_KINDS`, and within one kind in the author's order. */
  readonly children: readonly Element[];
}

/** The id of the plan's header. */
export const HEADER_ID = 'plan';

/** The kinds of part that an element may hold. */
export function partKindsOf({ kind, fields }: Pick<Element, 'kind' | 'fields'>): readonly PartKind[] {
  switch (kind) {
    case 'resource':
      return fields.kind === 'depletable' ? ['replenishment'] : ['period'];
    case 'event':
      return ['period'];
    case 'equipment':
      return ['mode'];
    case 'activity':
    case 'mode':
      return ['requirement'];
    case 'requirement':
      return fields.kind === 'allOf' || fields.kind === 'oneOf' ? ['requirement'] : [];
    case 'sequence':
      return ['scenario', 'window'];
    case 'scenario':
      return ['item', 'relation'];
    default:
      return [];
  }
}

export function isModelKind(kind: ElementKind): kind is ModelKind {
  return (MODEL_KINDS as readonly string[]).includes(kind);
}

/** These are the models that teams own. */
export const isTaskModel = ({ kind }: Element): boolean => kind === 'activity' || kind === 'sequence';

/** Others refer to these by name, so changing the name is a rename. */
export function isReferable(kind: ElementKind): kind is ModelKind | 'mode' | 'item' {
  return kind === 'mode' || kind === 'item' || isModelKind(kind);
}

export function textOf(fields: Fields, key: string): string | undefined {
  const value = fields[key];
  return typeof value === 'string' ? value : undefined;
}

export const nameOf = (element: Element): string => textOf(element.fields, 'name') ?? '';
export const teamOf = (element: Element): string | undefined => textOf(element.fields, 'team');

export function partsOf(element: Element, kind: PartKind): Element[] {
  return element.children.filter((child) => child.kind === kind);
}

/** The element and all that it holds, parents first. */
export function* walk(element: Element): Generator<Element> {
  yield element;
  for (const child of element.children) yield* walk(child);
}

export function mapTree(element: Element, map: (element: Element) => Partial<Element>): Element {
  return { ...element, ...map(element), children: element.children.map((child) => mapTree(child, map)) };
}

let lastFound = 0;

/**
 * A part's position, or -1. An event may have thousands of periods, and a command that touches many goes through them
 * in order, so the search spreads out from where the last one ended.
 */
export function indexOfPart({ children }: Element, id: string): number {
  const start = Math.min(lastFound, children.length - 1);
  for (let step = 0; step < children.length; step++) {
    const [later, earlier] = [(start + step) % children.length, start - step];
    const index = children[later].id === id ? later : earlier >= 0 && children[earlier].id === id ? earlier : -1;
    if (index >= 0) return (lastFound = index);
  }
  return -1;
}

export function partOf(parent: Element, id: string): Element | undefined {
  return parent.children[indexOfPart(parent, id)];
}

/** Puts a part before a sibling, or else last of its kind. */
export function withPart(parent: Element, part: Element, before?: string): Element {
  const rank = (element: Element): number => (PART_KINDS as readonly string[]).indexOf(element.kind);
  const sibling = before === undefined ? -1 : indexOfPart(parent, before);
  const index = sibling >= 0 ? sibling : parent.children.findLastIndex((child) => rank(child) <= rank(part)) + 1;
  return { ...parent, children: parent.children.toSpliced(index, 0, part) };
}

export function withoutPart(parent: Element, id: string): Element {
  return { ...parent, children: parent.children.toSpliced(indexOfPart(parent, id), 1) };
}

/** The id of the next part of the same kind. */
export function nextSibling(parent: Element, id: string): string | undefined {
  const index = indexOfPart(parent, id);
  const next = parent.children.at(index + 1);
  return next?.kind === parent.children[index].kind ? next.id : undefined;
}

export function withFields(fields: Fields, changes: Fields): Fields {
  return Object.fromEntries(Object.entries({ ...fields, ...changes }).filter(([, value]) => value !== undefined));
}

/** Compares JSON values. The order of keys, and keys without a value, do not count. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || Array.isArray(a) !== Array.isArray(b)) return false;
  const [left, right] = [a, b] as Record<string, unknown>[];
  for (const key of Object.keys(left)) {
    if (!sameValue(left[key], Object.hasOwn(right, key) ? right[key] : undefined)) return false;
  }
  return Object.keys(right).every((key) => Object.hasOwn(left, key) || right[key] === undefined);
}

export function differingFields(a: Fields, b: Fields): string[] {
  return a === b ? [] : Object.keys({ ...a, ...b }).filter((key) => !sameValue(a[key], b[key]));
}
