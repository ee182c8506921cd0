import { Inject } from '@nestjs/common';
import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { ArgsType } from '@nestjs/graphql';
import type { Transaction } from '#domain';
import { Environment } from '../environment.js';
import { Count, Id, OPTIONAL, Text } from '../graphql/fields.js';
import type { Principal } from '../identity/principal.js';
import { Applied } from './applied.js';
import type { OpenPlan } from './open-plan.js';
import { Plans } from './plans.js';

@ArgsType()
export class PlanArgs {
  @Id("The plan's id.") plan!: string;
}

@ArgsType()
export class CommandArgs extends PlanArgs {
  @Id(
    'An id of your choosing, such as a UUID. A command that is sent again with the same one takes effect once.',
    OPTIONAL,
  )
  commandId?: string | null;
  @Text('Why, for the history.', OPTIONAL) reason?: string | null;
}

@ArgsType()
export class EditArgs extends CommandArgs {
  @Count('The version of the plan that you were looking at. What others changed after it is never overwritten.')
  baseVersion!: number;
}

/** A command that changes one plan. */
export abstract class PlanCommand<Args extends CommandArgs = CommandArgs> extends Command<Applied> {
  constructor(
    readonly principal: Principal,
    readonly args: Args,
  ) {
    super();
  }
}

/** A handler need only say how its command is decided. Turns, retries and repeated ids are dealt with here. */
export abstract class PlanCommandHandler<Handled extends PlanCommand> implements ICommandHandler<PlanCommand> {
  @Inject(Plans) protected readonly plans!: Plans;
  @Inject(Environment) protected readonly environment!: Environment;

  /** Set this if `decide` reads no placement or decision. The command then never waits for a busy scheduler. */
  protected readonly ignoresDecisions: boolean = false;

  protected abstract decide(transaction: Transaction, args: Handled['args']): void;

  async execute({ principal, args }: Handled): Promise<Applied> {
    return this.commit(await this.plans.open(args.plan), principal, args);
  }

  protected async commit(plan: OpenPlan, actor: Principal, args: Handled['args']): Promise<Applied> {
    const order = {
      actor,
      commandId: args.commandId ?? undefined,
      reason: args.reason ?? undefined,
      ignoresDecisions: this.ignoresDecisions,
    };
    return new Applied(plan, actor, await plan.commit(order, (transaction) => this.decide(transaction, args)));
  }
}
