/** These run in the workshop. */
import {
  type Actor,
  type HandPin,
  pinTask,
  type Proposal,
  repairTimeline,
  rescheduleRequest,
  withdrawRequest,
} from '#domain';
import type { Bench } from '../workshop/bench.js';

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

export async function repair(
  bench: Bench,
  { actor, baseVersion }: { actor: Actor; baseVersion?: number },
): Promise<Proposal> {
  const state = await bench.latest();
  return bench.propose(state, actor, (transaction) =>
    repairTimeline(transaction, bench.engine, baseVersion ?? state.version),
  );
}
