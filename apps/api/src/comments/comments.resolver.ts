import { CommandBus } from '@nestjs/cqrs';
import { Args, ArgsType, Mutation, ObjectType, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { type Comment, type Stamp, type Thread, threadsFor } from '#domain';
import { Allow } from '../access/allow.js';
import { Caller } from '../graphql/context.js';
import { resultUnion, StampType } from '../graphql/failures.js';
import { Flag, Id, LIST, OPTIONAL, Text, Typed } from '../graphql/fields.js';
import type { Principal } from '../identity/principal.js';
import { Costs } from '../limits/operation-size.js';
import { Applied } from '../plans/applied.js';
import { PlanView } from '../plans/plan.view.js';
import {
  Reply,
  ReplyArgs,
  ResolveThread,
  ResolveThreadArgs,
  StartThread,
  StartThreadArgs,
} from './comment.commands.js';

const CommentResult = resultUnion('CommentResult', Applied);

@ObjectType('Comment', { description: 'What someone said.' })
class CommentType implements Comment {
  @Text('Plain text.') text!: string;
  @Typed(() => StampType, 'Who said it, and when.') written!: Stamp;
}

@ObjectType('Thread', { description: 'Comments on one element. They outlive it.' })
class ThreadType implements Thread {
  @Id('Its id.') id!: string;
  @Id('The model that it is in.') model!: string;
  @Id('The element that it is about.') element!: string;
  @Typed(() => CommentType, 'Its comments, oldest first.', LIST) comments!: Comment[];
  @Typed(() => StampType, 'Who resolved it, and when.', OPTIONAL) resolved?: Stamp;
}

@ArgsType()
class ThreadsArgs {
  @Id('Only those in this model.', OPTIONAL) model?: string | null;
  @Id('Only those about this element.', OPTIONAL) element?: string | null;
  @Flag('Only those that are resolved, or only those that are not.', OPTIONAL) resolved?: boolean | null;
}

@Resolver(() => PlanView)
export class CommentsResolver {
  constructor(private readonly commands: CommandBus) {}

  @Allow('comment')
  @Mutation(() => CommentResult, { description: 'Starts a thread of comments on an element.' })
  startThread(@Caller() principal: Principal, @Args() args: StartThreadArgs): Promise<Applied> {
    return this.commands.execute(new StartThread(principal, args));
  }

  @Allow('comment')
  @Mutation(() => CommentResult, { description: 'Adds a comment to a thread.' })
  replyToThread(@Caller() principal: Principal, @Args() args: ReplyArgs): Promise<Applied> {
    return this.commands.execute(new Reply(principal, args));
  }

  @Allow('comment')
  @Mutation(() => CommentResult, { description: 'Marks a thread as dealt with, or opens it again.' })
  resolveThread(@Caller() principal: Principal, @Args() args: ResolveThreadArgs): Promise<Applied> {
    return this.commands.execute(new ResolveThread(principal, args));
  }

  @Costs({ entries: 100 })
  @ResolveField(() => [ThreadType], {
    description: 'The threads of comments that you may see, oldest first.',
  })
  threads(@Parent() { viewer }: PlanView, @Args() { model, element, resolved }: ThreadsArgs): Thread[] {
    return threadsFor(viewer).filter(
      (thread) =>
        (model ?? thread.model) === thread.model &&
        (element ?? thread.element) === thread.element &&
        (resolved == null || resolved === Boolean(thread.resolved)),
    );
  }
}
