import { CommandHandler } from '@nestjs/cqrs';
import { applyEdits, type Direction, type Edit, reverseChange, type Transaction } from '#domain';
import { type CommandArgs, type EditArgs, PlanCommand, PlanCommandHandler } from '../plans/plan-command.js';

export class EditPlan extends PlanCommand<EditArgs & { edits: Edit[] }> {}

@CommandHandler(EditPlan)
export class EditPlanHandler extends PlanCommandHandler<EditPlan> {
  protected override readonly ignoresDecisions = true;

  protected decide(transaction: Transaction, { baseVersion, edits }: EditPlan['args']): void {
    applyEdits(transaction, baseVersion, edits);
  }
}

export class ReverseChange extends PlanCommand<CommandArgs & { direction: Direction; skip: boolean }> {}

@CommandHandler(ReverseChange)
export class ReverseChangeHandler extends PlanCommandHandler<ReverseChange> {
  protected decide(transaction: Transaction, { direction, skip }: ReverseChange['args']): void {
    reverseChange(transaction, direction, skip);
  }
}
