/** These run in the workshop. */
import {
  type Actor,
  type Conflict,
  emptyPlan,
  type Fields,
  mergeBranch,
  planStream,
  type Proposal,
  refuse,
  refuseAsInvalid,
  startBranch,
  startNextPeriod,
  Transaction,
} from '#domain';
import { PlanStates, type Recorded, VersionConflictError } from '#store';
import { type Bench, contextFor } from '../workshop/bench.js';

interface Branching {
  actor: Actor;
  commandId?: string;
  reason?: string;
  /** The id of the new plan. */
  id: string;
  /** The last event of a command. */
  version: number;
  /** Given for the next period. */
  header?: Fields;
}

/** Writes the new plan's stream whole or not at all. Returns false if there is one already. */
export async function branch(
  bench: Bench,
  { actor, commandId, reason, id, version, header }: Branching,
): Promise<boolean> {
  const parent = bench.store.stream(planStream(bench.plan));
  const head = (await parent.get(version)) as Recorded;
  const fork = { plan: bench.plan, version, hash: head.hash };
  const members = [...(await bench.latest()).members.values()];
  const source = await bench.states.at(version);
  const context = contextFor(actor, commandId);
  const transaction = new Transaction(header ? emptyPlan() : source, context);
  if (header) startNextPeriod(transaction, id, { fork, source, header, members });
  else startBranch(transaction, fork, members);

  const change = {
    actor: actor.user,
    at: context.at,
    commandId: context.commandId,
    reason,
    events: transaction.events,
  };
  const stream = bench.store.stream(planStream(id));
  try {
    await (header ? stream.append(0, [change]) : stream.appendFork(parent, head, change));
    return true;
  } catch (error) {
    if (error instanceof VersionConflictError) return false;
    throw error;
  }
}

interface Merging {
  actor: Actor;
  branch: string;
  branchVersion: number;
  force: boolean;
  maxQueuedPerTeam: number;
}

export async function merge(
  bench: Bench,
  { actor, branch: id, branchVersion, ...options }: Merging,
): Promise<Proposal & { conflicts: Conflict[] }> {
  const states = new PlanStates(bench.store, id);
  const branch = await states.at(branchVersion);
  const stream = bench.store.stream(planStream(bench.plan));
  const { origin } = branch;
  if (!origin || (await stream.get(origin.version))?.hash !== origin.hash)
    refuseAsInvalid(`Plan "${id}" is not a branch of plan "${bench.plan}".`);
  if (origin.nextPeriod) refuseAsInvalid(`Plan "${id}" is another period, which cannot be merged.`);

  const target = await bench.latest();
  const last = target.merges.get(id);
  if (last && last.version > branchVersion)
    refuse({ kind: 'outdated', message: `Version ${last.version} of "${id}" has been merged already.` });
  const base = await states.at(last?.version ?? origin.version);
  const since = last ? last.merged.version + ((await stream.get(last.merged.version))?.remaining ?? 0) : origin.version;
  let conflicts: Conflict[] = [];
  const proposal = bench.propose(target, actor, (transaction) => {
    conflicts = mergeBranch(transaction, bench.engine, { id, branch, base, since, ...options });
  });
  return { ...proposal, conflicts };
}
