import { CommandBus } from '@nestjs/cqrs';
import { Args, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { scheduledRequests } from '#domain';
import { Allow } from '../access/allow.js';
import { Caller } from '../graphql/context.js';
import { resultUnion } from '../graphql/failures.js';
import { Count, LIST, Typed } from '../graphql/fields.js';
import { DifferenceView } from '../history/difference.view.js';
import type { Principal } from '../identity/principal.js';
import { Costs } from '../limits/operation-size.js';
import { Applied } from '../plans/applied.js';
import { CommandArgs, PlanArgs } from '../plans/plan-command.js';
import { Plans } from '../plans/plans.js';
import { RequestView } from '../requests/request.view.js';
import { actorOf, outcomeOf } from '../workshop/proposal-handler.js';
import { Workshop } from '../workshop/workshop.js';
import {
  CancelRequest,
  FreezeArgs,
  FreezeTimeline,
  PinArgs,
  PinTask,
  RepairArgs,
  RepairTimeline,
  RequestArgs,
  RescheduleArgs,
  RescheduleRequest,
  UnpinRequest,
  WithdrawArgs,
  WithdrawRequest,
} from './change.commands.js';

const WithdrawResult = resultUnion('WithdrawResult', Applied, 'inUse', 'frozen', 'outdated');
const MoveResult = resultUnion('MoveResult', Applied, 'unplaced', 'inUse', 'frozen', 'outdated');
const RepairResult = resultUnion('RepairResult', Applied, 'outdated');
const TimelineChangeResult = resultUnion('TimelineChangeResult', Applied);

@ObjectType({ description: 'What a repair would do. Nothing has been recorded.' })
class RepairPreview {
  @Count('The version that it was worked out at: the `baseVersion` to repair with.') version!: number;
  @Typed(() => DifferenceView, 'The requests that it would move, drop or mend.') difference!: DifferenceView;
  @Typed(() => RequestView, 'Those that would stay broken, as they are frozen or pinned.', LIST) left!: RequestView[];
}

@Resolver()
export class ChangesResolver {
  constructor(
    private readonly commands: CommandBus,
    private readonly plans: Plans,
    private readonly workshop: Workshop,
  ) {}

  @Allow('request')
  @Costs({ cost: 10_000 })
  @Mutation(() => WithdrawResult, {
    description: 'Takes a request back, and off the timeline. If others rely on it, it names them or takes them too.',
  })
  withdrawRequest(@Caller() principal: Principal, @Args() args: WithdrawArgs): Promise<Applied> {
    return this.commands.execute(new WithdrawRequest(principal, args));
  }

  @Allow('request')
  @Mutation(() => TimelineChangeResult, { description: 'Takes a request out of the queue before it is decided.' })
  cancelRequest(@Caller() principal: Principal, @Args() args: RequestArgs): Promise<Applied> {
    return this.commands.execute(new CancelRequest(principal, args));
  }

  @Allow('request')
  @Costs({ cost: 100_000 })
  @Mutation(() => MoveResult, {
    description: "Decides a request again with today's models. If it then has no place, the old one stays.",
  })
  rescheduleRequest(@Caller() principal: Principal, @Args() args: RescheduleArgs): Promise<Applied> {
    return this.commands.execute(new RescheduleRequest(principal, args));
  }

  @Allow('request')
  @Costs({ cost: 100_000 })
  @Mutation(() => MoveResult, {
    description: "Fixes a task's time or options by hand, and fits the rest of its request around all its pins.",
  })
  pinTask(@Caller() principal: Principal, @Args() args: PinArgs): Promise<Applied> {
    return this.commands.execute(new PinTask(principal, args));
  }

  @Allow('request')
  @Mutation(() => TimelineChangeResult, { description: "Drops a request's hand pins. It stays where it is." })
  unpinRequest(@Caller() principal: Principal, @Args() args: RequestArgs): Promise<Applied> {
    return this.commands.execute(new UnpinRequest(principal, args));
  }

  @Allow('editPlan')
  @Mutation(() => TimelineChangeResult, {
    description: 'Freezes the timeline up to an instant, in place of any other.',
  })
  freezeTimeline(@Caller() principal: Principal, @Args() args: FreezeArgs): Promise<Applied> {
    return this.commands.execute(new FreezeTimeline(principal, args));
  }

  @Allow('editPlan')
  @Mutation(() => TimelineChangeResult, { description: 'Lifts the freeze.' })
  unfreezeTimeline(@Caller() principal: Principal, @Args() args: CommandArgs): Promise<Applied> {
    return this.commands.execute(new FreezeTimeline(principal, args));
  }

  @Allow('editPlan')
  @Costs({ cost: 100_000 })
  @Query(() => RepairPreview, { description: 'What `repairTimeline` would do.' })
  async repairPreview(@Caller() principal: Principal, @Args() args: PlanArgs): Promise<RepairPreview> {
    const plan = await this.plans.open(args.plan);
    const proposal = await this.workshop.run('repair', plan.id, { actor: actorOf(principal) });
    const { before, after } = await outcomeOf(plan, principal, proposal);
    const viewer = plan.viewer(principal).of(after);
    return {
      version: proposal.readVersion,
      difference: new DifferenceView(viewer.of(before), viewer),
      left: scheduledRequests(after).flatMap((record) => (record.broken ? new RequestView(record, viewer) : [])),
    };
  }

  @Allow('editPlan')
  @Costs({ cost: 100_000 })
  @Mutation(() => RepairResult, {
    description: 'Makes the repair that was previewed, whole, unless the world or the timeline has changed since.',
  })
  repairTimeline(@Caller() principal: Principal, @Args() args: RepairArgs): Promise<Applied> {
    return this.commands.execute(new RepairTimeline(principal, args));
  }
}
