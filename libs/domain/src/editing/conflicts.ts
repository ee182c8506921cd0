import type { JsonValue } from '#schema';
import { type Element, textOf, walk } from '../elements/element.js';
import type { Stamp } from '../plan/event.js';
import { type Conflict, describe, type Mention, refuse } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';

export function mentionOf({ id, kind, fields }: Element): Mention {
  return { id, kind, name: textOf(fields, 'name') };
}

export function latest(stamps: readonly (Stamp | undefined)[]): Stamp | undefined {
  return stamps.reduce((last, stamp) => (stamp && (!last || stamp.version > last.version) ? stamp : last), undefined);
}

/** The latest of the changes to an element and its parts that pass a test. */
export function lastChangeIn(
  state: PlanState,
  element: Element,
  counts: (stamp: Stamp) => boolean = () => true,
): Stamp | undefined {
  const stamps = [...walk(element)].flatMap(({ id }) => {
    const place = state.places.get(id);
    return place ? [place.added, place.moved, ...Object.values(place.set ?? {})] : [];
  });
  return latest(stamps.filter((stamp) => stamp && counts(stamp)));
}

const show = (value: JsonValue | undefined): string => (value === undefined ? 'nothing' : JSON.stringify(value));

function explain({ element, field, yours, theirs, by, removed, misfit }: Conflict): string {
  if (misfit) return `The ${describe(element)} does not fit: ${misfit}`;
  const who = `${by.actor} (version ${by.version})`;
  if (field === undefined) return `${who} ${removed ? 'removed' : 'changed'} ${describe(element)}`;
  return `${who} set "${field}" of ${describe(element)} to ${show(theirs)}, and you have ${show(yours)}`;
}

export function refuseIfAny(conflicts: Conflict[], advice = ''): void {
  if (conflicts.length === 0) return;
  const more = conflicts.length > 1 ? `, and there are ${conflicts.length - 1} more conflicts` : '';
  refuse({ kind: 'conflict', conflicts, message: `${explain(conflicts[0])}${more}. ${advice}`.trim() });
}
