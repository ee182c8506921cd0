/** These run in the workshop. */
import {
  type Actor,
  findBroken,
  type HandPin,
  type NewEvent,
  pinTask,
  type Proposal,
  rebindTimeline,
  repairTimeline,
  rescheduleRequest,
  Transaction,
  withdrawRequest,
  worldOf,
} from '#domain';
import type { Reason } from '#schema';
import { type Bench, contextFor } from '../workshop/bench.js';

interface Change {
  actor: Actor;
  cascade: boolean;
}

export async function withdraw(
  bench: Bench,
  { actor, request, cascade }: Change & { request: string },
): Promise<Proposal> {
  return bench.propose(await bench.latest(), actor, (transaction) => withdrawRequest(transaction, request, cascade));
}

export async function reschedule(
  bench: Bench,
  { actor, request, cascade }: Change & { request: string },
): Promise<Proposal> {
  return bench.propose(await bench.latest(), actor, (transaction) =>
    rescheduleRequest(transaction, bench.engine, request, cascade),
  );
}

export async function pin(bench: Bench, { actor, cascade, ...given }: Change & HandPin): Promise<Proposal> {
  return bench.propose(await bench.latest(), actor, (transaction) =>
    pinTask(transaction, bench.engine, given, cascade),
  );
}

/** A repair mostly follows its preview, and need not be searched for twice. */
const lastRepairs = new WeakMap<Bench, { key: string; proposal: Proposal }>();

export async function repair(bench: Bench, input: { actor: Actor; baseVersion?: number }): Promise<Proposal> {
  const state = await bench.latest();
  const { actor, baseVersion = state.version } = input;
  const key = JSON.stringify([actor, baseVersion, state.version]);
  const last = lastRepairs.get(bench);
  if (last?.key === key) return last.proposal;
  const proposal = bench.propose(state, actor, (transaction) => repairTimeline(transaction, bench.engine, baseVersion));
  lastRepairs.set(bench, { key, proposal });
  return proposal;
}

/** What some edits would break, as of a version. */
export interface Survey {
  version: number;
  broken: Map<string, Reason[]>;
}

export async function survey(bench: Bench, { actor, edits }: { actor: Actor; edits: NewEvent[] }): Promise<Survey> {
  const state = await bench.latest();
  const { version } = state;
  const transaction = new Transaction(state, contextFor(actor));
  for (const edit of edits) transaction.emit(edit);
  rebindTimeline(transaction, { world: worldOf(state), version });
  return { version, broken: findBroken(transaction.state) };
}
