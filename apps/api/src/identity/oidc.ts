import { createRemoteJWKSet, errors, jwtVerify, type JWTVerifyGetKey } from 'jose';
import { ConfigError } from '#service';
import { codedError } from '../graphql/errors.js';
import type { Principal } from './principal.js';

/** How the web app is registered with the provider. */
export interface OidcClient {
  id: string;
  secret?: string;
  scope: string;
}

export interface OidcSettings {
  issuer: string;
  audience: string;
  /** By default the issuer's discovery document says. */
  jwksUrl?: string;
  userClaim: string;
  /** The values of that claim whose owners are administrators. */
  admins: string[];
  /** Without one, the API takes the provider's tokens, but the web app does not offer to sign in there. */
  client?: OidcClient;
}

/** Local users' names cannot hold a colon, so a provider can never speak for one of them. */
const USER_PREFIX = 'oidc:';
const ALGORITHMS = ['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512', 'ES256', 'ES384', 'ES512', 'EdDSA'];
const DISCOVERY_MILLISECONDS = 5000;

export function isSafeUrl(text: unknown): text is string {
  if (typeof text !== 'string' || !URL.canParse(text)) return false;
  const { protocol, hostname } = new URL(text);
  return protocol === 'https:' || (protocol === 'http:' && ['127.0.0.1', '[::1]', 'localhost'].includes(hostname));
}

export function readOidcSettings(variables: NodeJS.ProcessEnv): OidcSettings | undefined {
  const { SATRN_OIDC_ISSUER: issuer, SATRN_OIDC_AUDIENCE: audience, SATRN_OIDC_JWKS_URL: jwksUrl } = variables;
  const { SATRN_OIDC_CLIENT_ID: id, SATRN_OIDC_CLIENT_SECRET: secret, SATRN_OIDC_SCOPE: scope } = variables;
  if (!issuer && !audience && !jwksUrl && !id) return undefined;
  if (!issuer || !audience) throw new ConfigError('OIDC needs both SATRN_OIDC_ISSUER and SATRN_OIDC_AUDIENCE.');
  if (!isSafeUrl(jwksUrl || issuer)) {
    throw new ConfigError(
      `${jwksUrl ? 'SATRN_OIDC_JWKS_URL' : 'SATRN_OIDC_ISSUER'} must be an https URL, or an http one on loopback.`,
    );
  }
  if (id && !isSafeUrl(issuer)) throw new ConfigError('SATRN_OIDC_CLIENT_ID needs an issuer that is an https URL.');
  const admins = (variables.SATRN_OIDC_ADMINS ?? '').split(',').map((name) => name.trim());
  return {
    issuer,
    audience,
    jwksUrl: jwksUrl || undefined,
    userClaim: variables.SATRN_OIDC_USER_CLAIM || 'sub',
    admins,
    client: id ? { id, secret: secret || undefined, scope: scope || 'openid profile email' } : undefined,
  };
}

export async function discoveryOf(issuer: string): Promise<Record<string, unknown>> {
  const address = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
  const response = await fetch(address, { redirect: 'error', signal: AbortSignal.timeout(DISCOVERY_MILLISECONDS) });
  const found = (await response.json()) as Record<string, unknown>;
  if (found.issuer !== issuer) throw new Error('The discovery document does not fit the issuer.');
  return found;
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
    const found = await discoveryOf(issuer);
    if (!isSafeUrl(found.jwks_uri)) throw new Error('The discovery document names no safe place for keys.');
    return createRemoteJWKSet(new URL(found.jwks_uri));
  }
}
