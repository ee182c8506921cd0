import { CommandHandler } from '@nestjs/cqrs';
import { ArgsType } from '@nestjs/graphql';
import { IsNotEmpty } from 'class-validator';
import { publishMode, retireMode, type Transaction } from '#domain';
import { Count, Id, OPTIONAL, Text } from '../graphql/fields.js';
import { CommandArgs, EditArgs, PlanCommand, PlanCommandHandler } from '../plans/plan-command.js';

@ArgsType()
export class PublishModeArgs extends EditArgs {
  @Id("The mode's id.") mode!: string;
  @Text('What is new in this version.') @IsNotEmpty() note!: string;
}

export class PublishMode extends PlanCommand<PublishModeArgs> {}

@CommandHandler(PublishMode)
export class PublishModeHandler extends PlanCommandHandler<PublishMode> {
  protected override readonly ignoresDecisions = true;

  protected decide(transaction: Transaction, { baseVersion, mode, note }: PublishModeArgs): void {
    publishMode(transaction, baseVersion, mode, note);
  }
}

@ArgsType()
export class RetireModeArgs extends CommandArgs {
  @Id("The mode's id.") mode!: string;
  @Count('The version to retire. By default, all.', OPTIONAL) number?: number | null;
}

export class RetireMode extends PlanCommand<RetireModeArgs> {}

@CommandHandler(RetireMode)
export class RetireModeHandler extends PlanCommandHandler<RetireMode> {
  protected decide(transaction: Transaction, { mode, number }: RetireModeArgs): void {
    retireMode(transaction, mode, number ?? undefined);
  }
}
