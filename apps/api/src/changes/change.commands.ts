import { CommandHandler } from '@nestjs/cqrs';
import { ArgsType, Int } from '@nestjs/graphql';
import { Min } from 'class-validator';
import { type Actor, cancelRequest, freezeTimeline, type Proposal, type Transaction, unpinRequest } from '#domain';
import { Count, Flag, Id, OPTIONAL, OPTIONAL_LIST, Typed } from '../graphql/fields.js';
import { InstantScalar, secondsOf } from '../graphql/scalars.js';
import { CommandArgs, PlanCommand, PlanCommandHandler } from '../plans/plan-command.js';
import { ProposalHandler } from '../workshop/proposal-handler.js';

@ArgsType()
export class RequestArgs extends CommandArgs {
  @Id("The request's id.") request!: string;
}

@ArgsType()
export class WithdrawArgs extends RequestArgs {
  @Flag('Also withdraw the requests that rely on it.', { defaultValue: false }) cascade!: boolean;
}

const MOVES_OTHERS = 'Also move the requests that rely on it, if they cannot stay where they are.';

@ArgsType()
export class RescheduleArgs extends RequestArgs {
  @Flag(MOVES_OTHERS, { defaultValue: false }) cascade!: boolean;
}

@ArgsType()
export class PinArgs extends CommandArgs {
  @Id('The id that a task or a performance has, or would have.') task!: string;
  @Typed(() => InstantScalar, 'When it must start.', OPTIONAL) start?: Date | null;
  @Typed(() => InstantScalar, 'When it must end.', OPTIONAL) end?: Date | null;
  @Typed(
    () => Int,
    "The options that it must take, as in a task's `choices`. A shorter list leaves the rest open.",
    OPTIONAL_LIST,
    Min(0, { each: true }),
  )
  choices?: number[] | null;
  @Flag(MOVES_OTHERS, { defaultValue: false }) cascade!: boolean;
}

@ArgsType()
export class FreezeArgs extends CommandArgs {
  @Typed(() => InstantScalar, 'Nothing that starts before this can be added, moved or withdrawn.') until!: Date;
}

@ArgsType()
export class RepairArgs extends CommandArgs {
  @Count('The `version` of the preview.') baseVersion!: number;
}

export class WithdrawRequest extends PlanCommand<WithdrawArgs> {}
export class CancelRequest extends PlanCommand<RequestArgs> {}
export class RescheduleRequest extends PlanCommand<RescheduleArgs> {}
export class PinTask extends PlanCommand<PinArgs> {}
export class UnpinRequest extends PlanCommand<RequestArgs> {}
export class FreezeTimeline extends PlanCommand<CommandArgs & Partial<FreezeArgs>> {}
export class RepairTimeline extends PlanCommand<RepairArgs> {}

@CommandHandler(WithdrawRequest)
class WithdrawRequestHandler extends ProposalHandler<WithdrawRequest> {
  protected propose(actor: Actor, { plan, request, cascade }: WithdrawArgs): Promise<Proposal> {
    return this.workshop.run('withdraw', plan, { actor, request, cascade });
  }
}

@CommandHandler(CancelRequest)
class CancelRequestHandler extends PlanCommandHandler<CancelRequest> {
  protected decide(transaction: Transaction, { request }: RequestArgs): void {
    cancelRequest(transaction, request);
  }
}

@CommandHandler(RescheduleRequest)
class RescheduleRequestHandler extends ProposalHandler<RescheduleRequest> {
  protected propose(actor: Actor, { plan, request, cascade }: RescheduleArgs): Promise<Proposal> {
    return this.workshop.run('reschedule', plan, { actor, request, cascade });
  }
}

@CommandHandler(PinTask)
class PinTaskHandler extends ProposalHandler<PinTask> {
  protected propose(actor: Actor, { plan, task, choices, cascade, ...times }: PinArgs): Promise<Proposal> {
    const [start, end] = [times.start, times.end].map((time) => (time ? secondsOf(time) : undefined));
    return this.workshop.run('pin', plan, { actor, task, start, end, choices: choices ?? undefined, cascade });
  }
}

@CommandHandler(UnpinRequest)
class UnpinRequestHandler extends PlanCommandHandler<UnpinRequest> {
  protected decide(transaction: Transaction, { request }: RequestArgs): void {
    unpinRequest(transaction, request);
  }
}

@CommandHandler(FreezeTimeline)
class FreezeTimelineHandler extends PlanCommandHandler<FreezeTimeline> {
  protected override readonly ignoresDecisions = true;

  protected decide(transaction: Transaction, { until }: Partial<FreezeArgs>): void {
    freezeTimeline(transaction, until && secondsOf(until));
  }
}

@CommandHandler(RepairTimeline)
class RepairTimelineHandler extends ProposalHandler<RepairTimeline> {
  protected propose(actor: Actor, { plan, baseVersion }: RepairArgs): Promise<Proposal> {
    return this.workshop.run('repair', plan, { actor, baseVersion });
  }
}

export const CHANGE_HANDLERS = [
  WithdrawRequestHandler,
  CancelRequestHandler,
  RescheduleRequestHandler,
  PinTaskHandler,
  UnpinRequestHandler,
  FreezeTimelineHandler,
  RepairTimelineHandler,
];
