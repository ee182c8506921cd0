import {
  adoptTimeline,
  type PlanState,
  planStream,
  receiptOf,
  refuse,
  type Run,
  startBranch,
  Transaction,
} from '#domain';
import { ENGINE_VERSION } from '#satrn';
import type { Result } from '#schema';
import {
  backOff,
  type EventStore,
  PlanStates,
  type Recorded,
  StoreUnavailableError,
  VersionConflictError,
} from '#store';

/** Waits out an outage of the store, so that a long search is not lost to a short one. */
export async function patiently<Value>(attempt: () => Promise<Value>): Promise<Value> {
  for (let failures = 0; ; await backOff(failures++)) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof StoreUnavailableError)) throw error;
    }
  }
}

export function latest(store: EventStore, plan: string): Promise<PlanState> {
  return new PlanStates(store, plan).current();
}

export async function hasLanded(store: EventStore, { id, branch, requested }: Run): Promise<boolean> {
  return receiptOf(await latest(store, branch), { actor: requested.actor, commandId: id }) !== undefined;
}

/** Makes the branch with the results on it, whole or not at all, by the rights that whoever asked has now. */
export async function land(store: EventStore, run: Run, source: PlanState, results: readonly Result[]): Promise<void> {
  const parent = store.stream(planStream(run.plan));
  const head = (await parent.get(source.version)) as Recorded;
  const { members } = await latest(store, run.plan);
  const { actor, reason } = run.requested;
  const cause = { at: new Date().toISOString(), commandId: run.id };
  const newId = (): string => crypto.randomUUID().replaceAll('-', '');
  const transaction = new Transaction(source, { ...cause, actor: { user: actor, admin: run.admin }, newId });
  startBranch(transaction, { plan: run.plan, version: head.version, hash: head.hash }, [...members.values()]);
  adoptTimeline(transaction, results, ENGINE_VERSION);
  try {
    await store
      .stream(planStream(run.branch))
      .appendFork(parent, head, { ...cause, actor, reason, events: transaction.events });
  } catch (error) {
    if (!(error instanceof VersionConflictError)) throw error;
    if (await hasLanded(store, run)) return;
    refuse({ kind: 'nameTaken', name: run.branch, message: `The plan id "${run.branch}" was taken meanwhile.` });
  }
}
