import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { NewerEventError, type Refusal } from '#domain';
import type { Logger } from '#service';
import { DamagedStreamError, StoreFullError, StoreRefusedError, StoreUnavailableError } from '#store';

export const REFUSAL_CODES: Record<Refusal['kind'], string> = {
  conflict: 'CONFLICT',
  frozen: 'FROZEN',
  unplaced: 'UNPLACED',
  inUse: 'IN_USE',
  invalid: 'INVALID',
  limit: 'LIMIT_EXCEEDED',
  nameTaken: 'NAME_TAKEN',
  notFound: 'NOT_FOUND',
  forbidden: 'FORBIDDEN',
  outdated: 'OUTDATED',
};

/** An expected failure. In a mutation it becomes a member of the result's union, and elsewhere it is an error. */
export class Refused extends GraphQLError {
  constructor(readonly refusal: Refusal) {
    const details = refusal.kind === 'limit' ? { limit: refusal.limit, max: refusal.max } : {};
    super(refusal.message, { extensions: { code: REFUSAL_CODES[refusal.kind], ...details } });
  }
}

export const notFound = (message: string): Refused => new Refused({ kind: 'notFound', message });
export const forbidden = (message: string): Refused => new Refused({ kind: 'forbidden', message });
export const invalid = (message: string): Refused => new Refused({ kind: 'invalid', message, faults: [{ message }] });

export function codedError(code: string, message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code } });
}

/** Of an error that we did not expect, the client learns nothing, and the log all. */
export function formatError(error: unknown, logger: Logger): GraphQLFormattedError {
  let cause = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  const formatted: Partial<GraphQLFormattedError> = error instanceof GraphQLError ? error.toJSON() : {};
  const as = (code: string, message: string): GraphQLFormattedError => ({
    ...formatted,
    message,
    extensions: { code },
  });

  if (error instanceof GraphQLError && cause instanceof GraphQLError) {
    const tokens = /more that (\d+) tokens|more than (\d+) tokens/.exec(error.message);
    if (!tokens) return { ...error.toJSON(), extensions: { code: 'BAD_REQUEST', ...error.extensions } };
    const max = Number(tokens[1] ?? tokens[2]);
    const message = `A query may have at most ${max} tokens (limit: queryTokens). Send large inputs as variables.`;
    return { message, extensions: { code: REFUSAL_CODES.limit, limit: 'queryTokens', max } };
  }
  logger.error({ err: cause, path: formatted.path }, 'an operation failed');
  if (cause instanceof StoreUnavailableError) {
    return as(
      'UNAVAILABLE',
      'The event store cannot be reached. A command may have taken effect: send it again with the same id.',
    );
  }
  if (cause instanceof StoreFullError) return as('STORE_FULL', "The server's disk is full, so nothing was recorded.");
  if (cause instanceof DamagedStreamError || cause instanceof NewerEventError || cause instanceof StoreRefusedError) {
    return as('UNREADABLE', cause.message);
  }
  return as('INTERNAL_SERVER_ERROR', 'The server failed. Its log says why.');
}
