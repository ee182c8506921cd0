import { Injectable } from '@nestjs/common';
import { type Actor, isValidAt, type Token } from '#domain';
import { unauthenticated } from '../identity/oidc.js';
import { Tokens } from '../identity/tokens.js';

const LINK_DAYS = 1;
const SESSION_DAYS = 30;

const inDays = (days: number): string => new Date(Date.now() + days * 86_400_000).toISOString();

/** Secrets that may be shown in a terminal or a log, because each works once and soon expires. */
@Injectable()
export class Links {
  constructor(private readonly tokens: Tokens) {}

  issue(issuer: string, { user, admin }: Actor): Promise<{ token: Token; secret: string }> {
    return this.tokens.issue(issuer, { user, admin, link: true, label: 'Sign-in link', expiresAt: inDays(LINK_DAYS) });
  }

  /** Trades a link's secret for that of a bearer token. */
  async redeem(secret: string): Promise<string> {
    const link = await this.tokens.find(secret);
    if (!link?.link || !isValidAt(link, Date.now()) || !(await this.tokens.useUp(link))) {
      throw unauthenticated('This sign-in link has been used, or has expired.');
    }
    const { user, admin } = link;
    return (await this.tokens.issue(user, { user, admin, label: 'Browser', expiresAt: inDays(SESSION_DAYS) })).secret;
  }
}
