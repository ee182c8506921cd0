import { Inject } from '@nestjs/common';
import type { ICommandHandler } from '@nestjs/cqrs';
import { type Actor, applyProposal, evolve, fork, type PlanState, type Proposal, receiptOf } from '#domain';
import { Refused } from '../graphql/errors.js';
import type { Principal } from '../identity/principal.js';
import { Applied } from '../plans/applied.js';
import type { OpenPlan } from '../plans/open-plan.js';
import type { PlanCommand } from '../plans/plan-command.js';
import { Plans } from '../plans/plans.js';
import { Workshop } from './workshop.js';

/** For how long a command is worked out again while others keep changing what it reads. */
const PATIENCE_MILLISECONDS = 30_000;

/** Handles a command that a worker decides. The plan is never locked meanwhile. */
export abstract class ProposalHandler<Handled extends PlanCommand> implements ICommandHandler<PlanCommand> {
  @Inject(Plans) protected readonly plans!: Plans;
  @Inject(Workshop) protected readonly workshop!: Workshop;

  protected abstract propose(actor: Actor, args: Handled['args'], principal: Principal): Promise<Proposal>;

  async execute({ principal, args }: Handled): Promise<Applied> {
    const plan = await this.plans.open(args.plan);
    const actor = actorOf(principal);
    const order = { actor, commandId: args.commandId ?? undefined, reason: args.reason ?? undefined };
    const isRepeat = async (): Promise<boolean> => {
      await plan.aggregate.catchUp();
      const { commandId } = order;
      return commandId !== undefined && receiptOf(plan.state, { actor: actor.user, commandId }) !== undefined;
    };
    // A repeat may find its own work done, and must be answered as the first was and not refused.
    const unlessRepeat = async (error: unknown): Promise<undefined> => {
      if (!(await isRepeat())) throw error;
    };
    for (const deadline = Date.now() + PATIENCE_MILLISECONDS; ;) {
      const proposal = (await isRepeat()) ? undefined : await this.propose(actor, args, principal).catch(unlessRepeat);
      await plan.aggregate.catchUp();
      try {
        const committed = await plan.commit(order, (transaction) => proposal && applyProposal(transaction, proposal));
        return new Applied(plan, principal, committed);
      } catch (error) {
        if (!(error instanceof Refused) || error.refusal.kind !== 'outdated' || Date.now() > deadline) throw error;
      }
    }
  }
}

/** As much of a caller as can be sent to another thread. */
export function actorOf({ user, admin }: Actor): Actor {
  return { user, admin };
}

/** The plan as a proposal found it, and as it would leave it. Neither changes afterwards. */
export async function outcomeOf(
  plan: OpenPlan,
  { user }: Actor,
  { readVersion, events }: Proposal,
): Promise<Record<'before' | 'after', PlanState>> {
  await plan.aggregate.catchUp();
  const before = await plan.past.stateAt(readVersion);
  const after = fork(before);
  const cause = { actor: user, at: new Date().toISOString(), commandId: 'preview' };
  for (const event of events) evolve(after, { ...event, ...cause, version: after.version + 1 });
  return { before, after };
}
