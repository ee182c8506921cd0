import { createRemoteJWKSet, errors, jwtVerify, type JWTVerifyGetKey } from 'jose';
import { ConfigError } from '#service';
import { codedError } from '../graphql/errors.js';
import type { Principal } from './principal.js';

export interface OidcSettings {
  issuer: string;
  audience: string;
  /** By default the issuer's discovery document says. */
  jwksUrl?: string;
  userClaim: string;
  /** The values of that claim whose owners are administrators. */
  admins: string[];
}

/** Local users' names cannot hold a colon, so a provider can never speak for one of them. */
const USER_PREFIX = 'oidc:';
const ALGORITHMS = ['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512', 'ES256', 'ES384', 'ES512', 'EdDSA'];
const DISCOVERY_MILLISECONDS = 5000;

function isSafeUrl(text: unknown): text is string {
  if (typeof text !== 'string' || !URL.canParse(text)) return false;
  const { protocol, hostname } = new URL(text);
  return protocol === 'https:' || (protocol === 'http:' && ['127.0.0.1', '[::1]', 'localhost'].includes(hostname));
}

export function readOidcSettings(variables: NodeJS.ProcessEnv): OidcSettings | undefined {
  const { SATRN_OIDC_ISSUER: issuer, SATRN_OIDC_AUDIENCE: audience, SATRN_OIDC_JWKS_URL: jwksUrl } = variables;
  if (!issuer && !audience && !jwksUrl) return undefined;
  if (!issuer || !audience) throw new ConfigError('OIDC needs both SATRN_OIDC_ISSUER and SATRN_OIDC_AUDIENCE.');
  if (!isSafeUrl(jwksUrl || issuer)) {
    throw new ConfigError(
      `${jwksUrl ? 'SATRN_OIDC_JWKS_URL' : 'SATRN_OIDC_ISSUER'} must be an https URL, or an http one on loopback.`,
    );
  }
  const admins = (variables.SATRN_OIDC_ADMINS ?? '').split(',').map((name) => name.trim());
  return {
    issuer,
    audience,
    jwksUrl: jwksUrl || undefined,
    userClaim: variables.SATRN_OIDC_USER_CLAIM || 'sub',
    admins,
  };
}

export const unauthenticated = (message: string): Error => codedError('UNAUTHENTICATED', message);

/** Checks a provider's tokens by signature, issuer, audience and expiry. */
export class OidcVerifier {
  private keys?: Promise<JWTVerifyGetKey>;

  constructor(private readonly settings: OidcSettings) {}

  async verify(token: string): Promise<Principal> {
    const { issuer, audience, userClaim, admins } = this.settings;
    const options = { issuer, audience, algorithms: ALGORITHMS, requiredClaims: ['exp'] };
    const { payload } = await jwtVerify(token, this.keyFor.bind(this), options).catch((error: unknown) => {
      throw error instanceof errors.JOSEError ? unauthenticated(`The token is not valid: ${error.message}.`) : error;
    });
    const name = payload[userClaim];
    if (typeof name !== 'string' || name === '') throw unauthenticated(`The token has no "${userClaim}" claim.`);
    if (userClaim === 'email' && payload.email_verified !== true)
      throw unauthenticated("The token's email address is not verified.");
    const displayName = typeof payload.name === 'string' ? payload.name : undefined;
    return {
      user: USER_PREFIX + name,
      admin: admins.includes(name),
      expiresAt: Number(payload.exp) * 1000,
      displayName,
    };
  }

  private async keyFor(...args: Parameters<JWTVerifyGetKey>): Promise<Awaited<ReturnType<JWTVerifyGetKey>>> {
    try {
      return await (
        await (this.keys ??= this.discover())
      )(...args);
    } catch (error) {
      if (error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWKSMultipleMatchingKeys) throw error;
      this.keys = undefined;
      throw codedError('UNAVAILABLE', "The identity provider's keys cannot be fetched.");
    }
  }

  private async discover(): Promise<JWTVerifyGetKey> {
    const { issuer, jwksUrl } = this.settings;
    if (jwksUrl) return createRemoteJWKSet(new URL(jwksUrl));
    const address = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
    const response = await fetch(address, { redirect: 'error', signal: AbortSignal.timeout(DISCOVERY_MILLISECONDS) });
    const found = (await response.json()) as { issuer?: unknown; jwks_uri?: unknown };
    if (found.issuer !== issuer || !isSafeUrl(found.jwks_uri))
      throw new Error('The discovery document does not fit the issuer.');
    return createRemoteJWKSet(new URL(found.jwks_uri));
  }
}
