import type { Occurrence, Request, RequestDoc } from '#schema';
import { Booked, type Engine } from '../changes/booked.js';
import { checkNotFrozen } from '../changes/freeze.js';
import { instanceMap, rebind } from '../changes/instances.js';
import { withTodaysModels } from '../changes/move.js';
import { Recorder, type Terms } from '../changes/recorder.js';
import { bookingOf, markBroken } from '../changes/review.js';
import { dependentsOf } from '../changes/withdraw.js';
import { latest, refuseIfAny } from '../editing/conflicts.js';
import { checkIntegrity } from '../editing/integrity.js';
import { modelMeant } from '../elements/catalog.js';
import { nameOf, sameValue } from '../elements/element.js';
import { mapReferences, type Renamer } from '../elements/references.js';
import { sameStanding, standingOf } from '../history/difference.js';
import { demand } from '../members/members.js';
import { asPublished } from '../modes/versions.js';
import type { Stamp } from '../plan/event.js';
import type { Conflict } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';
import type { Transaction } from '../plan/transaction.js';
import { mergeModels } from '../push/push.js';
import { fieldsOfRequest, placementOf, renameOccurrence, requestDocOf } from '../requests/placements.js';
import { isClosed, isLive, lastChangeOf, recordOf, type RequestRecord, requestsInOrder } from '../requests/records.js';
import { submitRequest } from '../requests/submit.js';
import { requestOf, worldOf } from '../resolution/pinned.js';

export interface BranchMerge {
  id: string;
  branch: PlanState;
  /** The branch as it was when it was made or, if it has been merged before, at that time. */
  base: PlanState;
  /** The version of the target at that same time. */
  since: number;
  /** In a conflict take the branch's side, and have the engine find a place for what no longer fits. */
  force: boolean;
  maxQueuedPerTeam: number;
}

/** Brings a branch's changes into a plan, and refuses if there are conflicts. With `force`, it returns those it settled. */
export function mergeBranch(transaction: Transaction, engine: Engine, merge: BranchMerge): Conflict[] {
  demand(transaction, 'editPlan');
  const { id, branch, force } = merge;
  transaction.emit({ type: 'BranchMerged', data: { branch: id, version: branch.version, forced: force || undefined } });
  const conflicts = new Merger(transaction, engine, merge).run();
  if (transaction.events.length === 1) transaction.events.pop();
  return conflicts;
}

const ADVICE = 'Change one side to match the other, or force the merge to take the side of the branch.';

class Merger {
  private readonly conflicts: Conflict[] = [];
  private readonly state: PlanState;
  private readonly recorder: Recorder;
  private readonly translate: Renamer = (reference) => {
    const id = modelMeant(this.merge.branch, reference)?.root.id ?? '';
    const here = this.state.models.get(id);
    return here ? nameOf(here.root) : reference.name;
  };

  constructor(
    private readonly transaction: Transaction,
    private readonly engine: Engine,
    private readonly merge: BranchMerge,
  ) {
    this.state = transaction.state;
    this.recorder = new Recorder(transaction, 'merge', engine);
  }

  /** Requests leave before the models change, and arrive after, as each needs the models that it names. */
  run(): Conflict[] {
    const { transaction, state } = this;
    const { branch, base, since } = this.merge;
    const changed = [...requestsInOrder(branch)].filter((record) => this.takes(record));
    const present = changed.flatMap(({ id }) => state.requests.get(id) ?? []);
    for (const record of present) checkNotFrozen(transaction, record);
    const leaving = present.filter(({ status }) => status === 'scheduled').map(({ id }) => id);
    const followers = leaving.length === 0 ? [] : dependentsOf(state, leaving).map(({ id }) => id);
    for (const record of changed) if (record.status !== 'scheduled') this.takeOff(record);
    this.recorder.lift([...leaving, ...followers]);

    const models = [...branch.models.values()].map(({ root }) => asPublished(branch, root));
    this.conflicts.push(...mergeModels(transaction, models, { ...base, version: since }));
    this.refuseUnlessForced();
    checkIntegrity(transaction);

    const arriving = changed.filter(({ status }) => status === 'scheduled');
    if (arriving.length + followers.length > 0) this.putOn(arriving, followers);
    for (const record of changed) if (!state.requests.has(record.id) && !isClosed(record)) this.submit(record);
    this.refuseUnlessForced();
    if (state.brokenCount > 0) markBroken(transaction);
    return this.conflicts;
  }

  private refuseUnlessForced(): void {
    if (!this.merge.force) refuseIfAny(this.conflicts, ADVICE);
  }

