import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import type { AddressInfo } from 'node:net';
import { type Config, frameworkLogger, type Logger, type RunningService } from '#service';
import { openStore } from '#store';
import { ApiModule } from './api.module.js';
import { Environment } from './environment.js';
import { HttpGate } from './graphql/http-gate.js';
import { readOidcSettings } from './identity/oidc.js';
import { readLimits } from './limits/limits.js';
import { SignInRoutes } from './sign-in/sign-in.routes.js';
import { webApp } from './web/web-app.js';

/** Longer than the idle timeout of common proxies, so that it is never this end that closes under a request. */
const KEEP_ALIVE_MILLISECONDS = 65_000;

export async function startApi(config: Config, logger: Logger): Promise<RunningService> {
  const [limits, oidc] = [readLimits(process.env), readOidcSettings(process.env)];
  const store = await openStore(config);
  const environment = new Environment(config, logger, store, limits, oidc);
  const app = await NestFactory.create<NestExpressApplication>(ApiModule.in(environment), {
    logger: frameworkLogger(logger),
    abortOnError: false,
    bodyParser: false,
  });
  app.disable('x-powered-by').disable('etag');
  app.use('/graphql', ...app.get(HttpGate).handlers);
  app.use('/sign-in', app.get(SignInRoutes).router).use(webApp());
  const server = app.getHttpServer();
  server.keepAliveTimeout = KEEP_ALIVE_MILLISECONDS;
  await app.listen(config.port, config.host);

  const { address, port } = server.address() as AddressInfo;
  const host =
    address === '0.0.0.0' || address === '::' ? '127.0.0.1' : address.includes(':') ? `[${address}]` : address;
  return {
    url: `http://${host}:${port}`,
    async close() {
      await app.close();
      await store.close();
    },
  };
}
