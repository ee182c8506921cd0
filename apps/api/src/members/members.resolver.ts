import { CommandBus } from '@nestjs/cqrs';
import { Args, ArgsType, Mutation, ObjectType, OmitType, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { MinDate } from 'class-validator';
import type { Member, Role } from '#domain';
import { Allow } from '../access/allow.js';
import { Caller } from '../graphql/context.js';
import { Refused } from '../graphql/errors.js';
import { resultUnion } from '../graphql/failures.js';
import { LIST, Name, OPTIONAL, Typed } from '../graphql/fields.js';
import { InstantScalar } from '../graphql/scalars.js';
import type { Principal } from '../identity/principal.js';
import { IssueToken } from '../identity/token.commands.js';
import { IssueTokenResult, LocalUser, TokenIssued } from '../identity/token.types.js';
import { Tokens } from '../identity/tokens.js';
import { Applied } from '../plans/applied.js';
import { PlanView, RoleEnum } from '../plans/plan.view.js';
import { RemoveMember, RemoveMemberArgs, SetMember, SetMemberArgs } from './member.commands.js';

const MemberResult = resultUnion('MemberResult', Applied);

@ObjectType('Member', { description: 'Someone who has a role in a plan.' })
class MemberType implements Member {
  @Name('Who it is.') user!: string;
  @Typed(() => RoleEnum, 'Their roles.', LIST) roles!: Role[];
  @Name('Their teams.', LIST) teams!: string[];
}

@ArgsType()
class InviteArgs extends OmitType(SetMemberArgs, ['user', 'commandId']) {
  @LocalUser('A name that nobody on this server has.') user!: string;
  @Typed(
    () => InstantScalar,
    'When their token expires. By default, in 90 days.',
    OPTIONAL,
    MinDate(() => new Date(), { message: 'expiresAt must be in the future' }),
  )
  expiresAt?: Date | null;
}

@Resolver(() => PlanView)
export class MembersResolver {
  constructor(
    private readonly commands: CommandBus,
    private readonly tokens: Tokens,
  ) {}

  @Allow('manageMembers')
  @Mutation(() => MemberResult, { description: "Adds a member, or sets a member's roles and teams." })
  setMember(@Caller() principal: Principal, @Args() args: SetMemberArgs): Promise<Applied> {
    return this.commands.execute(new SetMember(principal, args));
  }

  @Allow('manageMembers')
  @Mutation(() => MemberResult, { description: 'Removes a member, which ends their subscriptions to the plan.' })
  removeMember(@Caller() principal: Principal, @Args() args: RemoveMemberArgs): Promise<Applied> {
    return this.commands.execute(new RemoveMember(principal, args));
  }

  @Allow('manageMembers')
  @Mutation(() => IssueTokenResult, {
    description: 'Adds someone new as a member, and issues them a token that is good for this plan alone.',
  })
  async inviteMember(@Caller() principal: Principal, @Args() args: InviteArgs): Promise<TokenIssued> {
    const { plan, expiresAt } = args;
    const user = args.user.normalize();
    if ((await this.tokens.all()).some((token) => token.user === user && (token.plan ?? plan) === plan)) {
      throw new Refused({
        kind: 'nameTaken',
        name: user,
        message: `"${user}" has had a token before. Add them as a member instead.`,
      });
    }
    await this.commands.execute(new SetMember(principal, { ...args, mustBeNew: true }));
    const issued = await this.commands.execute(
      new IssueToken(principal, { user, plan, label: 'Invitation', expiresAt: expiresAt ?? undefined }),
    );
    return Object.assign(new TokenIssued(), issued);
  }

  @ResolveField(() => [MemberType], { description: 'Who has a role in the plan. Administrators need none.' })
  members(@Parent() { state }: PlanView): Member[] {
    return [...state.members.values()];
  }
}
