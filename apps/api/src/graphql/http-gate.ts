import { Injectable } from '@nestjs/common';
import { type ErrorRequestHandler, json, type RequestHandler } from 'express';
import { Environment } from '../environment.js';
import { Identity } from '../identity/identity.js';
import { overLimit } from '../limits/limits.js';
import { RateLimiter } from '../limits/rate-limiter.js';
import { codedError, formatError, Refused } from './errors.js';

const STATUS_BY_CODE: Record<string, number | undefined> = { UNAUTHENTICATED: 401, BAD_REQUEST: 400, UNAVAILABLE: 503 };
const STATUS_BY_LIMIT: Record<string, number | undefined> = { bodyBytes: 413, requestsPerSecond: 429 };

/** Stands before Apollo. A body is read only once its sender is known and within their rate. */
@Injectable()
export class HttpGate {
  readonly handlers: (RequestHandler | ErrorRequestHandler)[];

  constructor({ limits, logger }: Environment, identity: Identity, rate: RateLimiter) {
    const admit: RequestHandler = async (request, response, next) => {
      response.set({ 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' });
      const principal = await identity.authenticate(request.headers.authorization);
      rate.admit(principal.user);
      // The body parser would take in all of an oversized body before refusing it.
      if (Number(request.headers['content-length']) > limits.bodyBytes) throw tooLarge();
      response.locals.principal = principal;
      next();
    };
    const tooLarge = (): Refused =>
      new Refused(overLimit(limits, 'bodyBytes', "A request's body may have at most % bytes"));

    const refuse: ErrorRequestHandler = (error: { type?: string; status?: number }, _, response, next) => {
      if (response.headersSent) return next(error);
      const unreadable = error.status !== undefined && error.status < 500;
      const cause =
        error.type === 'entity.too.large'
          ? tooLarge()
          : unreadable
            ? codedError('BAD_REQUEST', 'The body is not JSON in UTF-8.')
            : error;
      const formatted = formatError(cause, logger);
      const { code, limit } = formatted.extensions as Record<string, string>;
      const status = STATUS_BY_LIMIT[limit] ?? STATUS_BY_CODE[code] ?? 500;
      if (status === 401) response.set('www-authenticate', 'Bearer');
      if (status === 429) response.set('retry-after', '1');
      response.status(status).json({ errors: [formatted] });
    };
    this.handlers = [admit, json({ limit: limits.bodyBytes }), refuse];
  }
}
