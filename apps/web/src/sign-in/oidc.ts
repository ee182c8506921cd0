import { newId } from '../api/client.js';
import { get, post } from '../api/http.js';

const KEY = 'satrn.oidc';
export const RETURN_PATH = '/signed-in';

interface Attempt {
  state: string;
  verifier: string;
  /** The page that the user wanted. */
  path: string;
}

const redirectUri = (): string => location.origin + RETURN_PATH;

async function challengeOf(verifier: string): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(verifier)));
  return btoa(String.fromCharCode(...digest))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
}

/** Begins the authorization code flow with PKCE. */
export async function leaveForProvider(): Promise<void> {
  const attempt: Attempt = { state: newId(), verifier: newId(32), path: location.pathname + location.search };
  const url = new URL((await get<{ authorizationUrl: string }>('/sign-in/oidc')).authorizationUrl);
  url.searchParams.set('redirect_uri', redirectUri());
  url.searchParams.set('state', attempt.state);
  url.searchParams.set('code_challenge', await challengeOf(attempt.verifier));
  url.searchParams.set('code_challenge_method', 'S256');
  sessionStorage.setItem(KEY, JSON.stringify(attempt));
  location.assign(url);
}

/** Returns the token for the code that the provider sent the user back with. */
export async function returnFromProvider(): Promise<string> {
  const query = new URLSearchParams(location.search);
  const attempt = JSON.parse(sessionStorage.getItem(KEY) ?? 'null') as Attempt | null;
  sessionStorage.removeItem(KEY);
  history.replaceState(null, '', attempt?.path ?? '/');
  if (!attempt || attempt.state !== query.get('state')) throw new Error('That sign-in was not begun here. Try again.');
  const code = query.get('code');
  if (!code) throw new Error(`The identity provider refused: ${query.get('error_description') ?? query.get('error')}`);
  const grant = { code, verifier: attempt.verifier, redirectUri: redirectUri() };
  return (await post<{ token: string }>('/sign-in/oidc', grant)).token;
}
