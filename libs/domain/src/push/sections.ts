import { type PlanDocument, SECTIONS } from '#schema';
import { located } from '../elements/catalog.js';
import { elementFromDoc } from '../elements/documents.js';
import { type Element, HEADER_ID, MODEL_KINDS, sameValue, withFields } from '../elements/element.js';
import type { PlanState } from '../plan/state.js';

/** The key under which a pulled document remembers where it came from. */
export const ORIGIN_KEY = 'x-satrn';

/** A plan on another server may have the same id, but was created at another time. */
export function originIn(state: PlanState, plan: string): { plan: string; version: number; created: string } {
  return { plan, version: state.version, created: located(state, HEADER_ID).place.added.at };
}

/** The version that a document was pulled at, if it was pulled from this plan. */
export function originOf(document: PlanDocument, plan: string, state: PlanState): number | undefined {
  const here = originIn(state, plan);
  const {
    version,
    created = here.created,
    ...rest
  } = (document.extensions?.[ORIGIN_KEY] ?? {}) as Record<string, unknown>;
  return rest.plan === plan && created === here.created && Number.isInteger(version) ? (version as number) : undefined;
}

/** The notes at the top of a document are kept with the header, in its field `document`. */
export function headerIn({ plan, id, description, position, extensions = {} }: PlanDocument): Element {
  const own = withFields(extensions, { [ORIGIN_KEY]: undefined });
  const notes = withFields({}, {
    id,
    description,
    position,
    extensions: sameValue(own, {}) ? undefined : own,
  } as Element['fields']);
  return { ...elementFromDoc('plan', { ...plan, document: sameValue(notes, {}) ? undefined : notes }), id: HEADER_ID };
}

export function modelsIn(document: PlanDocument): Element[] {
  return MODEL_KINDS.flatMap((kind) => document[SECTIONS[kind]].map((doc) => elementFromDoc(kind, doc)));
}
