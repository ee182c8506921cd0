import type { RequestDoc } from '#schema';
import { type Model, modelMeant, modelNamed } from '../elements/catalog.js';
import { type Element, teamOf, walk } from '../elements/element.js';
import { referencesIn } from '../elements/references.js';
import { normalized } from '../editing/shapes.js';
import { demand } from '../members/members.js';
import type { Viewer } from '../members/viewer.js';
import { describe, refuse, refuseAsInvalid } from '../plan/refusal.js';
import type { Transaction } from '../plan/transaction.js';
import { faultsOfRequest } from '../resolution/faults.js';
import { gatherPins, type Pins, type PinSet, pinSetFrom, reusablePinSet } from './pins.js';
import { fieldsOfRequest } from './placements.js';
import type { RequestOrigin } from './records.js';

export interface SubmitOptions {
  /** By default the model's team, or the submitter's first if they are not in that one. */
  team?: string;
  origin?: RequestOrigin;
  maxQueuedPerTeam: number;
}

export function submitRequest(transaction: Transaction, given: RequestDoc, options: SubmitOptions): void {
  demand(transaction, 'request');
  const { state, viewer } = transaction;
  const doc = normalized(fieldsOfRequest(given)) as unknown as RequestDoc;
  if (state.requests.has(doc.id)) {
    refuse({ kind: 'nameTaken', name: doc.id, message: `There is already a request with the id "${doc.id}".` });
  }
  const { pinSet, pins } = pinRequest(viewer, doc, () => transaction.newId());
  const team = teamFor(viewer, pinSet.models[0].root, options.team?.normalize());
  const max = options.maxQueuedPerTeam;
  if ((state.queuedByTeam.get(team ?? '') ?? 0) >= max) {
    const message = `A team may have at most ${max} requests queued (limit: queuedRequests). Wait until some are decided.`;
    refuse({ kind: 'limit', limit: 'queuedRequests', max, message });
  }
  transaction.emit({
    type: 'RequestSubmitted',
    data: { request: doc.id, doc, team, pinSet: pinSet.id, pins, origin: options.origin },
  });
}

/** Pins today's models for a request, or refuses it. `pins` is set if no event has listed the pin set yet. */
export function pinRequest(viewer: Viewer, doc: RequestDoc, newId: () => string): { pinSet: PinSet; pins?: Pins } {
  const { state } = viewer;
  const model = modelNamed(state, doc.kind, doc.model);
  if (!model || !viewer.seesOutside(model.root)) {
    refuse({ kind: 'notFound', message: `There is no ${doc.kind} named "${doc.model}".` });
  }
  const named = referencesIn({ kind: 'request', fields: fieldsOfRequest(doc) }).map((reference) =>
    modelMeant(state, reference),
  );
  const roots = [...new Set(named.filter((root): root is Model => root !== undefined))];
  const reused = reusablePinSet(
    state,
    roots.map(({ root }) => root.id),
  );
  const pins = reused ? undefined : gatherPins(state, roots);
  const pinSet = reused ?? pinSetFrom(state, newId(), pins as Pins, state.version);

  if (!viewer.seesAll) for (const { root } of pinSet.models) checkUsable(viewer, root);
  const faults = faultsOfRequest(viewer, pinSet, doc);
  if (faults.length > 0) refuseAsInvalid(`Request "${doc.id}" cannot be made: ${faults[0].message}`, faults);
  return { pinSet, pins };
}

/** A name that led nowhere when it was written may since have been taken by another team. */
function checkUsable(viewer: Viewer, model: Element): void {
  if (!viewer.seesInside(model)) return;
  for (const reference of [...walk(model)].flatMap((element) => referencesIn(element))) {
    const used = modelMeant(viewer.state, reference);
    if (used && !viewer.seesOutside(used.root)) {
      const message = `The ${describe(viewer.mention(model))} uses ${describe(reference)}, which is another team's and not public.`;
      refuse({ kind: 'forbidden', message });
    }
  }
}

function teamFor(viewer: Viewer, model: Element, asked: string | undefined): string | undefined {
  const team = asked ?? (viewer.actsFor(teamOf(model)) ? teamOf(model) : viewer.teams.at(0));
  if (!viewer.actsFor(team))
    refuse({ kind: 'forbidden', message: 'You can make requests only for a team that you are in.' });
  return team;
}
