import { addElement, changeElement, moveElement, removeElement } from '../editing/operations.js';
import { located } from '../elements/catalog.js';
import {
  differingFields,
  type Element,
  isReferable,
  nameOf,
  PART_KINDS,
  partsOf,
  sameValue,
} from '../elements/element.js';
import type { Transaction } from '../plan/transaction.js';

/** Gives siblings new names. One that stands in another's way, as in a swap, steps aside first. */
export function renameAll(transaction: Transaction, names: ReadonlyMap<string, string>): void {
  const current = (id: string): Element => located(transaction.state, id).element;
  const waiting = new Map([...names.keys()].map((id) => [current(id).kind + nameOf(current(id)), id]));
  for (const [id, name] of names) {
    const element = current(id);
    waiting.delete(element.kind + nameOf(element));
    const blocker = waiting.get(element.kind + name);
    if (blocker !== undefined) changeElement(transaction, blocker, { name: `${name} ${blocker}` });
    changeElement(transaction, id, { name });
  }
}

/** Makes an element what it should be, by the edits that a person would make. Parts are told apart by id. */
export function align(transaction: Transaction, target: Element): void {
  const now = (): Element => located(transaction.state, target.id).element;
  if (sameValue(now(), target)) return;
  const wanted = new Map(target.children.map((part) => [part.id, part]));
  const names = new Map<string, string>();
  for (const part of now().children) {
    const goal = wanted.get(part.id);
    if (!goal) removeElement(transaction, part.id);
    else if (isReferable(part.kind) && nameOf(goal) !== nameOf(part)) names.set(part.id, nameOf(goal));
  }
  renameAll(transaction, names);
  alignFields(transaction, target);
  for (const kind of PART_KINDS) alignParts(transaction, target.id, partsOf(now(), kind), partsOf(target, kind));
}

export function alignFields(transaction: Transaction, { id, fields }: Element): void {
  const differing = differingFields(located(transaction.state, id).element.fields, fields);
  if (differing.length > 0)
    changeElement(transaction, id, Object.fromEntries(differing.map((field) => [field, fields[field]])));
}

function alignParts(transaction: Transaction, parent: string, present: Element[], wanted: Element[]): void {
  const known = new Map(present.map((part) => [part.id, part]));
  const kept = wanted.filter(({ id }) => known.has(id));
  const places = new Map(present.map(({ id }, index) => [id, index]));
  const staying = longestRise(kept.map(({ id }) => places.get(id) ?? 0));
  for (let index = kept.length - 1; index >= 0; index--) {
    if (!staying.has(index)) moveElement(transaction, kept[index].id, { parent, before: kept.at(index + 1)?.id });
  }
  let passed = 0;
  for (const part of wanted) {
    const old = known.get(part.id);
    if (old) passed++;
    if (!old) addElement(transaction, part, { parent, before: kept.at(passed)?.id });
    else if (!sameValue(old, part)) align(transaction, part);
  }
}

/** The positions of a longest rising subsequence. Parts that are in order already need no move. */
function longestRise(values: readonly number[]): Set<number> {
  const ends: number[] = [];
  const previous = values.map((value, index) => {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (values[ends[middle]] < value) low = middle + 1;
      else high = middle;
    }
    ends[low] = index;
    return low > 0 ? ends[low - 1] : -1;
  });
  const rise = new Set<number>();
  for (let index = ends.at(-1) ?? -1; index >= 0; index = previous[index]) rise.add(index);
  return rise;
}
