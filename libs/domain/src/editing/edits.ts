import { authorOf, type Located, scenarioOf } from '../elements/catalog.js';
import { modelOf } from '../elements/disclosure.js';
import {
  type Element,
  type ElementKind,
  type Fields,
  HEADER_ID,
  isModelKind,
  mapTree,
  nextSibling,
  sameValue,
  teamOf,
  withFields,
} from '../elements/element.js';
import { mapReferences, type Renamer } from '../elements/references.js';
import { renamerSince } from '../elements/renames.js';
import { demand } from '../members/members.js';
import { REMEMBERED_COMMANDS } from '../plan/commands.js';
import type { Stamp } from '../plan/event.js';
import { type Conflict, describe, refuse, refuseAsInvalid } from '../plan/refusal.js';
import type { Transaction } from '../plan/transaction.js';
import { lastChangeIn, mentionOf, refuseIfAny } from './conflicts.js';
import { checkIntegrity } from './integrity.js';
import { addElement, changeElement, editable, moveElement, removeElement } from './operations.js';
import { normalized, strayFields } from './shapes.js';

/** `kind` is what the editor takes the element for; `model` stands for any kind of model. */
interface Target {
  id: string;
  kind: ElementKind | 'model';
}

export type Edit =
  /** Elements with the empty id are given one. */
  | { verb: 'add'; element: Element; parent?: string; before?: string }
  | ({ verb: 'copy'; name: string; team?: string; newId?: string } & Target)
  /** A field whose value is `undefined` is cleared. */
  | ({ verb: 'change'; fields: Fields } & Target)
  | ({ verb: 'move'; parent?: string; before?: string } & Target)
  | ({ verb: 'remove' } & Target);

/** Applies all the edits or none. `baseVersion` is the version that their author was looking at. */
export function applyEdits(transaction: Transaction, baseVersion: number, edits: readonly Edit[]): void {
  demand(transaction, 'edit');
  const editor = new Editor(transaction, baseVersion);
  for (const edit of edits) editor.apply(edit);
  checkIntegrity(transaction);
}

export function checkBaseVersion({ before }: Transaction, baseVersion: number): void {
  if (baseVersion > before.version)
    refuseAsInvalid(`The plan has no version ${baseVersion}: it is at ${before.version}.`);
  // An older edit might be the retry of a command whose id is no longer known.
  if (baseVersion < before.forgottenVersion) {
    const message = `Version ${baseVersion} is more than ${REMEMBERED_COMMANDS} commands old (limit: baseVersionAge). Read the plan again.`;
    refuse({ kind: 'limit', limit: 'baseVersionAge', max: REMEMBERED_COMMANDS, message });
  }
}

class Editor {
  /** The author wrote names as they were at the base version. */
  private readonly rename: Renamer;

  constructor(
    private readonly transaction: Transaction,
    private readonly baseVersion: number,
  ) {
    checkBaseVersion(transaction, baseVersion);
    this.rename = renamerSince(transaction.before, baseVersion);
  }

  apply(edit: Edit): void {
    switch (edit.verb) {
      case 'add':
        return this.add(edit.element, edit.parent, edit.before);
      case 'copy':
        return this.copy(edit);
      case 'change':
        return this.change(this.find(edit), normalized(edit.fields));
      case 'move':
        return this.move(this.find(edit), edit.parent, edit.before);
      case 'remove':
        return this.remove(edit);
    }
  }

  private readonly unseen = (stamp: Stamp | undefined): stamp is Stamp =>
    stamp !== undefined && stamp.version > this.baseVersion && stamp.version <= this.transaction.before.version;

  private removedMeanwhile(id: string): Conflict | undefined {
    const { state, viewer } = this.transaction;
    const place = state.places.get(id);
    const model = place && modelOf(viewer, place.model);
    if (!model || !viewer.mayEdit(model) || !this.unseen(place.removed)) return undefined;
    return { element: model.id === id ? mentionOf(model) : { id, kind: place.kind }, removed: true, by: place.removed };
  }

  private find({ id, kind }: Pick<Target, 'id'> & Partial<Target>): Located {
    const removal = this.removedMeanwhile(id);
    if (removal) refuseIfAny([removal]);
    const target = editable(this.transaction, id);
    const actual = target.element.kind;
    if (kind !== undefined && (kind === 'model' ? !isModelKind(actual) : actual !== kind)) {
      refuse({
        kind: 'notFound',
        message: `The id "${id}" is that of ${describe({ kind: actual })}, not of ${kind === 'model' ? 'a model' : describe({ kind })}.`,
      });
    }
    return target;
  }

