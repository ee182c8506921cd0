import { Injectable } from '@nestjs/common';
import { type ErrorRequestHandler, json, Router } from 'express';
import { z } from 'zod';
import { Environment } from '../environment.js';
import { formatError, invalid, notFound } from '../graphql/errors.js';
import { Identity } from '../identity/identity.js';
import { Links } from './links.js';
import { grant, Provider } from './provider.js';

const STATUS_BY_CODE: Record<string, number | undefined> = {
  INVALID: 400,
  UNAUTHENTICATED: 401,
  NOT_FOUND: 404,
  UNAVAILABLE: 503,
};

function read<Body extends object>(shape: z.ZodType<Body>, body: unknown): Body {
  const { data } = shape.safeParse(body);
  if (!data) throw invalid('The body is not the JSON that this route takes.');
  return data;
}

/** The ways to get a bearer token without having one, which is why they lie outside GraphQL. */
@Injectable()
export class SignInRoutes {
  readonly router = Router();

  constructor({ oidc, logger }: Environment, identity: Identity, links: Links) {
    const provider = (): Provider => {
      if (!oidc?.client) throw notFound('This server has no identity provider to sign in with.');
      return new Provider(oidc, oidc.client);
    };
    const refuse: ErrorRequestHandler = (error: { status?: number }, _, response, next) => {
      if (response.headersSent) return next(error);
      const unreadable = error.status !== undefined && error.status < 500;
      const formatted = formatError(unreadable ? invalid('The body is not a small JSON value.') : error, logger);
      response.status(STATUS_BY_CODE[formatted.extensions?.code as string] ?? 500).json({ errors: [formatted] });
    };

    this.router
      .use(json({ limit: '16kb' }), (_, response, next) => {
        response.set('cache-control', 'no-store');
        next();
      })
      .get('/methods', (_, response) => {
        response.json({ oidc: oidc?.client !== undefined });
      })
      .post('/link', async (request, response) => {
        response.json({ token: await links.redeem(read(z.object({ secret: z.string() }), request.body).secret) });
      })
      .get('/oidc', async (_, response) => {
        response.json({ authorizationUrl: await provider().authorizationUrl() });
      })
      .post('/oidc', async (request, response) => {
        const token = await provider().exchange(read(grant, request.body));
        await identity.authenticate(`Bearer ${token}`);
        response.json({ token });
      })
      .use(refuse);
  }
}
