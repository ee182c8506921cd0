import { Value } from '../ui/value.js';

const KEY = 'satrn.token';

interface Session {
  token?: string;
  /** Why the user is not signed in. */
  notice?: string;
}

export const session = new Value<Session>({ token: localStorage.getItem(KEY) ?? undefined });

export function signIn(token: string): void {
  localStorage.setItem(KEY, token);
  session.set({ token });
}

export function signOut(notice?: string): void {
  localStorage.removeItem(KEY);
  session.set({ notice });
}

// Other tabs follow this one in and out.
addEventListener('storage', ({ key, newValue }) => key === KEY && session.set({ token: newValue ?? undefined }));
