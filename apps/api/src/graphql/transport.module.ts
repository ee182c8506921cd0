import type { ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloDriver, type ApolloDriverConfig } from '@nestjs/apollo';
import { Module } from '@nestjs/common';
import { APP_FILTER, APP_PIPE } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import type { Request } from 'express';
import { Environment } from '../environment.js';
import type { Principal } from '../identity/principal.js';
import type { Limits } from '../limits/limits.js';
import { checkOperationSize } from '../limits/operation-size.js';
import { RateLimiter } from '../limits/rate-limiter.js';
import type { CallContext } from './context.js';
import { formatError, type Refused } from './errors.js';
import { RefusalFilter } from './failures.js';
import { HttpGate } from './http-gate.js';
import { InputPipe } from './input.pipe.js';
import { Sockets } from './sockets.js';

function sizeLimit(limits: Limits): ApolloServerPlugin {
  return {
    requestDidStart: () =>
      Promise.resolve({
        didResolveOperation({ schema, document, operation, request }) {
          try {
            if (operation) checkOperationSize({ schema, document, operation, variables: request.variables }, limits);
          } catch (error) {
            (error as Refused).extensions.http = { status: 400 };
            throw error;
          }
          return Promise.resolve();
        },
      }),
  };
}

function apolloOptions({ limits, logger }: Environment): ApolloDriverConfig {
  return {
    autoSchemaFile: true,
    sortSchema: true,
    graphiql: false,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    persistedQueries: false,
    // A bearer token is never sent by a browser of its own accord.
    csrfPrevention: false,
    parseOptions: { maxTokens: limits.queryTokens },
    plugins: [
      sizeLimit(limits),
      // It would wrap every field of every answer.
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
    ],
    context: ({ req }: { req: Request }): CallContext => ({ principal: req.res?.locals.principal as Principal }),
    formatError: (_, error) => formatError(error, logger),
  };
}

/** GraphQL over HTTP and over WebSocket, with the same identity, limits and errors on both. */
@Module({
  imports: [
    GraphQLModule.forRootAsync<ApolloDriverConfig>({
      driver: ApolloDriver,
      inject: [Environment],
      useFactory: apolloOptions,
    }),
  ],
  providers: [
    HttpGate,
    Sockets,
    RateLimiter,
    { provide: APP_PIPE, useClass: InputPipe },
    { provide: APP_FILTER, useClass: RefusalFilter },
  ],
})
export class TransportModule {}
