import { QueryClient } from '@tanstack/react-query';
import { print } from 'graphql';
import { session, signOut } from '../sign-in/session.js';
import type { Operation } from './graphql.js';
import { ApiError, post } from './http.js';

/** With `keepalive`, a small call is sent even if the tab closes. */
export async function call<Data, Variables>(
  operation: Operation<Data, Variables>,
  variables: Variables,
  keepalive = false,
): Promise<Data> {
  const { token } = session.get();
  try {
    return (await post<{ data: Data }>('/graphql', { query: print(operation), variables }, { token, keepalive })).data;
  } catch (error) {
    const rejected = error instanceof ApiError && error.code === 'UNAUTHENTICATED';
    if (rejected && token === session.get().token) signOut(error.message);
    throw error;
  }
}

/** Answers stay fresh until a subscription or a command says otherwise. */
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: { retry: false, refetchOnWindowFocus: false, networkMode: 'always', gcTime: 30_000 },
    mutations: { networkMode: 'always' },
  },
});

session.listen(() => queryClient.clear());

/** `crypto.randomUUID` is missing where a page is served over plain HTTP. */
export function newId(bytes = 12): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(bytes)), (byte) => byte.toString(16).padStart(2, '0')).join(
    '',
  );
}
