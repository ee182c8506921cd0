import { CommandHandler } from '@nestjs/cqrs';
import { ArgsType, InputType } from '@nestjs/graphql';
import { createPlan, type Transaction } from '#domain';
import { forbidden, invalid } from '../graphql/errors.js';
import { Name, Nested, OPTIONAL, Text, withoutNulls } from '../graphql/fields.js';
import type { Principal } from '../identity/principal.js';
import type { Applied } from './applied.js';
import { CommandArgs, PlanCommand, PlanCommandHandler } from './plan-command.js';
import { PLAN_ID } from './plans.js';

@InputType({ description: "A plan's header." })
export class PlanInput {
  @Name("The plan's name.", OPTIONAL) name?: string;
  @Text('What the plan is about.', OPTIONAL) description?: string;
  @Name('When it starts, such as `2027-03-01T08:00:00Z`, `2027-03-01` or `2027-060T08:00:00`.') start!: string;
  @Name('When it ends.') end!: string;
  @Name('The IANA zone of instants that are written without an offset. By default, UTC.', OPTIONAL) timeZone?: string;
}

@ArgsType()
export class CreatePlanArgs extends CommandArgs {
  @Nested(() => PlanInput, 'Its header.') input!: PlanInput;
}

export function checkMayCreate(principal: Principal, id: string): void {
  if (principal.plan !== undefined) throw forbidden('An invitation to one plan does not let you create another.');
  if (!PLAN_ID.test(id) || id !== id.normalize()) {
    throw invalid(
      'A plan id has up to 200 letters, digits, spaces and . _ @ ~ + -, and begins with a letter, a digit or _.',
    );
  }
}

export class CreatePlan extends PlanCommand<CreatePlanArgs> {}

@CommandHandler(CreatePlan)
export class CreatePlanHandler extends PlanCommandHandler<CreatePlan> {
  override execute(command: CreatePlan): Promise<Applied> {
    checkMayCreate(command.principal, command.args.plan);
    return super.execute(command);
  }

  protected decide(transaction: Transaction, { plan, input }: CreatePlanArgs): void {
    createPlan(transaction, plan, { ...withoutNulls(input) });
  }
}
