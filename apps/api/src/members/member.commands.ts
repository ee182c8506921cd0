import { CommandHandler } from '@nestjs/cqrs';
import { ArgsType } from '@nestjs/graphql';
import { refuse, removeMember, type Role, setMember, type Transaction } from '#domain';
import { LIST, Name, Typed } from '../graphql/fields.js';
import { CommandArgs, PlanCommand, PlanCommandHandler } from '../plans/plan-command.js';
import { RoleEnum } from '../plans/plan.view.js';

@ArgsType()
export class RemoveMemberArgs extends CommandArgs {
  @Name("The person's name, as `me` gives it to them.") user!: string;
}

@ArgsType()
export class SetMemberArgs extends RemoveMemberArgs {
  @Typed(() => RoleEnum, 'Their roles, at least one.', LIST) roles!: Role[];
  @Name('Their teams.', { list: true, defaultValue: [] }) teams!: string[];
}

/** `mustBeNew` is for an invitation, whose token would otherwise let its issuer act as someone who is there already. */
export class SetMember extends PlanCommand<SetMemberArgs & { mustBeNew?: boolean }> {}

@CommandHandler(SetMember)
export class SetMemberHandler extends PlanCommandHandler<SetMember> {
  protected decide(transaction: Transaction, { user, roles, teams, mustBeNew }: SetMember['args']): void {
    if (mustBeNew && transaction.state.members.has(user.normalize())) {
      refuse({ kind: 'nameTaken', name: user, message: `"${user}" is a member already.` });
    }
    setMember(transaction, { user: user.normalize(), roles, teams });
  }
}

export class RemoveMember extends PlanCommand<RemoveMemberArgs> {}

@CommandHandler(RemoveMember)
export class RemoveMemberHandler extends PlanCommandHandler<RemoveMember> {
  protected decide(transaction: Transaction, { user }: RemoveMemberArgs): void {
    removeMember(transaction, user.normalize());
  }
}
