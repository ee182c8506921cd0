import { type Fault, type RequestDoc, Resolver } from '#schema';
import { type Element, type ModelKind, nameOf, partsOf } from '../elements/element.js';
import type { Viewer } from '../members/viewer.js';
import type { PlanFault } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';
import type { PinSet } from '../requests/pins.js';
import { resolvePinned } from './pinned.js';
import { currentShelf, type Shelf, sourceOf, withDraft, withoutPeriods } from './sources.js';

export function planFault(fault: Fault, model?: string): PlanFault {
  return { ...fault, model, field: fault.path.findLast((step) => typeof step === 'string') };
}

function inPlan(state: PlanState, fault: Fault): PlanFault {
  const inRequest = fault.path[0] === 'requests';
  return planFault(
    inRequest ? { ...fault, element: undefined } : fault,
    inRequest ? undefined : state.places.get(fault.element ?? '')?.model,
  );
}

/** Finds the faults of drafts, in words that give away nothing of what the viewer may not see. Good for one state. */
export class Inspector {
  private readonly shelf: Shelf;
  private readonly resolver: Resolver;

  constructor(private readonly viewer: Viewer) {
    this.shelf = withoutPeriods(currentShelf(viewer.state, (model) => viewer.seesOutside(model)));
    this.resolver = new Resolver(sourceOf(this.shelf));
  }

  /** A model's own faults, then those of all that it uses. For equipment, they are those of its drafts. */
  faultsOf(model: Element): PlanFault[] {
    if (model.kind === 'equipment') {
      const drafts = this.viewer.seesInside(model) ? partsOf(model, 'mode') : [];
      return drafts.flatMap((draft) => this.faultsOfDraft(model, draft));
    }
    const checked = model.kind === 'activity' || model.kind === 'sequence';
    return checked ? this.shown(this.resolver.faultsOf(model.kind, nameOf(model))) : [];
  }

  /** The faults of an activity that asked for nothing but this mode, were it published. */
  faultsOfDraft(equipment: Element, draft: Element): PlanFault[] {
    const fields = { kind: 'equipment', equipment: nameOf(equipment), mode: nameOf(draft) };
    const probe: Element = {
      id: draft.id,
      kind: 'activity',
      fields: { name: 'probe' },
      children: [{ id: draft.id, kind: 'requirement', fields, children: [] }],
    };
    const drafted = withDraft(this.shelf, equipment, draft);
    const shelf: Shelf = {
      ...drafted,
      find: (kind, name) => (kind === 'activity' ? (name === 'probe' ? probe : undefined) : drafted.find(kind, name)),
    };
    return this.shown(new Resolver(sourceOf(shelf)).faultsOf('activity', 'probe'));
  }

  faultsOfRequest(doc: RequestDoc): PlanFault[] {
    const outcome = this.resolver.request(doc);
    return outcome.ok ? [] : this.shown(outcome.faults);
  }

  /** The groups that lock-in could name may lie inside another team's service. */
  private withoutHints(fault: PlanFault): PlanFault {
    if (this.viewer.seesAll || fault.field !== 'group' || fault.code !== 'unknown-name') return fault;
    return { ...fault, message: 'These items have no oneOf group of that name.', suggestion: undefined };
  }

  private shown(faults: readonly Fault[]): PlanFault[] {
    const { state } = this.viewer;
    const found = faults.map((fault) => this.withoutHints(inPlan(state, fault)));
    const open = found.filter(({ model = '' }) => {
      const root = state.models.get(model)?.root;
      return !root || root.kind === 'equipment' || this.viewer.seesInside(root);
    });
    return open.length === found.length
      ? open
      : [...open, { message: "It relies on another team's model, which has faults." }];
  }
}

export function faultsOfRequest(viewer: Viewer, pinSet: PinSet, doc: RequestDoc): PlanFault[] {
  const outcome = resolvePinned(viewer.state, pinSet, doc);
  if (outcome.ok) return [];
  // A pin set holds only what was found, so it has no names to suggest.
  const faults = new Inspector(viewer).faultsOfRequest(doc);
  return faults.length > 0 ? faults : [{ message: 'Its models have faults.' }];
}

/** Of the header, a resource, an event or the units of equipment. */
export function faultsOfWorld(state: PlanState, models: readonly Element[]): PlanFault[] {
  const current = currentShelf(state);
  const find: Shelf['find'] = (kind, name) => {
    const model = current.find(kind, name);
    return model && kind === 'equipment' ? { ...model, children: [] } : model;
  };
  const resolver = new Resolver(sourceOf({ ...current, find }));
  const header = resolver.headerFaults();
  const others = models.filter(({ kind }) => kind !== 'plan');
  const faults =
    header.length > 0 ? header : others.flatMap((model) => resolver.faultsOf(model.kind as ModelKind, nameOf(model)));
  return [...new Set(faults)].map((fault) => inPlan(state, fault));
}
