import { type CatalogState, located, type Model, modelMeant } from '../elements/catalog.js';
import { type Element, HEADER_ID, nameOf, walk } from '../elements/element.js';
import { type Reference, referencesIn } from '../elements/references.js';
import type { RenamesState } from '../elements/renames.js';
import {
  contentOf,
  currentVersion,
  modeNamed,
  type ModesState,
  type ModeVersion,
  versionsOf,
} from '../modes/versions.js';
import { type Table, tally } from '../plan/table.js';

/** What an event says of a pin set. */
export interface Pins {
  /** The ids of the requested model, then of any events that the request's window names. */
  roots: string[];
  models: { id: string; revision: number }[];
  modes: { id: string; number: number }[];
}

export interface PinnedMode {
  /** The id of the equipment. */
  equipment: string;
  name: string;
  version: ModeVersion;
}

/** The revisions and mode versions that a request uses. Requests share a set for as long as none of these changes. */
export interface PinSet {
  id: string;
  /** Its names are those of this version of the plan. */
  version: number;
  roots: readonly string[];
  header: Element;
  models: readonly Model[];
  modes: readonly PinnedMode[];
}

export interface PinsState {
  pinSets: Table<string, PinSet>;
  /** By roots. */
  latestPinSets: Table<string, string>;
  /** For a pin set, how many live requests have it. For a model or a mode, how many such pin sets hold it. */
  liveUses: Table<string, number>;
}

type State = CatalogState & ModesState & PinsState & RenamesState;

export function pinSetOf(state: PinsState, id: string): PinSet {
  const pinSet = state.pinSets.get(id);
  if (!pinSet) throw new Error(`The plan has no pin set ${id}.`);
  return pinSet;
}

export function pinnedIds({ models, modes }: PinSet): string[] {
  return [...models.map(({ root }) => root.id), ...modes.map(({ version }) => version.mode.id)];
}

export function usePins(state: PinsState, id: string, by: 1 | -1): void {
  const uses = tally(state.liveUses, id, by);
  if (uses === 0 || uses === by) for (const pinned of pinnedIds(pinSetOf(state, id))) tally(state.liveUses, pinned, by);
}

export function pinSetFrom(state: State, id: string, pins: Pins, version: number): PinSet {
  return {
    id,
    version,
    roots: pins.roots,
    header: located(state, HEADER_ID).element,
    models: pins.models.flatMap((pin) => state.models.get(pin.id) ?? []),
    modes: pins.modes.map((pin) => {
      const { element, model } = located(state, pin.id);
      return { equipment: model.id, name: nameOf(element), version: versionsOf(state, pin.id)[pin.number - 1] };
    }),
  };
}

export function storePinSet(state: PinsState, pinSet: PinSet): void {
  state.pinSets.set(pinSet.id, pinSet);
  state.latestPinSets.set(JSON.stringify(pinSet.roots), pinSet.id);
}

/** An earlier request's pin set, if a new request for the same would pin just that. */
export function reusablePinSet(state: State, roots: readonly string[]): PinSet | undefined {
  const pinSet = state.pinSets.get(state.latestPinSets.get(JSON.stringify(roots)) ?? '');
  return pinSet && isCurrent(state, pinSet) ? pinSet : undefined;
}

export function isCurrent(state: State, { models, modes }: PinSet): boolean {
  return (
    models.every(({ root, revision }) => state.models.get(root.id)?.revision === revision) &&
    modes.every(({ version }) => currentVersion(state, version.mode.id)?.number === version.number)
  );
}

/** Finds all that some models use, at any depth. Of an existing item's model only the name counts, so the walk ends there. */
export function gatherPins(state: State, roots: readonly Model[]): Pins {
  const models = new Map<string, number>();
  const modes = new Map<string, number>();
  const pending: Element[] = [];
  const entered = new Set<string>();
  const enter = (element: Element): void => {
    if (!entered.has(element.id)) pending.push(element);
    entered.add(element.id);
  };
  const pinModel = ({ root, revision }: Model, nameOnly: boolean): void => {
    models.set(root.id, revision);
    if (!nameOnly && root.kind !== 'equipment') enter(root);
  };
  const pinMode = ({ name, scope = '' }: Reference): void => {
    const draft = modeNamed(state, scope, name);
    const version = draft && currentVersion(state, draft.id);
    if (!version) return;
    modes.set(version.mode.id, version.number);
    enter(contentOf(state, version, name));
  };

  for (const root of roots) pinModel(root, false);
  for (const tree of pending) {
    for (const element of walk(tree)) {
      for (const reference of referencesIn(element)) {
        const model = modelMeant(state, reference);
        if (reference.kind === 'mode') pinMode(reference);
        else if (model) pinModel(model, Boolean(element.fields.existing));
      }
    }
  }
  return {
    roots: roots.map(({ root }) => root.id),
    models: [...models].map(([id, revision]) => ({ id, revision })),
    modes: [...modes].map(([id, number]) => ({ id, number })),
  };
}
