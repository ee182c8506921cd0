import {
  type Element,
  type ElementKind,
  type Fields,
  type PartKind,
  partKindsOf,
  partsOf,
  withFields,
} from './element.js';

/** The key under which a document lists each kind of part. */
const LISTS: Record<PartKind, string> = {
  period: 'periods',
  replenishment: 'replenish',
  mode: 'modes',
  requirement: 'requires',
  scenario: 'scenarios',
  window: 'windows',
  item: 'items',
  relation: 'relations',
};

/** An element that was written without an id has the empty one, until it is given another. */
export function elementFromDoc(kind: ElementKind, doc: object): Element {
  const { id = '', ...fields } = doc as Record<string, unknown> & { id?: string };
  const children = partKindsOf({ kind, fields: fields as Fields }).flatMap((partKind) => {
    const parts = (fields[LISTS[partKind]] ?? []) as object[];
    delete fields[LISTS[partKind]];
    return parts.map((part) => elementFromDoc(partKind, part));
  });
  return { id, kind, fields: withFields({}, fields as Fields), children };
}

export function docFromElement(element: Element, keepsId: (element: Element) => boolean): object {
  const doc: Record<string, unknown> = keepsId(element) ? { ...element.fields, id: element.id } : { ...element.fields };
  for (const partKind of partKindsOf(element)) {
    const parts = partsOf(element, partKind);
    const optional = element.kind === 'resource' || partKind === 'window';
    if (parts.length > 0 || !optional) doc[LISTS[partKind]] = parts.map((part) => docFromElement(part, keepsId));
  }
  return doc;
}

const docs = new WeakMap<Element, object>();

/** The same element always gives the same object, with an id on every part. */
export function docOf<Doc>(element: Element): Doc {
  const doc = docs.get(element) ?? docFromElement(element, () => true);
  docs.set(element, doc);
  return doc as Doc;
}
