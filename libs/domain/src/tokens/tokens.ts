import type { Actor } from '../members/viewer.js';
import type { EventOf } from '../plan/event.js';
import { NewerEventError, type StoredEvent } from '../plan/evolve.js';
import type { Table } from '../plan/table.js';

/** The stream of a server's own bearer tokens. */
export const TOKEN_STREAM = 'tokens';

/** Only a hash of the secret is kept, so a copy of the store lets nobody in. */
export interface TokenGrant extends Actor {
  id: string;
  hash: string;
  label?: string;
  expiresAt?: string;
  /** An invitation is good for this plan alone. */
  plan?: string;
  /** The secret of a sign-in link is good for nothing but to be traded, once, for a token. */
  link?: true;
}

export interface Token extends TokenGrant {
  issuedBy: string;
  issuedAt: string;
  revokedAt?: string;
}

export type TokenEvent = EventOf<{ TokenIssued: TokenGrant; TokenRevoked: { id: string } }>;

export interface TokensState {
  version: number;
  tokens: Table<string, Token>;
  idsByHash: Table<string, string>;
}

export function noTokens(): TokensState {
  return { version: 0, tokens: new Map(), idsByHash: new Map() };
}

export function evolveTokens(state: TokensState, stored: StoredEvent): void {
  if ((stored.schemaVersion ?? 1) > 1) throw new NewerEventError(stored);
  const event = stored as StoredEvent & TokenEvent;
  if (event.type === 'TokenIssued') {
    state.tokens.set(event.data.id, { ...event.data, issuedBy: event.actor, issuedAt: event.at });
    state.idsByHash.set(event.data.hash, event.data.id);
  } else if (event.type === 'TokenRevoked') {
    const token = state.tokens.get(event.data.id);
    if (token) state.tokens.set(token.id, { ...token, revokedAt: event.at });
  } else {
    throw new NewerEventError(stored);
  }
  state.version = stored.version;
}

export function isValidAt({ revokedAt, expiresAt }: Token, now: number): boolean {
  return revokedAt === undefined && (expiresAt === undefined || now < Date.parse(expiresAt));
}
