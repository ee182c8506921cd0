import type { Table } from '../plan/table.js';
import { type Reference, referenceKey, type Renamer } from './references.js';

export interface Rename extends Reference {
  to: string;
  version: number;
}

/**
 * What cannot be edited (a pinned revision, a published mode, a placement, an edit that is still on its way) keeps the
 * names of its own day, and is read through the renames that came after it.
 */
export interface RenamesState {
  /** In order, from key 0. */
  renames: Table<number, Rename>;
}

export function lastRename(state: RenamesState): Rename | undefined {
  return state.renames.get(state.renames.size - 1);
}

function applyRename(reference: Reference, rename: Rename): Reference {
  if (reference.kind === 'mode' && rename.kind === 'equipment' && reference.scope === rename.name) {
    return { ...reference, scope: rename.to };
  }
  const meant = reference.kind === rename.kind && reference.name === rename.name && reference.scope === rename.scope;
  return meant ? { ...reference, name: rename.to } : reference;
}

const unchanged: Renamer = (reference) => reference.name;

/** Turns names as they were at a version into names as they are now. */
export function renamerSince(state: RenamesState, version: number): Renamer {
  const later: Rename[] = [];
  for (let index = state.renames.size - 1; index >= 0; index--) {
    const rename = state.renames.get(index);
    if (!rename || rename.version <= version) break;
    later.push(rename);
  }
  if (later.length === 0) return unchanged;
  const known = new Map<string, string>();
  return (reference) => {
    const key = referenceKey(reference);
    const name = known.get(key) ?? later.reduceRight(applyRename, reference).name;
    known.set(key, name);
    return name;
  };
}

/** Makes a function that gives something of a past version in today's names, and remembers its answers. */
export function inCurrentNames<Value extends object, Renamed = Value>(
  translate: (value: Value, rename: Renamer) => Renamed,
): (state: RenamesState, value: Value, version: number) => Value | Renamed {
  const answers = new WeakMap<Value, { upTo: Rename; renamed: Renamed }>();
  return (state, value, version) => {
    const upTo = lastRename(state);
    if (!upTo || upTo.version <= version) return value;
    const answer = answers.get(value);
    if (answer?.upTo === upTo) return answer.renamed;
    const renamed = translate(value, renamerSince(state, version));
    answers.set(value, { upTo, renamed });
    return renamed;
  };
}
