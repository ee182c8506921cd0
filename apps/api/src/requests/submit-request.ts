import { CommandHandler } from '@nestjs/cqrs';
import { ArgsType, InputType } from '@nestjs/graphql';
import { submitRequest, type Transaction } from '#domain';
import type { RequestDoc } from '#schema';
import { Id, Name, Nested, OPTIONAL, Text, Typed, withoutNulls } from '../graphql/fields.js';
import { acceptFields, Bounds } from '../models/values.js';
import { CommandArgs, PlanCommand, PlanCommandHandler } from '../plans/plan-command.js';
import { TaskModelKind } from '../timeline/occurrence.view.js';

@InputType({ description: 'A call to schedule an activity or a sequence.' })
export class RequestInput {
  @Id('An id that no request of the plan has.') id!: string;
  @Typed(() => TaskModelKind, 'What kind of model it asks for.') kind!: RequestDoc['kind'];
  @Name('The name of that activity or sequence.') model!: string;
  @Nested(() => Bounds, 'The time that it must lie within.', OPTIONAL) window?: Bounds;
  @Name('What it is worth to optimisation; by default 1.', OPTIONAL) priority?: string;
  @Text('A note for people.', OPTIONAL) description?: string;
}

export function acceptRequest(input: RequestInput): RequestDoc {
  const { window, ...rest } = withoutNulls(input);
  return { ...rest, ...(window && { window: acceptFields(window) }) };
}

@ArgsType()
export class SubmitRequestArgs extends CommandArgs {
  @Nested(() => RequestInput, 'The request.') input!: RequestInput;
  @Name("The team that asks. By default the model's or, if you are not in that, your first.", OPTIONAL) team?:
    string | null;
}

export class SubmitRequest extends PlanCommand<SubmitRequestArgs> {}

@CommandHandler(SubmitRequest)
export class SubmitRequestHandler extends PlanCommandHandler<SubmitRequest> {
  protected override readonly ignoresDecisions = true;

  protected decide(transaction: Transaction, { input, team }: SubmitRequestArgs): void {
    submitRequest(transaction, acceptRequest(input), {
      team: team ?? undefined,
      maxQueuedPerTeam: this.environment.limits.queuedRequests,
    });
  }
}
