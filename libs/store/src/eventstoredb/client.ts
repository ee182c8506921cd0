import { EventStoreDBClient } from '@eventstore/db-client';
import { StoreRefusedError } from '../errors.js';

interface Internals {
  supports(): Promise<boolean>;
  handleError(...parameters: unknown[]): Promise<void>;
}

/** Makes no call. The two changes to the client have no public switch, so the adapter's tests hold them in place. */
export function createClient(url: string): EventStoreDBClient {
  const client = parse(url.replace(/^kurrentdb/, 'esdb'));
  const internals = client as unknown as Internals;

  // Keeps appends off BatchAppend, which has no deadline and lets one call's failure crash the process. Passing
  // credentials with each call would too, but a site that signs in with a certificate has none to pass.
  internals.supports = () => Promise.resolve(false);

  // Nothing awaits this, and it rejects if a search for the leader fails while it runs. The next call searches again.
  const handleError = internals.handleError.bind(client);
  internals.handleError = (...parameters) => handleError(...parameters).catch(() => undefined);
  return client;
}

function parse(url: string): EventStoreDBClient {
  try {
    return EventStoreDBClient.connectionString(url);
  } catch (error) {
    // The parser's own message quotes the string, which may hold a password.
    const { expected, message } = error as Error & { expected?: string };
    throw new StoreRefusedError(`EVENTSTORE_URL cannot be used: ${expected ? `expected ${expected}.` : message}`);
  }
}
