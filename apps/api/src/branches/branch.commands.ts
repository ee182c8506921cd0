import { randomUUID } from 'node:crypto';
import { Inject } from '@nestjs/common';
import { CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { ArgsType, InputType } from '@nestjs/graphql';
import { type Actor, type Conflict, type Proposal, receiptOf } from '#domain';
import { Environment } from '../environment.js';
import { Refused } from '../graphql/errors.js';
import { Count, Flag, Id, Name, Nested, OPTIONAL, Typed, withoutNulls } from '../graphql/fields.js';
import { InstantScalar } from '../graphql/scalars.js';
import type { Principal } from '../identity/principal.js';
import { Applied } from '../plans/applied.js';
import { checkMayCreate } from '../plans/create-plan.js';
import { CommandArgs, PlanArgs, PlanCommand } from '../plans/plan-command.js';
import { Plans } from '../plans/plans.js';
import { actorOf, ProposalHandler } from '../workshop/proposal-handler.js';
import { Workshop } from '../workshop/workshop.js';

@InputType({ description: 'The header of the next planning period.' })
class NextPeriodInput {
  @Name('When it starts.') start!: string;
  @Name('When it ends.') end!: string;
  @Name('Its name, if not the same.', OPTIONAL) name?: string;
}

@ArgsType()
export class BranchArgs extends CommandArgs {
  @Id('The id of the new plan.') id!: string;
  @Count('Branch after the command that wrote this version. By default, the latest.', OPTIONAL) version?: number | null;
  @Typed(() => InstantScalar, 'Branch the plan as it was at this time.', OPTIONAL) at?: Date | null;
  @Nested(() => NextPeriodInput, 'Start another period, with the models and members but no requests.', OPTIONAL)
  nextPeriod?: NextPeriodInput | null;
}

@ArgsType()
export class MergePreviewArgs extends PlanArgs {
  @Id("The branch's id.") branch!: string;
}

@ArgsType()
export class MergeArgs extends CommandArgs {
  @Id("The branch's id.") branch!: string;
  @Count('The version of the branch to merge, such as the one that was previewed. By default, the latest.', OPTIONAL)
  branchVersion?: number | null;
  @Flag("In a conflict take the branch's side, and decide again what no longer fits.", { defaultValue: false })
  force!: boolean;
}

export class BranchPlan extends PlanCommand<BranchArgs> {}
export class MergeBranch extends PlanCommand<MergeArgs> {}

@CommandHandler(BranchPlan)
export class BranchPlanHandler implements ICommandHandler<BranchPlan> {
  constructor(
    private readonly plans: Plans,
    private readonly workshop: Workshop,
  ) {}

  async execute({ principal, args }: BranchPlan): Promise<Applied> {
    const { id, nextPeriod, reason, commandId = randomUUID(), ...asOf } = withoutNulls(args) as Given<BranchArgs>;
    checkMayCreate(principal, id);
    const parent = await this.plans.open(args.plan);
    await parent.aggregate.catchUp();
    const version = await parent.past.wholeVersion(asOf);
    const branching = {
      actor: actorOf(principal),
      commandId,
      reason,
      id,
      version,
      header: nextPeriod && { ...nextPeriod },
    };
    const made = !(await this.plans.exists(id)) && (await this.workshop.run('branch', parent.id, branching));

    const branch = await this.plans.open(id);
    await branch.aggregate.catchUp();
    const receipt = receiptOf(branch.state, { actor: principal.user, commandId });
    if (!receipt || branch.state.origin?.plan !== parent.id)
      throw new Refused({ kind: 'nameTaken', name: id, message: `There is already a plan with the id "${id}".` });
    const events = await branch.aggregate.read(receipt.first, receipt.last);
    return new Applied(branch, principal, { version: receipt.last, events, repeated: !made });
  }
}

type Given<Args> = { [Key in keyof Args]: Exclude<Args[Key], null> };

@CommandHandler(MergeBranch)
export class MergeBranchHandler extends ProposalHandler<MergeBranch> {
  @Inject(Environment) private readonly environment!: Environment;

  /** All of the branch comes along, so the caller must be able to read all of it. */
  async propose(
    actor: Actor,
    { plan, branch, branchVersion, force }: Pick<MergeArgs, 'plan' | 'branch' | 'branchVersion' | 'force'>,
    principal: Principal,
  ): Promise<Proposal & { conflicts: Conflict[]; branchVersion: number }> {
    const source = await this.plans.openFor(principal, branch, 'readEverything');
    await source.aggregate.catchUp();
    const version = await source.past.wholeVersion({ version: branchVersion ?? undefined });
    const maxQueuedPerTeam = this.environment.limits.queuedRequests;
    const merging = { actor, branch, branchVersion: version, force, maxQueuedPerTeam };
    return { ...(await this.workshop.run('merge', plan, merging)), branchVersion: version };
  }
}
