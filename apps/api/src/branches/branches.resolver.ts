import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { Args, Mutation, ObjectType, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { Conflict, Stamp } from '#domain';
import { Allow } from '../access/allow.js';
import { Caller } from '../graphql/context.js';
import { ConflictType, resultUnion, StampType } from '../graphql/failures.js';
import { Count, Flag, Id, LIST, Typed } from '../graphql/fields.js';
import { DifferenceView } from '../history/difference.view.js';
import type { Principal } from '../identity/principal.js';
import { Costs } from '../limits/operation-size.js';
import { Applied } from '../plans/applied.js';
import { ListPlans } from '../plans/plan.queries.js';
import { PlanView } from '../plans/plan.view.js';
import { Plans } from '../plans/plans.js';
import { actorOf, outcomeOf } from '../workshop/proposal-handler.js';
import {
  BranchArgs,
  BranchPlan,
  MergeArgs,
  MergeBranch,
  MergeBranchHandler,
  MergePreviewArgs,
} from './branch.commands.js';

const BranchResult = resultUnion('BranchResult', Applied, 'nameTaken', 'limit');
const MergeResult = resultUnion(
  'MergeResult',
  Applied,
  'conflict',
  'inUse',
  'nameTaken',
  'frozen',
  'limit',
  'outdated',
);

@ObjectType({ description: 'Where a branch came from.' })
class Origin {
  @Id("The parent's id.") plan!: string;
  @Count('The version of the parent. Up to it, a what-if branch has the very same events.') version!: number;
  @Flag('Whether it starts another period, and so cannot be merged.', { defaultValue: false }) nextPeriod?: boolean;
  @Typed(() => StampType, 'Who branched it, and when.') branched!: Stamp;
}

@ObjectType({ description: 'What a merge would do. Nothing has been recorded.' })
class MergePreview {
  @Count('The version of the branch: the `branchVersion` to merge with.') branchVersion!: number;
  @Typed(() => ConflictType, 'With any of these the merge needs `force`. `yours` is the branch.', LIST)
  conflicts!: Conflict[];
  @Typed(() => DifferenceView, 'How the plan would change, with the conflicts forced.') difference!: DifferenceView;
}

@Resolver(() => PlanView)
export class BranchesResolver {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    private readonly plans: Plans,
    private readonly merger: MergeBranchHandler,
  ) {}

  @Allow('editPlan')
  @Costs({ cost: 100_000 })
  @Mutation(() => BranchResult, {
    description:
      "Makes a new plan from this one at any version, with today's members. The answer is about the new plan.",
  })
  branchPlan(@Caller() principal: Principal, @Args() args: BranchArgs): Promise<Applied> {
    return this.commands.execute(new BranchPlan(principal, args));
  }

  @Allow('editPlan')
  @Costs({ cost: 100_000 })
  @Query(() => MergePreview, { description: 'What `mergeBranch` would do, and the conflicts.' })
  async mergePreview(@Caller() principal: Principal, @Args() args: MergePreviewArgs): Promise<MergePreview> {
    const plan = await this.plans.open(args.plan);
    const proposal = await this.merger.propose(actorOf(principal), { ...args, force: true }, principal);
    const { before, after } = await outcomeOf(plan, principal, proposal);
    const viewer = plan.viewer(principal);
    const { branchVersion, conflicts } = proposal;
    return { branchVersion, conflicts, difference: new DifferenceView(viewer.of(before), viewer.of(after)) };
  }

  @Allow('editPlan')
  @Costs({ cost: 100_000 })
  @Mutation(() => MergeResult, {
    description: "Brings a branch's changes into the plan, whole or not at all, checked against the plan as it is now.",
  })
  mergeBranch(@Caller() principal: Principal, @Args() args: MergeArgs): Promise<Applied> {
    return this.commands.execute(new MergeBranch(principal, args));
  }

  @ResolveField(() => Origin, { nullable: true, description: 'The plan that it was branched from, if any.' })
  origin(@Parent() { state }: PlanView): Origin | undefined {
    return state.origin;
  }

  @Costs({ cost: 1000, entries: 10 })
  @ResolveField(() => [PlanView], { description: 'Its branches that you are a member of, as they are now.' })
  branches(@Caller() principal: Principal, @Parent() { id }: PlanView): Promise<PlanView[]> {
    return this.queries.execute(new ListPlans(principal, id));
  }
}
