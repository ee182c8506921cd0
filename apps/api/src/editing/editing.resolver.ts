import type { Type } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { Args, ArgsType, InputType, Int, Mutation, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { undoStacksOf } from '#domain';
import { Allow } from '../access/allow.js';
import { Environment } from '../environment.js';
import { Caller } from '../graphql/context.js';
import { Refused } from '../graphql/errors.js';
import { resultUnion } from '../graphql/failures.js';
import { Flag, LIST, Nested, OPTIONAL } from '../graphql/fields.js';
import type { Principal } from '../identity/principal.js';
import { overLimit } from '../limits/limits.js';
import { Applied } from '../plans/applied.js';
import { CommandArgs, EditArgs } from '../plans/plan-command.js';
import { PlanView } from '../plans/plan.view.js';
import { EditPlan, ReverseChange } from './edit.commands.js';
import { type Operation, OPERATIONS } from './operations.js';

const EditResult = resultUnion('EditResult', Applied, 'conflict', 'inUse', 'nameTaken', 'limit');

const operationsByName = new Map(OPERATIONS.map((operation) => [operation.name, operation]));

@InputType({ isOneOf: true, description: 'One edit of a batch: the input of the mutation of the same name.' })
class EditInput {
  [operation: string]: object;
}
for (const { name, input, description } of OPERATIONS)
  Nested(() => input, description, OPTIONAL)(EditInput.prototype, name);

@ArgsType()
class BatchArgs extends EditArgs {
  @Nested(() => EditInput, 'The edits, each of which sees the effect of those before it.', LIST) edits!: EditInput[];
}

@ArgsType()
class ReverseArgs extends CommandArgs {
  @Flag('Take the change off your stack and leave the plan as it is: the way past one that others have built on.', {
    defaultValue: false,
  })
  skip!: boolean;
}

export function resolverOf(operation: Operation): Type {
  @ArgsType()
  class OperationArgs extends EditArgs {
    @Nested(() => operation.input, 'The edit.') input!: object;
  }

  @Resolver()
  class OperationResolver {
    constructor(private readonly commands: CommandBus) {}

    @Allow(operation.permission)
    @Mutation(() => EditResult, { name: operation.name, description: operation.description })
    run(@Caller() principal: Principal, @Args() args: OperationArgs): Promise<Applied> {
      return this.commands.execute(new EditPlan(principal, { ...args, edits: [operation.toEdit(args.input)] }));
    }
  }
  return OperationResolver;
}

@Resolver(() => PlanView)
export class EditingResolver {
  constructor(
    private readonly commands: CommandBus,
    private readonly environment: Environment,
  ) {}

  @Allow('edit')
  @Mutation(() => EditResult, { description: 'Makes several edits, all or none. They are undone as one.' })
  edit(@Caller() principal: Principal, @Args() args: BatchArgs): Promise<Applied> {
    const { limits } = this.environment;
    if (args.edits.length > limits.editsPerBatch)
      throw new Refused(overLimit(limits, 'editsPerBatch', 'A batch may have at most % edits'));
    const edits = args.edits.flatMap((edit) =>
      Object.entries(edit).flatMap(([name, input]) => operationsByName.get(name)?.toEdit(input) ?? []),
    );
    return this.commands.execute(new EditPlan(principal, { ...args, edits }));
  }

  @Allow('edit')
  @Mutation(() => EditResult, { description: "Reverses your latest edit or batch by new events, and nobody else's." })
  undo(@Caller() principal: Principal, @Args() args: ReverseArgs): Promise<Applied> {
    return this.commands.execute(new ReverseChange(principal, { ...args, direction: 'undo' }));
  }

  @Allow('edit')
  @Mutation(() => EditResult, { description: 'Brings back what you last undid, unless you have edited since.' })
  redo(@Caller() principal: Principal, @Args() args: ReverseArgs): Promise<Applied> {
    return this.commands.execute(new ReverseChange(principal, { ...args, direction: 'redo' }));
  }

  @ResolveField(() => Int, { description: 'How many of your changes you can undo.' })
  undoable(@Parent() { state, viewer }: PlanView): number {
    return undoStacksOf(state, viewer.actor.user).undo.length;
  }

  @ResolveField(() => Int, { description: 'How many you can redo.' })
  redoable(@Parent() { state, viewer }: PlanView): number {
    return undoStacksOf(state, viewer.actor.user).redo.length;
  }
}