  /** Whether the branch has something to say about a request. It notes a conflict if the target has too. */
  private takes(theirs: RequestRecord): boolean {
    const { branch, base } = this.merge;
    const [old, ours] = [base.requests.get(theirs.id), this.state.requests.get(theirs.id)];
    const renewed = theirs.status === 'scheduled' && old !== undefined && old.pinSet !== theirs.pinSet;
    if (old && !renewed && sameStanding([base, old], [branch, theirs])) return false;
    if (!ours) return true;
    if (!old && isClosed(theirs)) return false;
    if (sameStanding([this.state, ours], [branch, theirs])) return renewed;
    // Each side's scheduler decides what was waiting at the fork, and that is nobody's change.
    const wasWaiting = old?.status === 'queued';
    if (theirs.status === 'queued' || (wasWaiting && !theirs.closed && !theirs.decision?.cause)) return false;
    const untouched = wasWaiting
      ? !ours.closed && !ours.decision?.cause
      : old && sameStanding([base, old], [this.state, ours]);
    if (untouched) return true;
    this.conflicts.push({
      element: { kind: 'request', id: ours.id, name: ours.id },
      field: old ? 'placement' : 'id',
      yours: standingOf(branch, theirs),
      theirs: standingOf(this.state, ours),
      by: lastChangeOf(ours),
    });
    // Two requests that share nothing but an id cannot be made one, even by force.
    const same = old ?? sameValue(requestDocOf(this.state, ours), this.docOf(theirs));
    if (!same) refuseIfAny(this.conflicts.slice(-1), 'Withdraw it on the branch, and ask again under another id.');
    return true;
  }

  private takeOff({ id: request, status, decision }: RequestRecord): void {
    const ours = this.state.requests.get(request);
    if (!ours || isClosed(ours)) return;
    if (status === 'withdrawn' || status === 'cancelled') {
      const type = ours.status === 'queued' ? 'RequestCancelled' : 'RequestWithdrawn';
      this.transaction.emit({ type, data: { request } });
    } else if (ours.status === 'scheduled') {
      // A proof holds only for the timeline that it was made on.
      const note = { code: 'merged', message: `It was left out on the branch "${this.merge.id}".`, about: [] };
      const reasons = [note, ...(decision?.reasons ?? [])];
      this.recorder.settle({ request, status: 'undecided', reasons }, { given: true, handPins: undefined });
    }
  }

  /** The branch's order is one in which its placements are valid. What fits nowhere in it is dealt with last. */
  private putOn(arriving: readonly RequestRecord[], followers: readonly string[]): void {
    const { state, recorder } = this;
    const { branch } = this.merge;
    const booked = new Booked(state, this.engine);
    const names = new Map(
      [...worldOf(branch).events.keys()].map((name) => [this.translate({ kind: 'event', name }), name]),
    );
    const instances = instanceMap(worldOf(branch), worldOf(state), (name) => names.get(name) ?? name);
    const theirs = new Map(arriving.map((record) => [record.id, record]));
    const rank = (id: string): number => branch.requests.get(id)?.position ?? Number.MAX_SAFE_INTEGER;
    const misfits: string[] = [];

    for (const id of [...theirs.keys(), ...followers].sort((a, b) => rank(a) - rank(b))) {
      const record = theirs.get(id);
      if (record && !state.requests.has(id)) this.submit(record);
      const { request, terms } = this.termsOf(id, record);
      const placement = record
        ? rebind(renameOccurrence(placementOf(branch, record) as Occurrence, this.translate), instances)
        : bookingOf(state, recordOf(state, id)).placement;
      const frozen = record !== undefined && placement.start < (state.freeze?.until ?? -Infinity);
      const [fault] = frozen ? [{ message: 'the timeline is frozen there' }] : booked.keep({ request, placement });
      if (fault) {
        this.noteMisfit(id, fault.message);
        misfits.push(id);
      } else if (record) recorder.settle({ request: id, status: 'scheduled', placement }, { ...terms, given: true });
      else recorder.keep(id);
    }
    this.refuseUnlessForced();
    for (const id of misfits) {
      checkNotFrozen(this.transaction, recordOf(state, id));
      const { request, terms } = this.termsOf(id, theirs.get(id));
      recorder.settle(booked.place(request, terms.handPins), terms);
    }
  }

  /** A request takes the merged models if it took new ones on the branch, or was off the target's timeline. */
  private termsOf(id: string, theirs: RequestRecord | undefined): { request: Request; terms: Terms } {
    const ours = recordOf(this.state, id);
    const { handPins } = theirs ?? ours;
    if (!theirs || (isLive(ours) && theirs.pinSet === this.merge.base.requests.get(id)?.pinSet))
      return { request: requestOf(this.state, ours), terms: { handPins } };
    const { request, terms } = withTodaysModels(this.transaction, ours);
    return { request, terms: { ...terms, handPins } };
  }

  private noteMisfit(id: string, message: string): void {
    const by = this.conflicts.findLast(({ misfit }) => misfit)?.by ?? this.lastChange();
    this.conflicts.push({ element: { kind: 'request', id, name: id }, misfit: message, by });
  }

  private lastChange(): Stamp {
    const { requests, models } = this.transaction.before;
    const stamps = [...[...requests.values()].map(lastChangeOf), ...[...models.values()].map(({ changed }) => changed)];
    return latest(stamps) as Stamp;
  }

  private docOf(record: RequestRecord): RequestDoc {
    const fields = fieldsOfRequest(requestDocOf(this.merge.branch, record));
    return mapReferences({ kind: 'request', fields }, this.translate) as unknown as RequestDoc;
  }

  private submit(record: RequestRecord): void {
    const { id: plan, maxQueuedPerTeam } = this.merge;
    const { version, actor, at } = record.submitted;
    const origin = record.origin ?? { plan, version, actor, at };
    submitRequest(this.transaction, this.docOf(record), { team: record.team, origin, maxQueuedPerTeam });
  }
}
