import type { PlanDocument, RequestDoc } from '#schema';
import { lastChangeIn, latest, mentionOf, refuseIfAny } from '../editing/conflicts.js';
import { withDefaultTeam } from '../editing/edits.js';
import { checkIntegrity } from '../editing/integrity.js';
import { addElement, editable, isFreeId, removeElement } from '../editing/operations.js';
import { headerOf, locate, referenceTo } from '../elements/catalog.js';
import { type Element, HEADER_ID, nameOf, sameValue, teamOf, withFields } from '../elements/element.js';
import { mapReferences, mapTreeReferences, referenceKey, type Renamer } from '../elements/references.js';
import { renamerSince } from '../elements/renames.js';
import { demand } from '../members/members.js';
import { emitPublished, isUnpublished } from '../modes/publish.js';
import { asPublished, versionsOf } from '../modes/versions.js';
import { createPlan } from '../plan/create.js';
import type { Conflict } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';
import type { Transaction } from '../plan/transaction.js';
import { fieldsOfRequest, requestDocOf } from '../requests/placements.js';
import { submitRequest } from '../requests/submit.js';
import { accessTo } from '../requests/views.js';
import { align, alignFields, renameAll } from './align.js';
import { lineUp, Merge, type Sides } from './merge.js';
import { overwrittenEdits } from './overwrites.js';
import { type PushReading, refuseNewFaults } from './read.js';
import { headerIn, modelsIn } from './sections.js';

export interface Push extends Pick<PushReading, 'document' | 'faults'> {
  plan: string;
  files: string[];
  /** The plan as it was when the document was pulled, if it was. */
  base?: PlanState;
  /** Make the plan what the document says, whoever changed it meanwhile. */
  force?: boolean;
  maxQueuedPerTeam: number;
}

/** Turns a document into the edits, publications and requests that it amounts to. If there are none, it emits nothing. */
export function pushDocument(transaction: Transaction, push: Push): void {
  const { document, files, force } = push;
  const base = force ? undefined : push.base;
  transaction.emit({ type: 'DocumentPushed', data: { files, baseVersion: base?.version, forced: force || undefined } });
  if (transaction.before.version === 0) createPlan(transaction, push.plan, headerIn(document).fields);
  demand(transaction, 'edit');
  refuseNewFaults(push.faults, transaction.viewer.of(base ?? transaction.before));

  const pusher = new Pusher(transaction, base);
  pusher.alignModels([headerIn(document), ...modelsIn(document)]);
  if (!force) {
    const conflicts = [...pusher.conflicts, ...(base ? [] : overwrittenEdits(transaction))];
    refuseIfAny(conflicts, 'Pull the plan and make your changes there, or force the push to overwrite theirs.');
  }
  checkIntegrity(transaction);
  for (const request of document.requests) {
    const known = transaction.before.requests.get(request.id);
    if (known && accessTo(transaction.viewer, known) === 'all') continue;
    submitRequest(transaction, pusher.inPlanNames(request), push);
  }
  if (transaction.events.length === 1) transaction.events.pop();
}

/** The ids of the requests that a document spells otherwise than they were submitted. A push leaves these alone. */
export function changedRequests(state: PlanState, { requests }: PlanDocument): string[] {
  const essence = ({ kind, model, window, priority }: RequestDoc): object => ({ kind, model, window, priority });
  const differs = (doc: RequestDoc, record = state.requests.get(doc.id)): boolean =>
    record !== undefined &&
    ![record.doc, requestDocOf(state, record)].some((known) => sameValue(essence(known), essence(doc)));
  return requests.filter((doc) => differs(doc)).map(({ id }) => id);
}

/** Merges in what has changed in some models since a base. In a conflict it takes their side, and says so. */
export function mergeModels(transaction: Transaction, models: Element[], base: PlanState): Conflict[] {
  const pusher = new Pusher(transaction, base);
  pusher.alignModels(models);
  return pusher.conflicts;
}

class Pusher {
  private readonly merge: Merge;
  private readonly claimed = new Set<string>();
  /** For each name in the document, the id of the model or mode that it means. */
  private readonly meant = new Map<string, string>();

  constructor(
    private readonly transaction: Transaction,
    private readonly base: PlanState | undefined,
  ) {
    this.merge = new Merge(transaction.state, (id) => this.claimId(id));
  }

  get conflicts(): Conflict[] {
    return this.merge.conflicts;
  }

  /** Names are settled first, so that the contents of all three sides can be compared in the same names. */
  alignModels(written: Element[]): void {
    const { transaction } = this;
    const current = this.modelsIn(transaction.state);
    const models = lineUp(this.base ? this.modelsIn(this.base) : current, current, written);
    this.drop(models);
    const kept = models.filter((sides) => sides.written);
    this.settleNames(kept);
    for (const sides of kept) if (sides.current?.kind === 'equipment') this.settleModeNames(sides);

    const [fromBase, fromDocument] = [this.renamerSinceBase(), this.renamer()];
    for (const sides of kept) {
      const now = sides.current && transaction.state.models.get(sides.current.id)?.root;
      const published = now && asPublished(transaction.state, now);
      const target = this.merge.element({
        base: sides.base && mapTreeReferences(sides.base, fromBase),
        current: published,
        written: sides.written && this.completed(mapTreeReferences(sides.written, fromDocument), now),
      });
      if (target && !sameValue(target, published)) this.alignModel(target, now, published);
    }
  }

