import { type Occurrence, type Request, Resolver } from '#schema';
import { brokenBookings, type Violation } from '#verify';
import { publishedModesUsing } from '../editing/integrity.js';
import { referenceTo, usersOf } from '../elements/catalog.js';
import { type Element, isTaskModel, nameOf, textOf } from '../elements/element.js';
import type { Viewer } from '../members/viewer.js';
import type { Mention } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';
import { type PinSet, pinSetOf } from '../requests/pins.js';
import { placementOf, requestDocOf } from '../requests/placements.js';
import { type RequestRecord, scheduledRequests } from '../requests/records.js';
import { pinnedShelf, requestOf, worldOf } from '../resolution/pinned.js';
import { currentShelf, type Shelf, sourceOf, withDraft, withoutPeriods } from '../resolution/sources.js';

export interface Misfit {
  request: string;
  team?: string;
  /** Empty if they might give away what the viewer may not see. */
  reasons: string[];
}

/**
 * The modes, activities and sequences that use a mode, at any depth. Whoever publishes needs their names, whichever
 * team they belong to, but sees no more of them than that.
 */
export function modelsUsingMode(state: PlanState, equipment: Element, mode: Element): Mention[] {
  const found = new Map<string, Element>();
  const references = [referenceTo(mode, equipment)];
  const note = (user: Element, parent?: Element): void => {
    if (found.has(user.id) || user.id === mode.id) return;
    found.set(user.id, user);
    references.push(referenceTo(user, parent));
  };
  for (const reference of references) {
    if (reference.kind === 'mode')
      for (const user of publishedModesUsing(state, reference)) note(user.mode, user.equipment);
    for (const { element, model } of usersOf(state, reference)) {
      if (model.kind !== 'equipment' && !element.fields.existing) note(model);
    }
  }
  return [...found.values()].map(({ id, kind, fields }) => ({ id, kind, name: textOf(fields, 'name') }));
}

/** The scheduled requests that would not fit where they are, had they pinned a draft. The draft must have no faults. */
export function misfitsOfDraft(viewer: Viewer, equipment: Element, draft: Element): Misfit[] {
  const { state } = viewer;
  if (!state.liveUses.has(draft.id)) return [];
  const unresolved: Violation[] = [];
  const resolvers = new Map<PinSet, Resolver>();
  const withTheDraft = (record: RequestRecord): Request => {
    const pinSet = pinSetOf(state, record.pinSet);
    if (!pinSet.modes.some(({ version }) => version.mode.id === draft.id)) return requestOf(state, record);
    const resolver =
      resolvers.get(pinSet) ?? new Resolver(sourceOf(withDraft(pinnedOrCurrent(state, pinSet), equipment, draft)));
    resolvers.set(pinSet, resolver);
    const outcome = resolver.request(requestDocOf(state, record));
    if (!outcome.ok)
      unresolved.push(...outcome.faults.map(({ code, message }) => ({ request: record.id, rule: code, message })));
    return outcome.ok ? outcome.request : requestOf(state, record);
  };
  const records = scheduledRequests(state);
  const brokenWith = (resolve: (record: RequestRecord) => Request): Violation[] =>
    brokenBookings(
      worldOf(state),
      records.map((record) => ({ request: resolve(record), placement: placementOf(state, record) as Occurrence })),
    );

  const broken = [...brokenWith(withTheDraft), ...unresolved];
  const already = new Set(
    broken.length === 0 ? [] : brokenWith((record) => requestOf(state, record)).map(({ request }) => request),
  );
  const explains = viewer.seesAll || !hasTeams(state);
  const misfits = new Map<string, Misfit>();
  for (const { request, message } of broken.filter((violation) => !already.has(violation.request))) {
    const misfit = misfits.get(request) ?? { request, team: state.requests.get(request)?.team, reasons: [] };
    if (explains) misfit.reasons.push(message);
    misfits.set(request, misfit);
  }
  return [...misfits.values()];
}

/** A violation's message may name anything on the timeline. */
function hasTeams(state: PlanState): boolean {
  return (
    [...state.pinSets.values()].some(({ models }) =>
      models.some(({ root }) => isTaskModel(root) && 'team' in root.fields),
    ) || [...state.requests.values()].some(({ team }) => team !== undefined)
  );
}

/** A draft may use resources and modes that the old version did not. */
function pinnedOrCurrent(state: PlanState, pinSet: PinSet): Shelf {
  const [pinned, current] = [pinnedShelf(state, pinSet), withoutPeriods(currentShelf(state))];
  return {
    ...pinned,
    find(kind, name) {
      const [old, now] = [pinned.find(kind, name), current.find(kind, name)];
      if (!old || !now || kind !== 'equipment') return old ?? now;
      const names = new Set(old.children.map(nameOf));
      return { ...old, children: [...old.children, ...now.children.filter((mode) => !names.has(nameOf(mode)))] };
    },
  };
}
