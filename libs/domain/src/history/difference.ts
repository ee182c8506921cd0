import { formatInstant, type JsonValue, type Occurrence } from '#schema';
import { occurrencesIn } from '../changes/instances.js';
import { mentionOf } from '../editing/conflicts.js';
import { differingFields, type Element, sameValue, walk } from '../elements/element.js';
import type { Viewer } from '../members/viewer.js';
import { currentVersion } from '../modes/versions.js';
import type { Mention } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';
import { placementOf, samePlacement } from '../requests/placements.js';
import { isClosed, type RequestRecord, requestsInOrder } from '../requests/records.js';
import { accessTo, viewOccurrence } from '../requests/views.js';

export interface FieldDifference {
  field: string;
  before?: JsonValue;
  after?: JsonValue;
}

export interface ElementDifference {
  change: 'added' | 'removed' | 'changed' | 'moved';
  element: Mention;
  model: Mention;
  fields: FieldDifference[];
}

export interface RequestDifference {
  id: string;
  before?: RequestRecord;
  after?: RequestRecord;
}

interface Entry {
  element: Element;
  parent?: Element;
}

function entriesOf(model: Element | undefined): Map<string, Entry> {
  const entries = new Map<string, Entry>(model ? [[model.id, { element: model }]] : []);
  for (const parent of model ? walk(model) : [])
    for (const element of parent.children) entries.set(element.id, { element, parent });
  return entries;
}

/** A mode is compared as if the number of its version in use were one of its fields. */
function fieldsOf({ state }: Viewer, { id, kind, fields }: Element): Element['fields'] {
  return kind === 'mode' ? { ...fields, published: currentVersion(state, id)?.number } : fields;
}

/** What differs between the models of two states, as far as the viewer sees them. Elements are told apart by id. */
export function* elementDifferences(before: Viewer, after: Viewer): Generator<ElementDifference> {
  const ids = new Set([after, before].flatMap(({ state }) => [...state.models.entries()].map(([id]) => id)));
  for (const id of ids) {
    const [old, now] = [before, after].map((viewer) => {
      const model = viewer.state.models.get(id);
      return model && viewer.view(model.root);
    });
    const model = now ?? old;
    if (!model || (model.kind !== 'equipment' && sameValue(old, now))) continue;
    const [olds, nows] = [entriesOf(old), entriesOf(now)];
    const order = ({ element, parent }: Entry): string =>
      `${parent?.id} ${parent?.children.filter(({ id }) => olds.has(id) && nows.has(id)).indexOf(element)}`;
    for (const [key, { element }] of new Map([...olds, ...nows])) {
      const [a, b] = [olds.get(key), nows.get(key)];
      const [from, to] = [a ? fieldsOf(before, a.element) : {}, b ? fieldsOf(after, b.element) : {}];
      const fields = differingFields(from, to).map((field) => ({ field, before: from[field], after: to[field] }));
      const about = { element: mentionOf(element), model: mentionOf(model) };
      if (!a || !b || fields.length > 0) yield { change: a ? (b ? 'changed' : 'removed') : 'added', ...about, fields };
      if (a && b && order(a) !== order(b)) yield { change: 'moved', ...about, fields: [] };
    }
  }
}

/** The requests that came, went, moved, broke or changed their status, as far as the viewer sees them. */
export function* requestDifferences(before: Viewer, after: Viewer): Generator<RequestDifference> {
  const ids = new Set([after, before].flatMap(({ state }) => [...requestsInOrder(state)].map(({ id }) => id)));
  for (const id of ids) {
    const [old, now] = [before, after].map((viewer) => {
      const record = viewer.state.requests.get(id);
      if (!record || accessTo(viewer, record) === 'none') return undefined;
      const placement = placementOf(viewer.state, record);
      return { record, placement: placement && viewOccurrence(viewer, record, placement) };
    });
    const same =
      old?.record.status === now?.record.status &&
      Boolean(old?.record.broken) === Boolean(now?.record.broken) &&
      sameTasks(old?.placement, now?.placement);
    if (!same) yield { id, before: old?.record, after: now?.record };
  }
}

/** Names are left out, so that neither a rename nor a renumbered instance looks like a move. */
function sameTasks(a: Occurrence | undefined, b: Occurrence | undefined): boolean {
  const outline = (placement: Occurrence): unknown[] =>
    [...occurrencesIn(placement)].map((each) => [
      each.id,
      each.start,
      each.end,
      each.kind === 'activity' ? [each.choices, each.fragments] : each.scenario,
    ]);
  return samePlacement(a, b) || (a !== undefined && b !== undefined && sameValue(outline(a), outline(b)));
}

type Held = readonly [PlanState, RequestRecord];

/** Whether a request stands the same in two states. Why it has no place makes no difference. */
export function sameStanding([stateA, a]: Held, [stateB, b]: Held): boolean {
  return (
    standingOf(stateA, a) === standingOf(stateB, b) &&
    sameValue(a.handPins, b.handPins) &&
    sameTasks(placementOf(stateA, a), placementOf(stateB, b))
  );
}

export function standingOf(state: PlanState, record: RequestRecord): string {
  const placement = placementOf(state, record);
  if (placement) return `${formatInstant(placement.start)} to ${formatInstant(placement.end)}`;
  return isClosed(record) ? 'withdrawn' : record.status === 'queued' ? 'queued' : 'not scheduled';
}
