import { print } from 'graphql';
import { type Client, CloseCode, createClient } from 'graphql-ws';
import { session, signOut } from '../sign-in/session.js';
import { Value } from '../ui/value.js';
import type { Operation } from './graphql.js';

const RETRY_MILLISECONDS = 1000;
const PING_MILLISECONDS = 15_000;

/** False from the loss of the socket until there is a new one. */
export const connected = new Value(true);

function connect(): Client {
  let silence: number | undefined;
  const client = createClient({
    url: `${location.origin.replace(/^http/, 'ws')}/graphql`,
    connectionParams: () => ({ authorization: `Bearer ${session.get().token}` }),
    retryAttempts: 0,
    keepAlive: PING_MILLISECONDS,
    on: {
      connected: () => connected.set(true),
      // A cable that is pulled closes no socket, so silence must.
      ping: (received) => {
        if (!received) silence = window.setTimeout(() => client.terminate(), PING_MILLISECONDS);
      },
      pong: () => clearTimeout(silence),
      closed: () => clearTimeout(silence),
    },
  });
  addEventListener('offline', () => client.terminate());
  // A socket belongs to the token that opened it.
  session.listen(() => client.terminate());
  return client;
}

const client = connect();

/**
 * Keeps a subscription open until the returned function is called. `variables` is asked again for each attempt, so that
 * it can resume. `ended` is told when the server ends it, as it does when the user's rights change.
 */
export function follow<Data, Variables extends Record<string, unknown>>(
  operation: Operation<Data, Variables>,
  variables: () => Variables,
  next: (data: Data) => void,
  ended?: () => void,
): () => void {
  let timer: number | undefined;
  let unsubscribe: () => void;
  let stopped = false;
  const error = (cause: unknown): void => {
    if (stopped) return;
    if (cause instanceof CloseEvent && cause.code === Number(CloseCode.Forbidden)) return signOut(cause.reason);
    if (Array.isArray(cause)) ended?.();
    else connected.set(false);
    timer = window.setTimeout(subscribe, RETRY_MILLISECONDS * (1 + Math.random()));
  };
  const subscribe = (): void => {
    unsubscribe = client.subscribe<Data>(
      { query: print(operation), variables: variables() },
      { next: ({ data, errors }) => (errors ? error(errors) : data && next(data)), error, complete: () => undefined },
    );
  };
  subscribe();
  return () => {
    stopped = true;
    clearTimeout(timer);
    unsubscribe();
  };
}
