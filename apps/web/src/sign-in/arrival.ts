import { post } from '../api/http.js';
import { RETURN_PATH, returnFromProvider } from './oidc.js';
import { session, signIn, signOut } from './session.js';

/** Secrets travel in the fragment, which browsers send to no server, and are wiped from the address at once. */
async function tokenInAddress(): Promise<string | undefined> {
  if (location.pathname === RETURN_PATH) return returnFromProvider();
  const fragment = new URLSearchParams(location.hash.slice(1));
  const [secret, token] = [fragment.get('link'), fragment.get('token')];
  if (secret ?? token) history.replaceState(null, '', location.pathname + location.search);
  return secret ? (await post<{ token: string }>('/sign-in/link', { secret })).token : (token ?? undefined);
}

/** Signs in with what the address holds, if anything. A spent link leaves someone who is signed in as they are. */
export async function finishSignIn(): Promise<void> {
  try {
    const token = await tokenInAddress();
    if (token) signIn(token);
  } catch (error) {
    if (!session.get().token) signOut((error as Error).message);
  }
}

/** A `token` lasts, and a `link` is exchanged for one, once. */
export const linkToPlan = (plan: string, kind: 'token' | 'link', secret: string): string =>
  `${location.origin}/plans/${encodeURIComponent(plan)}#${kind}=${secret}`;
