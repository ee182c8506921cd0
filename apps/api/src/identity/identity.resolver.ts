import { CommandBus } from '@nestjs/cqrs';
import { Args, Mutation, Query, Resolver } from '@nestjs/graphql';
import type { Token } from '#domain';
import { Allow } from '../access/allow.js';
import { Caller } from '../graphql/context.js';
import { withoutNulls } from '../graphql/fields.js';
import type { Principal } from './principal.js';
import { IssueToken, mayManage, RevokeToken } from './token.commands.js';
import {
  IssueTokenArgs,
  IssueTokenResult,
  MeType,
  RevokeTokenArgs,
  RevokeTokenResult,
  TokenIssued,
  TokenRevoked,
  TokenType,
} from './token.types.js';
import { Tokens } from './tokens.js';

@Resolver()
export class IdentityResolver {
  constructor(
    private readonly commands: CommandBus,
    private readonly registry: Tokens,
  ) {}

  @Allow('signedIn')
  @Query(() => MeType, { description: 'Who you are.' })
  me(@Caller() principal: Principal): MeType {
    return {
      ...principal,
      expiresAt: principal.expiresAt === undefined ? undefined : new Date(principal.expiresAt).toISOString(),
    };
  }

  @Allow('signedIn')
  @Mutation(() => Boolean, {
    description: 'Does nothing and returns true: a way to test a token, or to time a round trip.',
  })
  ping(): boolean {
    return true;
  }

  @Allow('signedIn')
  @Query(() => [TokenType], { description: 'Your tokens and those that you issued; for an administrator, all.' })
  async tokens(@Caller() principal: Principal): Promise<Token[]> {
    return (await this.registry.all()).filter((token) => mayManage(principal, token));
  }

  @Allow('admin')
  @Mutation(() => IssueTokenResult, { description: 'Issues a bearer token. For administrators.' })
  async issueToken(@Caller() principal: Principal, @Args() args: IssueTokenArgs): Promise<TokenIssued> {
    return Object.assign(new TokenIssued(), await this.commands.execute(new IssueToken(principal, withoutNulls(args))));
  }

  @Allow('signedIn')
  @Mutation(() => RevokeTokenResult, {
    description: 'Revokes a token, and closes the sockets that were opened with it.',
  })
  async revokeToken(@Caller() principal: Principal, @Args() { id }: RevokeTokenArgs): Promise<TokenRevoked> {
    return Object.assign(new TokenRevoked(), { token: await this.commands.execute(new RevokeToken(principal, id)) });
  }
}
