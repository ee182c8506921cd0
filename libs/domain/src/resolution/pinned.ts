import { FaultError, type Outcome, type Request, type RequestDoc, Resolver, type World } from '#schema';
import { headerOf } from '../elements/catalog.js';
import { type Element, type ModelKind, nameOf } from '../elements/element.js';
import { mapTreeReferences, referenceKey } from '../elements/references.js';
import { lastRename, renamerSince } from '../elements/renames.js';
import { contentOf } from '../modes/versions.js';
import type { PlanState } from '../plan/state.js';
import { type PinSet, pinSetOf } from '../requests/pins.js';
import { requestDocOf } from '../requests/placements.js';
import type { RequestRecord } from '../requests/records.js';
import { currentShelf, type Shelf, sourceOf, withoutPeriods } from './sources.js';

const worlds = new WeakMap<PlanState, { version: number; world: World }>();

/** What all requests share. It is the same object for as long as `state.worldVersion` stays. */
export function worldOf(state: PlanState): World {
  const known = worlds.get(state);
  if (known?.version === state.worldVersion) return known.world;
  const outcome = new Resolver(sourceOf(currentShelf(state))).world();
  if (!outcome.ok) throw new FaultError(outcome.faults);
  worlds.set(state, { version: state.worldVersion, world: outcome.world });
  return outcome.world;
}

/** The pinned models in today's names, among today's resources and events or, with `then`, those that were pinned. */
export function pinnedShelf(state: PlanState, pinSet: PinSet, then = false): Shelf {
  const rename = renamerSince(state, pinSet.version);
  const models = new Map<string, Element>();
  for (const { root } of pinSet.models) {
    const kind = root.kind as ModelKind;
    const name = rename({ kind, name: nameOf(root) });
    const today = !then && (kind === 'resource' || kind === 'event') ? state.models.get(root.id)?.root : undefined;
    const modes = pinSet.modes
      .filter(({ equipment }) => equipment === root.id)
      .map((mode) => contentOf(state, mode.version, rename({ kind: 'mode', name: mode.name, scope: nameOf(root) })));
    const model = today ?? (kind === 'equipment' ? { ...root, children: modes } : mapTreeReferences(root, rename));
    models.set(
      referenceKey({ kind, name }),
      nameOf(model) === name ? model : { ...model, fields: { ...model.fields, name } },
    );
  }
  return withoutPeriods({
    header: then ? pinSet.header : headerOf(state),
    find: (kind, name) => models.get(referenceKey({ kind, name })),
    names: () => [],
  });
}

const resolvers = new WeakMap<PinSet, { inputs: unknown[]; resolver: Resolver }>();

/** Requests with one pin set get the very same models, so the engine can share its work on them. */
export function resolvePinned(state: PlanState, pinSet: PinSet, doc: RequestDoc): Outcome<{ request: Request }> {
  const world = pinSet.models.filter(({ root }) => root.kind === 'resource' || root.kind === 'event');
  const inputs = [lastRename(state), headerOf(state), ...world.map(({ root }) => state.models.get(root.id))];
  let known = resolvers.get(pinSet);
  if (!known?.inputs.every((input, index) => input === inputs[index])) {
    known = { inputs, resolver: new Resolver(sourceOf(pinnedShelf(state, pinSet))) };
    resolvers.set(pinSet, known);
  }
  return known.resolver.request(doc);
}

/**
 * A request with the revisions that it pinned. Times that hang on events move with them. If the world has changed so
 * far that the request no longer makes sense (its event has lost an instance, say), it is read as it was when pinned.
 */
export function requestOf(state: PlanState, record: RequestRecord): Request {
  return requestWith(state, pinSetOf(state, record.pinSet), requestDocOf(state, record));
}

export function requestWith(state: PlanState, pinSet: PinSet, doc: RequestDoc): Request {
  const today = resolvePinned(state, pinSet, doc);
  const outcome = today.ok ? today : new Resolver(sourceOf(pinnedShelf(state, pinSet, true))).request(doc);
  if (!outcome.ok) throw new FaultError(outcome.faults);
  return outcome.request;
}
