import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Token, TokenGrant } from '#domain';
import { invalid, notFound } from '../graphql/errors.js';
import type { Principal } from './principal.js';
import { Tokens } from './tokens.js';

const DEFAULT_LIFETIME_DAYS = 90;

export interface Issued {
  token: Token;
  secret: string;
}

export class IssueToken extends Command<Issued> {
  constructor(
    readonly issuer: Principal,
    readonly grant: Pick<TokenGrant, 'user' | 'admin' | 'label' | 'plan'> & { expiresAt?: Date },
  ) {
    super();
  }
}

@CommandHandler(IssueToken)
export class IssueTokenHandler implements ICommandHandler<IssueToken> {
  constructor(private readonly tokens: Tokens) {}

  execute({ issuer, grant: { user, admin, label, plan, expiresAt } }: IssueToken): Promise<Issued> {
    const expiry = expiresAt ?? new Date(Date.now() + DEFAULT_LIFETIME_DAYS * 86_400_000);
    if (expiry.getTime() <= Date.now()) throw invalid('A token cannot expire in the past.');
    return this.tokens.issue(issuer.user, {
      user: user.normalize(),
      admin,
      label,
      plan,
      expiresAt: expiry.toISOString(),
    });
  }
}

export class RevokeToken extends Command<Token> {
  constructor(
    readonly principal: Principal,
    readonly id: string,
  ) {
    super();
  }
}

/** One sees one's own tokens and those that one issued. A token for one plan reaches no further than that plan. */
export function mayManage(principal: Principal, token: Token): boolean {
  if (principal.plan !== undefined && principal.plan !== token.plan) return false;
  return principal.admin === true || (!token.admin && [token.user, token.issuedBy].includes(principal.user));
}

@CommandHandler(RevokeToken)
export class RevokeTokenHandler implements ICommandHandler<RevokeToken> {
  constructor(private readonly tokens: Tokens) {}

  async execute({ principal, id }: RevokeToken): Promise<Token> {
    const token = (await this.tokens.all()).find((candidate) => candidate.id === id);
    if (!token || !mayManage(principal, token)) throw notFound(`You have no token with the id "${id}".`);
    return this.tokens.revoke(principal.user, id);
  }
}
