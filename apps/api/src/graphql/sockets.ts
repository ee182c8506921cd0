import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { GraphQLSchemaHost } from '@nestjs/graphql';
import {
  type DocumentNode,
  type ExecutionArgs,
  getOperationAST,
  GraphQLError,
  type GraphQLFormattedError,
  parse,
  validate,
} from 'graphql';
import { CloseCode, handleProtocols, makeServer, type Server, type SubscribePayload } from 'graphql-ws';
import { setMaxListeners } from 'node:events';
import type { Server as HttpServer, IncomingMessage } from 'node:http';
import { type WebSocket, WebSocketServer } from 'ws';
import { Environment } from '../environment.js';
import { Identity } from '../identity/identity.js';
import type { Principal } from '../identity/principal.js';
import { overLimit } from '../limits/limits.js';
import { checkOperationSize } from '../limits/operation-size.js';
import { RateLimiter } from '../limits/rate-limiter.js';
import { Connection, GOING_AWAY, TRY_AGAIN_LATER } from './connection.js';
import type { CallContext } from './context.js';
import { formatError, Refused } from './errors.js';
import { subscribeSharing } from './shared-execution.js';

/** Documents are pushed over HTTP. A socket is open before its owner is known, so its messages are kept small. */
const MAX_MESSAGE_BYTES = 1024 * 1024;
const CACHED_QUERIES = 200;

interface Session {
  connection: Connection;
  request: IncomingMessage;
  principal?: Principal;
}

/** Serves the graphql-ws protocol at `/graphql`. */
@Injectable()
export class Sockets implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly server: WebSocketServer;
  private readonly connections = new Set<Connection>();
  private readonly validated = new Map<string, DocumentNode>();

  constructor(
    private readonly environment: Environment,
    private readonly http: HttpAdapterHost,
    private readonly schemaHost: GraphQLSchemaHost,
    private readonly identity: Identity,
    private readonly rate: RateLimiter,
  ) {
    const maxPayload = Math.min(MAX_MESSAGE_BYTES, environment.limits.bodyBytes);
    this.server = new WebSocketServer({
      noServer: true,
      path: '/graphql',
      clientTracking: false,
      maxPayload,
      handleProtocols,
    });
  }

  onApplicationBootstrap(): void {
    const protocol = this.protocol();
    (this.http.httpAdapter.getHttpServer() as HttpServer).on('upgrade', (request, socket, head) => {
      this.server.handleUpgrade(request, socket, head, (opened) => this.serve(protocol, opened, request));
    });
  }

  onModuleDestroy(): void {
    this.server.close();
    for (const connection of this.connections) connection.close(GOING_AWAY, 'The server is stopping.', 1000);
  }

  private serve(protocol: Server<Session>, socket: WebSocket, request: IncomingMessage): void {
    const connection = new Connection(socket, this.environment.limits, this.environment.logger);
    setMaxListeners(0, connection.closed);
    this.connections.add(connection);
    const closed = protocol.opened(connection, { connection, request });
    connection.closed.addEventListener('abort', () => {
      this.connections.delete(connection);
      void closed();
    });
  }

  private protocol(): Server<Session> {
    const format = (errors: readonly GraphQLError[]): GraphQLFormattedError[] =>
      errors.map((error) => formatError(error, this.environment.logger));
    return makeServer<Record<string, unknown>, Session>({
      onConnect: ({ extra, connectionParams }) =>
        this.signIn(extra, connectionParams?.authorization ?? connectionParams?.Authorization),
      onSubscribe: ({ extra, subscriptions }, _, payload) => {
        try {
          return this.prepare(extra, Object.keys(subscriptions).length, payload);
        } catch (error) {
          return [error instanceof GraphQLError ? error : new GraphQLError('The query cannot be read.')];
        }
      },
      subscribe: subscribeSharing,
      onNext: (_context, _id, _payload, _args, { data, errors }) => errors && { data, errors: format(errors) },
      onError: (_context, _id, _payload, errors) => format(errors),
    });
  }

  private async signIn(session: Session, authorization: unknown): Promise<boolean> {
    const { connection, request } = session;
    try {
      const principal = await this.identity.authenticate(
        typeof authorization === 'string' ? authorization : request.headers.authorization,
      );
      session.principal = principal;
      this.identity.watch(principal, connection.closed, (reason) => connection.close(CloseCode.Forbidden, reason));
      return true;
    } catch (error) {
      const { message, extensions } = formatError(error, this.environment.logger);
      connection.close(extensions?.code === 'UNAUTHENTICATED' ? CloseCode.Forbidden : TRY_AGAIN_LATER, message);
      return false;
    }
  }

  private prepare(
    { principal, connection }: Session,
    open: number,
    { query, operationName, variables }: SubscribePayload,
  ): ExecutionArgs | readonly GraphQLError[] {
    const { limits } = this.environment;
    const { schema } = this.schemaHost;
    if (!principal || connection.closed.aborted) throw new GraphQLError('The connection is closed.');
    this.rate.admit(principal.user);
    if (open > limits.subscriptions)
      throw new Refused(overLimit(limits, 'subscriptions', 'A connection may have at most % operations open'));

    const document = this.validated.get(query) ?? parse(query, { maxTokens: limits.queryTokens });
    if (!this.validated.has(query)) {
      const errors = validate(schema, document);
      if (errors.length > 0) return errors;
      if (this.validated.size >= CACHED_QUERIES) this.validated.clear();
      this.validated.set(query, document);
    }
    const operation = getOperationAST(document, operationName);
    if (operation) checkOperationSize({ schema, document, operation, variables }, limits);
    const contextValue: CallContext = { principal, connection: connection.closed };
    return { schema, document, operationName, variableValues: variables, contextValue };
  }
}
