import { lastChangeIn, mentionOf } from '../editing/conflicts.js';
import { authorOf } from '../elements/catalog.js';
import {
  differingFields,
  type Element,
  type Fields,
  mapTree,
  nameOf,
  PART_KINDS,
  partsOf,
  sameValue,
  withFields,
} from '../elements/element.js';
import { mapReferences } from '../elements/references.js';
import type { Stamp } from '../plan/event.js';
import type { Conflict } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';
import { match, PROBABLY, SURELY } from './match.js';

/** One element as it was at the base version, as it is now, and as the document has it. */
export interface Sides {
  base?: Element;
  current?: Element;
  written?: Element;
}

/** Lines up siblings: first those that are written, in that order, then the rest of the current ones. */
export function lineUp(base: readonly Element[], current: readonly Element[], written: readonly Element[]): Sides[] {
  const [bases, currents] = [base, current].map((list) => new Map(list.map((element) => [element.id, element])));
  const old = match(written, base, PROBABLY);
  const recent = match(
    written.filter((element) => !old.has(element)),
    current.filter(({ id }) => !bases.has(id)),
    SURELY,
  );
  const sides = written.map((element): Sides => {
    const id = (old.get(element) ?? recent.get(element))?.id ?? '';
    const found = { base: bases.get(id), current: currents.get(id), written: element };
    currents.delete(id);
    return found;
  });
  return [...sides, ...[...currents.values()].map((element) => ({ base: bases.get(element.id), current: element }))];
}

/** A three-way merge: it keeps what either side changed, and notes where both changed the same thing. */
export class Merge {
  readonly conflicts: Conflict[] = [];

  /** `claimId` gives the id of a new element, given the one that it was written with. */
  constructor(
    private readonly state: PlanState,
    private readonly claimId: (written: string) => string,
  ) {}

  /** What the element should become, if it is to stay. In a conflict, that is what the document says. */
  element({ base, current, written }: Sides): Element | undefined {
    if (!written) {
      if (base && current && !sameValue(base, current)) this.conflict(current, lastChangeIn(this.state, current));
      return base ? undefined : current;
    }
    if (current) return says(written, current) ? current : this.both(base, current, written);
    if (base) {
      if (sameValue(new Merge(this.state, () => '').both(base, base, written), base)) return undefined;
      this.conflict(base, this.state.places.get(base.id)?.removed, { removed: true });
    }
    return mapTree(written, ({ id }) => ({ id: this.claimId(id) }));
  }

  private field(field: string, base: Element | undefined, current: Element, yours: Fields[string]): Fields[string] {
    const theirs = current.fields[field];
    if (sameValue(yours, theirs) || (base && sameValue(yours, base.fields[field]))) return theirs;
    if (!sameValue(theirs, base?.fields[field])) {
      const place = this.state.places.get(current.id);
      this.conflict(current, place && authorOf(place, field), { field, yours, theirs });
    }
    return yours;
  }

  private conflict(element: Element, by: Stamp | undefined, details: Partial<Conflict> = {}): void {
    // The parts of a published mode may have left its draft, and with that the catalog.
    const known = by ?? this.state.places.get(element.id)?.removed ?? this.state.places.get(element.id)?.added;
    if (known) this.conflicts.push({ element: mentionOf(element), by: known, ...details });
  }

  private both(oldBase: Element | undefined, oldCurrent: Element, oldWritten: Element): Element {
    const [base, current, written] =
      oldCurrent.kind === 'scenario'
        ? withCommonItemNames(oldBase, oldCurrent, oldWritten)
        : [oldBase, oldCurrent, oldWritten];
    // A document need not say where things lie on a canvas, and has no place for notes on a sequence's only scenario.
    const silent = (field: string): boolean =>
      written.fields[field] === undefined &&
      (field === 'position' ||
        (written.kind === 'scenario' && !('name' in written.fields) && field !== 'name' && field !== 'hook'));
    const settled = differingFields(current.fields, written.fields)
      .filter((field) => !silent(field))
      .map((field) => [field, this.field(field, base, current, written.fields[field])] as const);
    const kinds = PART_KINDS.filter((kind) =>
      [current, written].some(({ children }) => children.some((child) => child.kind === kind)),
    );
    const children = kinds.flatMap((kind) =>
      this.parts(base ? partsOf(base, kind) : [], partsOf(current, kind), partsOf(written, kind)),
    );
    return { ...current, fields: withFields(current.fields, Object.fromEntries(settled)), children };
  }

  private parts(base: Element[], current: Element[], written: Element[]): Element[] {
    const sides = lineUp(base, current, written);
    const merged = sides.map((side) => this.element(side));
    const byId = new Map(merged.filter((part) => part !== undefined).map((part) => [part.id, part]));
    const yours = sides.flatMap((side, index) => (side.written ? (merged[index]?.id ?? []) : []));
    const theirs = current.map(({ id }) => id).filter((id) => byId.has(id));
    const ranks = new Map(base.map(({ id }, index) => [id, index]));
    const reordered = yours
      .flatMap((id) => ranks.get(id) ?? [])
      .some((rank, index, all) => index > 0 && rank < all[index - 1]);
    return (reordered ? weave(yours, theirs) : weave(theirs, yours)).flatMap((id) => byId.get(id) ?? []);
  }
}

/** Whether a document has an element just as it is, which most of a push's elements are. */
function says(written: Element, { id, kind, fields, children }: Element): boolean {
  return (
    (written.id || id) === id &&
    written.kind === kind &&
    sameValue(written.fields, fields) &&
    written.children.length === children.length &&
    written.children.every((child, index) => says(child, children[index]))
  );
}

/** Keeps one order, and puts each id that only the other has after the id that it follows there. */
function weave(order: readonly string[], other: readonly string[]): string[] {
  const following = new Map<string, string[]>(['', ...order].map((id) => [id, []]));
  let anchor = '';
  for (const id of other) {
    if (following.has(id)) anchor = id;
    else following.get(anchor)?.push(id);
  }
  return [...following].flatMap(([id, rest]) => (id === '' ? rest : [id, ...rest]));
}

/** Has the relations and hook of all three sides name each item as it will be named after the merge. */
function withCommonItemNames(
  base: Element | undefined,
  current: Element,
  written: Element,
): [Element | undefined, Element, Element] {
  const items = lineUp(base ? partsOf(base, 'item') : [], partsOf(current, 'item'), partsOf(written, 'item'));
  const renamed = (scenario: Element, side: keyof Sides): Element => {
    const names = new Map<string, string>();
    for (const item of items) {
      const kept = item.written && item.base && nameOf(item.written) === nameOf(item.base);
      const [own, final] = [item[side], kept ? (item.current ?? item.written) : (item.written ?? item.current)];
      if (own && final) names.set(nameOf(own), nameOf(final));
    }
    return mapTree(scenario, (part) => ({
      fields: mapReferences(part, ({ kind, name }) => (kind === 'item' ? (names.get(name) ?? name) : name), current.id),
    }));
  };
  return [base && renamed(base, 'base'), renamed(current, 'current'), renamed(written, 'written')];
}
