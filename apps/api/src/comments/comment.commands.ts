import { CommandHandler } from '@nestjs/cqrs';
import { ArgsType } from '@nestjs/graphql';
import { IsNotEmpty } from 'class-validator';
import { replyToThread, resolveThread, startThread, type Transaction } from '#domain';
import { Flag, Id, Text } from '../graphql/fields.js';
import { CommandArgs, PlanCommand, PlanCommandHandler } from '../plans/plan-command.js';

@ArgsType()
export class StartThreadArgs extends CommandArgs {
  @Id('The model or part to comment on; `plan` for the plan itself.') element!: string;
  @Text('The first comment.') @IsNotEmpty() text!: string;
}

export class StartThread extends PlanCommand<StartThreadArgs> {}

@CommandHandler(StartThread)
export class StartThreadHandler extends PlanCommandHandler<StartThread> {
  protected decide(transaction: Transaction, { element, text }: StartThreadArgs): void {
    startThread(transaction, element, text);
  }
}

@ArgsType()
export class ReplyArgs extends CommandArgs {
  @Id("The thread's id.") thread!: string;
  @Text('The comment.') @IsNotEmpty() text!: string;
}

export class Reply extends PlanCommand<ReplyArgs> {}

@CommandHandler(Reply)
export class ReplyHandler extends PlanCommandHandler<Reply> {
  protected decide(transaction: Transaction, { thread, text }: ReplyArgs): void {
    replyToThread(transaction, thread, text);
  }
}

@ArgsType()
export class ResolveThreadArgs extends CommandArgs {
  @Id("The thread's id.") thread!: string;
  @Flag('False opens it again.', { defaultValue: true }) resolved!: boolean;
}

export class ResolveThread extends PlanCommand<ResolveThreadArgs> {}

@CommandHandler(ResolveThread)
export class ResolveThreadHandler extends PlanCommandHandler<ResolveThread> {
  protected decide(transaction: Transaction, { thread, resolved }: ResolveThreadArgs): void {
    resolveThread(transaction, thread, resolved);
  }
}
