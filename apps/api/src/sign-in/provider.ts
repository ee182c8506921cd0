import { z } from 'zod';
import { codedError } from '../graphql/errors.js';
import { discoveryOf, isSafeUrl, type OidcClient, type OidcSettings, unauthenticated } from '../identity/oidc.js';

const EXCHANGE_MILLISECONDS = 10_000;

const safeUrl = z.string().refine(isSafeUrl);
const endpoints = z.object({ authorization_endpoint: safeUrl, token_endpoint: safeUrl });
const answer = z.object({ access_token: z.string(), id_token: z.string(), error: z.string() }).partial();

/** What a browser brings back from the provider, with the proof that it began the sign-in. */
export const grant = z.object({ code: z.string(), verifier: z.string(), redirectUri: z.string() });

const unavailable = (): never => {
  throw codedError('UNAVAILABLE', 'The identity provider cannot be reached.');
};

/** The server's part of the authorization code flow with PKCE. It keeps no state, so any replica can finish it. */
export class Provider {
  constructor(
    private readonly settings: OidcSettings,
    private readonly client: OidcClient,
  ) {}

  /** The browser adds `redirect_uri`, `state` and the challenge. */
  async authorizationUrl(): Promise<string> {
    const url = new URL((await this.endpoints()).authorization_endpoint);
    const parameters = { response_type: 'code', client_id: this.client.id, scope: this.client.scope };
    for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);
    return url.href;
  }

  /** The token that is meant for this API: the ID token if the audience is the client, and else the access token. */
  async exchange({ code, verifier, redirectUri }: z.infer<typeof grant>): Promise<string> {
    const { id, secret } = this.client;
    const credentials = secret && btoa(`${encodeURIComponent(id)}:${encodeURIComponent(secret)}`);
    const tokens = await fetch((await this.endpoints()).token_endpoint, {
      method: 'POST',
      headers: credentials ? { authorization: `Basic ${credentials}` } : {},
      body: new URLSearchParams({
        grant_type: 'authorization_code',
        client_id: id,
        code,
        code_verifier: verifier,
        redirect_uri: redirectUri,
      }),
      redirect: 'error',
      signal: AbortSignal.timeout(EXCHANGE_MILLISECONDS),
    })
      .then(async (response) => answer.parse(await response.json()))
      .catch(unavailable);
    const token = this.settings.audience === id ? tokens.id_token : tokens.access_token;
    if (!token) throw unauthenticated(`The identity provider refused the sign-in (${tokens.error ?? 'no token'}).`);
    return token;
  }

  private endpoints(): Promise<z.infer<typeof endpoints>> {
    return discoveryOf(this.settings.issuer)
      .then((found) => endpoints.parse(found))
      .catch(unavailable);
  }
}
