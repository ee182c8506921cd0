import { type Element, textOf } from '../elements/element.js';

type Key = (element: Element) => string | undefined;

/** The same for equal values, whatever the order of their keys. */
function canonical(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
  return `{${entries
    .map(([key, inner]) => `${JSON.stringify(key)}:${canonical(inner)}`)
    .sort()
    .join()}}`;
}

function content({ kind, fields, children }: Element): string {
  return `${kind}${canonical({ ...fields, position: undefined })}[${children.map(content).join()}]`;
}

const isNamed = ({ kind, fields }: Element): boolean => kind !== 'requirement' && kind !== 'plan' && 'name' in fields;

const byId: Key = ({ id }) => id || undefined;
const byName: Key = (element) => (isNamed(element) ? textOf(element.fields, 'name') : undefined);
const byContent: Key = (element) => (isNamed(element) ? undefined : content(element));
const bySubject: Key = (element) => {
  const { kind, resource, equipment, items, capacity, state } = element.fields;
  const period = element.kind === 'period' && [capacity === undefined, state === undefined];
  return isNamed(element) ? undefined : JSON.stringify([kind, resource, equipment, items, period]);
};

/** An element is surely the one with its id, its name or its whole content. */
export const SURELY: readonly Key[] = [byId, byName, byContent];
/** Failing that, it is the next that says something about the same thing. */
export const PROBABLY: readonly Key[] = [...SURELY, bySubject];

/** Finds which of the known siblings each written element is. No known element is used twice. */
export function match(
  written: readonly Element[],
  known: readonly Element[],
  keys: readonly Key[],
): Map<Element, Element> {
  const pairs = new Map<Element, Element>();
  const free = new Set(known);
  // A block that was copied in a file brings its id along, and the id stays with the name that had it.
  const byIdAndName: Key = (element) =>
    element.id && isNamed(element) ? JSON.stringify([element.id, byName(element)]) : undefined;
  for (const keyOf of [byIdAndName, ...keys]) {
    if (free.size === 0 || pairs.size === written.length) break;
    const candidates = new Map<string, Element[]>();
    for (const element of [...free].reverse()) {
      const key = keyOf(element);
      if (key === undefined) continue;
      const list = candidates.get(element.kind + key) ?? [];
      candidates.set(element.kind + key, list);
      list.push(element);
    }
    for (const element of written) {
      const key = pairs.has(element) ? undefined : keyOf(element);
      const found = key === undefined ? undefined : candidates.get(element.kind + key)?.pop();
      if (!found) continue;
      pairs.set(element, found);
      free.delete(found);
    }
  }
  return pairs;
}
