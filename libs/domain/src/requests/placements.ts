import type { Interval, Occurrence, RequestDoc, Result } from '#schema';
import { type Fields, sameValue } from '../elements/element.js';
import { mapReferences, type Renamer } from '../elements/references.js';
import { inCurrentNames, type RenamesState } from '../elements/renames.js';
import type { RequestRecord } from './records.js';

/** An occurrence in an event: instants are seconds, and maps are lists of pairs. */
export type StoredOccurrence = Interval & { id: string; model: string; boundTo?: [string, string][] } & (
    | { kind: 'activity'; choices: readonly number[]; fragments?: readonly Interval[] }
    | { kind: 'sequence'; scenario?: string; window?: number; items: [string, StoredOccurrence[]][] }
  );

export function storeOccurrence(occurrence: Occurrence): StoredOccurrence {
  const { id, model, start, end } = occurrence;
  const common = { id, model, start, end, boundTo: occurrence.boundTo && [...occurrence.boundTo] };
  if (occurrence.kind === 'activity') {
    return { kind: 'activity', ...common, choices: occurrence.choices, fragments: occurrence.fragments };
  }
  const items = [...occurrence.items].map(([item, list]): [string, StoredOccurrence[]] => [
    item,
    list.map(storeOccurrence),
  ]);
  return { kind: 'sequence', ...common, scenario: occurrence.scenario, window: occurrence.window, items };
}

export function restoreOccurrence({ boundTo, ...stored }: StoredOccurrence): Occurrence {
  const bound = boundTo && { boundTo: new Map(boundTo) };
  if (stored.kind === 'activity') return { ...stored, ...bound };
  return {
    ...stored,
    ...bound,
    items: new Map(stored.items.map(([item, list]) => [item, list.map(restoreOccurrence)])),
  };
}

function mapValues<Value>(map: ReadonlyMap<string, Value>, change: (value: Value) => Value): Map<string, Value> {
  return new Map([...map].map(([key, value]) => [key, change(value)]));
}

export function renameOccurrence(occurrence: Occurrence, rename: Renamer): Occurrence {
  // The ids of occurrences escape brackets, so only the instance of an event can end in them.
  const renameInstance = (id: string): string => {
    const [, name, index] = /^(.*)(\[[^[]+\])$/s.exec(id) ?? [];
    return name === undefined ? id : rename({ kind: 'event', name }) + index;
  };
  const renamed = { ...occurrence, model: rename({ kind: occurrence.kind, name: occurrence.model }) };
  if (renamed.boundTo) renamed.boundTo = mapValues(renamed.boundTo, renameInstance);
  if (renamed.kind === 'sequence') {
    renamed.items = mapValues(renamed.items, (list) => list.map((inner) => renameOccurrence(inner, rename)));
  }
  return renamed;
}

const renamedPlacement = inCurrentNames(renameOccurrence);
const renamedDoc = inCurrentNames(
  (doc: RequestDoc, rename) =>
    mapReferences({ kind: 'request', fields: fieldsOfRequest(doc) }, rename) as unknown as RequestDoc,
);

export function fieldsOfRequest(doc: RequestDoc): Fields {
  return doc as unknown as Fields;
}

export function requestDocOf(state: RenamesState, { doc, submitted }: RequestRecord): RequestDoc {
  return renamedDoc(state, doc, submitted.version);
}

export function placementOf(state: RenamesState, record: RequestRecord): Occurrence | undefined {
  return record.status === 'scheduled' ? lastPlacementOf(state, record) : undefined;
}

/** Where a request is, or was before it was lifted. */
export function lastPlacementOf(state: RenamesState, { id, decision }: RequestRecord): Occurrence {
  if (!decision?.placement) throw new Error(`Request ${id} has no placement.`);
  return renamedPlacement(state, decision.placement, decision.rebound ?? decision.decided.version);
}

export function samePlacement(a: Occurrence | undefined, b: Occurrence | undefined): boolean {
  return a === b || sameValue(a && storeOccurrence(a), b && storeOccurrence(b));
}

/** A request's entry in the timeline, if it has one. The format knows no `failed`, so that reads as `undecided`. */
export function resultOf(state: RenamesState, record: RequestRecord): Result | undefined {
  const { id: request, status, decision } = record;
  const placement = placementOf(state, record);
  if (placement) return { request, status: 'scheduled', placement };
  if (!decision || (status !== 'rejected' && status !== 'undecided' && status !== 'failed')) return undefined;
  return { request, status: status === 'rejected' ? status : 'undecided', reasons: decision.reasons };
}