  /** If the sibling to go before has just been removed, last is as good. */
  private sibling(id: string | undefined): string | undefined {
    return id !== undefined && this.removedMeanwhile(id) ? undefined : id;
  }

  private add(given: Element, parent: string | undefined, before: string | undefined): void {
    const holder = parent === undefined ? undefined : this.find({ id: parent });
    const element = mapTree(given, ({ id, kind, fields }) => ({
      id: id || this.transaction.newId(),
      fields: mapReferences(
        { kind, fields: withFields({}, normalized(fields)) },
        this.rename,
        holder && scenarioOf(holder),
      ),
    }));
    if (holder) addElement(this.transaction, element, { parent: holder.element.id, before: this.sibling(before) });
    else addElement(this.transaction, withDefaultTeam(this.transaction, element));
  }

  private copy({ id, name, team, newId }: Extract<Edit, { verb: 'copy' }>): void {
    const { state, viewer } = this.transaction;
    const source = id === HEADER_ID ? undefined : state.models.get(id)?.root;
    if (!source || !viewer.seesInside(source))
      refuse({ kind: 'notFound', message: `There is no model with the id "${id}" that you can copy.` });
    const copy = mapTree(source, () => ({ id: this.transaction.newId() }));
    const inherited = viewer.mayEdit(source) ? teamOf(source) : undefined;
    const fields = withFields(copy.fields, normalized({ name, team: team ?? inherited }));
    addElement(
      this.transaction,
      withDefaultTeam(this.transaction, { ...copy, id: newId ?? copy.id, fields }),
      undefined,
      id,
    );
  }

  private change(target: Located, given: Fields): void {
    const { element, parent, place } = target;
    const written = { kind: element.kind, fields: withFields(element.fields, given) };
    const renamed = mapReferences(written, this.rename, scenarioOf(target));
    // Fields that a new kind has no use for go with the old kind.
    const dropped = 'kind' in given ? strayFields(written, parent).filter((field) => !(field in given)) : [];
    const values: Fields = Object.fromEntries([
      ...Object.keys(given).map((field) => [field, renamed[field]] as const),
      ...dropped.map((field) => [field, undefined] as const),
    ]);
    refuseIfAny(
      Object.keys(values)
        .filter((field) => this.unseen(authorOf(place, field)) && !sameValue(values[field], element.fields[field]))
        .map((field) => ({
          element: mentionOf(element),
          field,
          yours: values[field],
          theirs: element.fields[field],
          by: authorOf(place, field),
        })),
    );
    changeElement(this.transaction, element.id, values);
  }

  private move({ element, parent, place }: Located, parentId: string | undefined, before: string | undefined): void {
    const to = {
      parent: this.find({ id: parentId ?? parent?.id ?? element.id }).element.id,
      before: this.sibling(before),
    };
    const now = parent && { parent: parent.id, before: nextSibling(parent, element.id) };
    if (this.unseen(place.moved) && !sameValue(to, now)) {
      const [yours, theirs] = [to, now].map((slot) => ({ parent: slot?.parent ?? null, before: slot?.before ?? null }));
      refuseIfAny([{ element: mentionOf(element), field: 'place', yours, theirs, by: place.moved }]);
    }
    moveElement(this.transaction, element.id, to);
  }

  private remove(target: Target): void {
    if (this.removedMeanwhile(target.id)) return;
    const { element } = this.find(target);
    const by = lastChangeIn(this.transaction.state, element, this.unseen);
    if (by) refuseIfAny([{ element: mentionOf(element), by }]);
    removeElement(this.transaction, element.id);
  }
}

/** A task expert's new model is their first team's, unless it names another. */
export function withDefaultTeam({ viewer }: Pick<Transaction, 'viewer'>, model: Element): Element {
  const needsTeam = (model.kind === 'activity' || model.kind === 'sequence') && teamOf(model) === undefined;
  if (!needsTeam || viewer.actsFor(undefined)) return model;
  return { ...model, fields: withFields(model.fields, { team: viewer.teams.at(0) }) };
}
