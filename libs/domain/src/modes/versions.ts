import { type CatalogState, located, modelNamed } from '../elements/catalog.js';
import { type Element, nameOf } from '../elements/element.js';
import { mapTreeReferences } from '../elements/references.js';
import { inCurrentNames, type RenamesState } from '../elements/renames.js';
import { type EventRules, type Stamp, toAll } from '../plan/event.js';
import type { Table } from '../plan/table.js';

/** A mode as it was published. The element under its equipment is only the draft of the next version. */
export interface ModeVersion {
  /** From 1. */
  number: number;
  mode: Element;
  note: string;
  published: Stamp;
  retired?: Stamp;
}

export interface ModesState {
  /** By the id of the mode, in order. */
  modeVersions: Table<string, readonly ModeVersion[]>;
}

interface AboutMode {
  /** The id of the equipment. */
  model: string;
  mode: string;
}

export interface ModeEvents {
  ModePublished: AboutMode & { number: number; note: string };
  ModeRetired: AboutMode & { numbers: number[] };
}

export function versionsOf(state: ModesState, mode: string): readonly ModeVersion[] {
  return state.modeVersions.get(mode) ?? [];
}

export const modeRules: EventRules<ModeEvents> = {
  ModePublished: {
    evolve(state, { mode, number, note }, published) {
      const version = { number, mode: located(state, mode).element, note, published };
      state.modeVersions.set(mode, [...versionsOf(state, mode), version]);
    },
    disclose: toAll,
  },
  ModeRetired: {
    evolve(state, { mode, numbers }, retired) {
      const retire = (version: ModeVersion): ModeVersion =>
        numbers.includes(version.number) ? { ...version, retired } : version;
      state.modeVersions.set(mode, versionsOf(state, mode).map(retire));
    },
    disclose: toAll,
  },
};

/** The version that new requests use: the latest that is not retired. */
export function currentVersion(state: ModesState, mode: string): ModeVersion | undefined {
  return versionsOf(state, mode).findLast((version) => !version.retired);
}

export function modeNamed(state: CatalogState, equipment: string, name: string): Element | undefined {
  return modelNamed(state, 'equipment', equipment)?.root.children.find((mode) => nameOf(mode) === name);
}

const renamedVersion = inCurrentNames((version: ModeVersion, rename) => ({
  ...version,
  mode: mapTreeReferences(version.mode, rename),
}));

/** What a version requires, in today's names, and under the name given. */
export function contentOf(state: RenamesState, version: ModeVersion, name: string): Element {
  const { mode } = renamedVersion(state, version, version.published.version);
  return nameOf(mode) === name ? mode : { ...mode, fields: { ...mode.fields, name } };
}

/** A model as requests and documents see it: equipment has its published modes in place of their drafts. */
export function asPublished(state: ModesState & RenamesState, model: Element): Element {
  if (model.kind !== 'equipment') return model;
  const children = model.children.flatMap((draft) => {
    const version = currentVersion(state, draft.id);
    return version ? [contentOf(state, version, nameOf(draft))] : [];
  });
  return { ...model, children };
}
