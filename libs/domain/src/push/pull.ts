import type { Annotated, HeaderDoc, PlanDocument } from '#schema';
import { headerOf, modelMeant, modelsOf } from '../elements/catalog.js';
import { docFromElement } from '../elements/documents.js';
import type { Element, ModelKind } from '../elements/element.js';
import { referencesIn } from '../elements/references.js';
import type { Viewer } from '../members/viewer.js';
import { asPublished } from '../modes/versions.js';
import type { PlanState } from '../plan/state.js';
import { fieldsOfRequest, requestDocOf, resultOf } from '../requests/placements.js';
import { requestsInOrder } from '../requests/records.js';
import { accessTo } from '../requests/views.js';
import { ORIGIN_KEY, originIn } from './sections.js';

/** An id lets a later push tell a rename. On parts without a name it would be clutter, unless an author wrote it. */
function showsId({ id, kind, fields }: Element): boolean {
  if (kind === 'plan' || kind === 'event') return false;
  return kind === 'scenario' ? 'name' in fields : (kind !== 'requirement' && 'name' in fields) || !id.startsWith('_');
}

export function headerDoc(state: PlanState): { plan: HeaderDoc; notes: Annotated } {
  const { document: notes = {}, ...plan } = docFromElement(headerOf(state), showsId) as HeaderDoc & {
    document?: Annotated;
  };
  return { plan, notes };
}

/** The plan as a document, as far as the viewer may see inside it. It has published modes, not their drafts. */
export function pullDocument(viewer: Viewer, planId: string): PlanDocument {
  const { state } = viewer;
  const section = <Doc>(kind: ModelKind): Doc[] =>
    modelsOf(state, kind)
      .filter((model) => kind === 'equipment' || viewer.seesInside(model))
      .map((model) => docFromElement(asPublished(state, model), showsId) as Doc);
  const { notes, plan } = headerDoc(state);
  const requests = [...requestsInOrder(state)]
    .filter((record) => accessTo(viewer, record) === 'all' && (record.status === 'queued' || resultOf(state, record)))
    .map((record) => requestDocOf(state, record))
    // A request that was turned down may have outlived its model.
    .filter((doc) =>
      referencesIn({ kind: 'request', fields: fieldsOfRequest(doc) }).every((used) => modelMeant(state, used)),
    );
  return {
    ...notes,
    extensions: { [ORIGIN_KEY]: originIn(state, planId), ...notes.extensions },
    plan,
    resources: section('resource'),
    events: section('event'),
    equipment: section('equipment'),
    activities: section('activity'),
    sequences: section('sequence'),
    requests,
  };
}
