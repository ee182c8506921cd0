import { Injectable } from '@nestjs/common';
import { isValidAt } from '#domain';
import { Environment } from '../environment.js';
import { OidcVerifier, unauthenticated } from './oidc.js';
import type { Principal } from './principal.js';
import { Tokens } from './tokens.js';

const JWT = /^[\w-]+\.[\w-]+\.[\w-]*$/;
const LONGEST_TIMER = 2 ** 31 - 1;
const EXPIRED = 'The token has expired.';
const REVOKED = 'The token has been revoked.';

/** Says who holds a bearer token, and when they stop holding it. */
@Injectable()
export class Identity {
  private readonly oidc?: OidcVerifier;

  constructor(
    { oidc }: Environment,
    private readonly tokens: Tokens,
  ) {
    this.oidc = oidc && new OidcVerifier(oidc);
  }

  async authenticate(authorization: string | undefined): Promise<Principal> {
    const secret = /^Bearer +(\S+) *$/i.exec(authorization ?? '')?.[1];
    if (secret === undefined) throw unauthenticated('Send a token as "Authorization: Bearer TOKEN".');
    if (this.oidc && JWT.test(secret)) return this.oidc.verify(secret);
    const token = await this.tokens.find(secret);
    if (!token) throw unauthenticated('The token is not known to this server.');
    if (token.link) throw unauthenticated('That is the secret of a sign-in link. Open the link in a browser.');
    if (!isValidAt(token, Date.now())) throw unauthenticated(token.revokedAt ? REVOKED : EXPIRED);
    const { id, user, admin, plan, expiresAt } = token;
    return { token: id, user, admin, plan, expiresAt: expiresAt === undefined ? undefined : Date.parse(expiresAt) };
  }

  /** Calls `end` if the token expires or is revoked before the signal aborts. */
  watch({ token, expiresAt = Infinity }: Principal, until: AbortSignal, end: (reason: string) => void): void {
    if (until.aborted) return;
    const { aggregate } = this.tokens;
    let timer: NodeJS.Timeout | undefined;
    const check = (): void => {
      const left = expiresAt - Date.now();
      clearTimeout(timer);
      if (token !== undefined && aggregate.state.tokens.get(token)?.revokedAt) end(REVOKED);
      else if (left <= 0) end(EXPIRED);
      else timer = setTimeout(check, Math.min(left, LONGEST_TIMER));
    };
    const unlisten = aggregate.listen(check);
    until.addEventListener('abort', () => (unlisten(), clearTimeout(timer)));
    check();
  }
}
