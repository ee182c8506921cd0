import type { Actor } from '#domain';

/** Who is calling, and what their token allows. */
export interface Principal extends Actor {
  /** The id of a local token. One from an OIDC provider has none. */
  token?: string;
  /** In milliseconds. */
  expiresAt?: number;
  /** The only plan that the token is good for. */
  plan?: string;
  /** How an OIDC provider names the person. */
  displayName?: string;
}