  inPlanNames(request: RequestDoc): RequestDoc {
    return mapReferences(
      { kind: 'request', fields: fieldsOfRequest(request) },
      this.renamer(),
    ) as unknown as RequestDoc;
  }

  private claimId(written: string): string {
    const id =
      written && !this.claimed.has(written) && isFreeId(this.transaction, written) ? written : this.transaction.newId();
    this.claimed.add(id);
    return id;
  }

  /** What a pull would have given this person. */
  private modelsIn(state: PlanState): Element[] {
    const viewer = this.transaction.viewer.of(state);
    return [...state.models.values()]
      .filter(({ root }) => root.kind === 'equipment' || viewer.seesInside(root))
      .map(({ root }) => asPublished(state, root));
  }

  private renamerSinceBase(): Renamer {
    return renamerSince(this.transaction.state, (this.base ?? this.transaction.before).version);
  }

  private renamer(): Renamer {
    return (reference) => {
      const id = this.meant.get(referenceKey(reference));
      const found = id === undefined ? undefined : locate(this.transaction.state, id);
      return found ? nameOf(found.element) : reference.name;
    };
  }

  private settleNames(siblings: Sides[], equipment?: Element): void {
    const names = new Map<string, string>();
    for (const { base, current, written } of siblings) {
      if (!current || !written || current.kind === 'plan') continue;
      this.meant.set(referenceKey(referenceTo(written, equipment)), current.id);
      // If both sides renamed it, merging its fields finds the conflict.
      const renamed = base && nameOf(written) !== nameOf(base) && nameOf(current) === nameOf(base);
      if (renamed) names.set(current.id, nameOf(written));
    }
    renameAll(this.transaction, names);
  }

  private settleModeNames({ base, current, written }: Sides): void {
    const modes = lineUp(base?.children ?? [], current?.children ?? [], written?.children ?? []);
    this.drop(modes);
    this.settleNames(modes, written);
  }

  /** Removes what the document no longer has, unless it is new since the base or not this person's to remove. */
  private drop(siblings: Sides[]): void {
    const { transaction } = this;
    const [fromBase, fromStart] = [
      this.renamerSinceBase(),
      renamerSince(transaction.state, transaction.before.version),
    ];
    for (const { base, current, written } of siblings) {
      if (written || !base || !current || !transaction.viewer.mayEdit(current)) continue;
      const known = this.conflicts.length;
      this.merge.element({ base: mapTreeReferences(base, fromBase), current: mapTreeReferences(current, fromStart) });
      if (this.conflicts.length === known) this.guardDrafts(current);
      removeElement(transaction, current.id);
    }
  }

  /** The sides of a merge have published modes, so they do not show work on the drafts that would go with them. */
  private guardDrafts({ id, kind }: Element): void {
    const { base } = this;
    const { before } = this.transaction;
    const drafted = kind === 'equipment' || kind === 'mode' ? locate(before, id)?.element : undefined;
    const drafts = kind === 'mode' ? [drafted] : (drafted?.children ?? []);
    for (const draft of drafts) {
      if (!base || !draft || !isUnpublished(before, draft)) continue;
      const by = lastChangeIn(before, draft, ({ version }) => version > base.version);
      if (by) this.conflicts.push({ element: mentionOf(draft), by });
    }
  }

  /** Fills in what a document by this person leaves unsaid. */
  private completed(written: Element, current: Element | undefined): Element {
    if (this.transaction.viewer.may('editPlan')) return written;
    if (!current) return withDefaultTeam(this.transaction, written);
    const kept =
      written.id === HEADER_ID
        ? { document: headerOf(this.transaction.state).fields.document }
        : { team: teamOf(written) ?? teamOf(current) };
    return { ...written, fields: withFields(written.fields, kept) };
  }

  private alignModel(target: Element, now: Element | undefined, published: Element | undefined): void {
    const { transaction } = this;
    if (now) editable(transaction, now.id);
    if (!now) addElement(transaction, target);
    else if (target.kind === 'equipment') alignFields(transaction, target);
    else align(transaction, target);
    if (target.kind !== 'equipment') return;
    for (const mode of target.children) {
      if (published?.children.some((same) => sameValue(same, mode))) continue;
      emitPublished(transaction, target.id, now ? this.alignDraft(now, mode) : mode.id, 'Pushed in a document.');
    }
  }

  /** A document holds published modes. It reaches one through its draft, which may hold work of its own. */
  private alignDraft(equipment: Element, mode: Element): string {
    const { transaction } = this;
    const draft =
      equipment.children.find(({ id }) => id === mode.id) ??
      equipment.children.find((other) => nameOf(other) === nameOf(mode));
    if (!draft) {
      addElement(transaction, mode, { parent: equipment.id });
      return mode.id;
    }
    const target =
      new Merge(transaction.state, () => transaction.newId()).element({ base: draft, current: draft, written: mode }) ??
      mode;
    if (isUnpublished(transaction.state, draft)) {
      const edited = sameValue(target, draft) ? undefined : lastChangeIn(transaction.state, draft);
      const by = latest([edited, versionsOf(transaction.state, draft.id).at(-1)?.retired]);
      if (by) this.conflicts.push({ element: mentionOf(draft), by });
    }
    align(transaction, target);
    return draft.id;
  }
}
