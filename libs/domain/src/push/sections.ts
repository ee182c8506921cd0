import type { PlanDocument } from '#schema';
import { elementFromDoc } from '../elements/documents.js';
import { type Element, HEADER_ID, MODEL_KINDS, type ModelKind, sameValue, withFields } from '../elements/element.js';

/** The section of a document that holds each kind of model. */
export const SECTIONS = {
  resource: 'resources',
  event: 'events',
  equipment: 'equipment',
  activity: 'activities',
  sequence: 'sequences',
} as const satisfies Record<ModelKind, keyof PlanDocument>;

/** The key under which a pulled document remembers where it came from. */
export const ORIGIN_KEY = 'x-satrn';

export interface Origin {
  plan: string;
  version: number;
}

export function originOf(document: PlanDocument): Origin | undefined {
  const { plan, version } = (document.extensions?.[ORIGIN_KEY] ?? {}) as Partial<Record<keyof Origin, unknown>>;
  return typeof plan === 'string' && Number.isInteger(version) ? { plan, version: version as number } : undefined;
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
