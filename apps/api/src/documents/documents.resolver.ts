import { CommandBus } from '@nestjs/cqrs';
import { Args, ArgsType, Mutation, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { pullDocument } from '#domain';
import { printDocument } from '#schema';
import { Allow } from '../access/allow.js';
import { Caller } from '../graphql/context.js';
import { resultUnion } from '../graphql/failures.js';
import { enumOf, Typed } from '../graphql/fields.js';
import type { Principal } from '../identity/principal.js';
import { Costs } from '../limits/operation-size.js';
import { PlanView } from '../plans/plan.view.js';
import { Push, PushArgs, Pushed } from './push.js';

const PushResult = resultUnion('PushResult', Pushed, 'conflict', 'inUse', 'nameTaken', 'limit');
const DocumentFormat = enumOf('DocumentFormat', 'How a plan document is spelled.', ['yaml', 'json']);

@ArgsType()
class DocumentArgs {
  @Typed(() => DocumentFormat, 'How to spell it.', { defaultValue: 'yaml' }) format!: 'yaml' | 'json';
}

@Resolver(() => PlanView)
export class DocumentsResolver {
  constructor(private readonly commands: CommandBus) {}

  /** Anyone may create a plan. For one that exists, the handler asks for the permission to edit. */
  @Allow('signedIn')
  @Costs({ cost: 100_000 })
  @Mutation(() => PushResult, {
    description:
      'Creates a plan or brings it in line with a document, whole or not at all, and submits the requests whose ids are new.',
  })
  push(@Caller() principal: Principal, @Args() args: PushArgs): Promise<Pushed> {
    return this.commands.execute(new Push(principal, args));
  }

  @Costs({ cost: 40_000 })
  @ResolveField(() => String, {
    description:
      'The plan as a document that remembers its version. It has published modes, and only the models that you may see inside.',
  })
  document(@Parent() { viewer, id }: PlanView, @Args() { format }: DocumentArgs): string {
    return printDocument(pullDocument(viewer, id), format);
  }
}
