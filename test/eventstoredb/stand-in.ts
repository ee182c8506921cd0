import features from '@eventstore/db-client/generated/serverfeatures_grpc_pb.js';
import featureMessages from '@eventstore/db-client/generated/serverfeatures_pb.js';
import services from '@eventstore/db-client/generated/streams_grpc_pb.js';
import streams from '@eventstore/db-client/generated/streams_pb.js';
import { Metadata, Server, ServerCredentials, status } from '@grpc/grpc-js';
import * as messages from './messages.js';
import { sizeOf, TransactionLog } from './transaction-log.js';

const MAX_APPEND_BYTES = 1024 * 1024;
const SEARCH_WINDOW = 32;
const SYSTEM_EVENT_EVERY = 7;

/**
 * - `lose-reply`: written, and then the connection fails.
 * - `time-out`: written, and then reported as timed out.
 * - `silence`: written, and never answered.
 * - `refuse`: not written.
 */
export type AppendFault = 'lose-reply' | 'time-out' | 'silence' | 'refuse';

export interface StandInOptions {
  log?: TransactionLog;
  /** Turns on TLS, and requires this user. */
  secure?: { key: Buffer; cert: Buffer; user: string; password: string };
}

/**
 * Speaks EventStoreDB's gRPC protocol on loopback, so that the real client can be tested where the real server cannot
 * be had. Its rules are taken from the server's source. It is not the server, and keeps its log in memory.
 */
export class EventStoreDbStandIn {
  readonly log: TransactionLog;
  port = 0;
  /** Asked before each append. */
  appendFault: (stream: string) => AppendFault | undefined | Promise<AppendFault | undefined> = () => undefined;
  /** How many of the next reads get no answer. */
  silentReads = 0;
  /** Makes this node a follower. */
  leader: EventStoreDbStandIn | undefined;
  readonly calls = { append: 0, batchAppend: 0, read: 0 };
  private readonly subscriptions = new Map<{ end(): void; emit(name: string, value: unknown): void }, () => void>();
  private server: Server | undefined;

  constructor(private readonly options: StandInOptions = {}) {
    this.log = options.log ?? new TransactionLog();
  }

  get url() {
    return `esdb://127.0.0.1:${this.port}?tls=false`;
  }

  get subscribers() {
    return this.subscriptions.size;
  }

  /** After a `stop`, it comes back on the same port with the same log. */
  async start() {
    const { secure } = this.options;
    const credentials = secure
      ? ServerCredentials.createSsl(null, [{ private_key: secure.key, cert_chain: secure.cert }])
      : ServerCredentials.createInsecure();
    const server = new Server({ 'grpc.max_receive_message_length': 16 * 1024 * 1024 - 10_000 });
    server.addService(features.ServerFeaturesService, {
      getSupportedMethods: (_call, reply) => {
        const method = new featureMessages.SupportedMethod()
          .setServiceName('event_store.client.streams.streams')
          .setMethodName('batchappend');
        reply(null, new featureMessages.SupportedMethods().setMethodsList([method]));
      },
    });
    server.addService(services.StreamsService, {
      append: (call, reply) => void this.append(call, reply).catch(reply),
      read: (call) => this.read(call),
      batchAppend: () => this.calls.batchAppend++,
      delete: (call, reply) => {
        this.log.softDelete(messages.nameOf(call.request.getOptions()));
        reply(null, new streams.DeleteResp());
      },
    });
    this.port = await new Promise((resolve, reject) =>
      server.bindAsync(`127.0.0.1:${this.port}`, credentials, (error, port) => (error ? reject(error) : resolve(port))),
    );
    this.server = server;
    this.log.writeSystemEvent();
    return this;
  }

  stop() {
    this.server?.forceShutdown();
    this.subscriptions.clear();
    this.log.recentIds.clear();
  }

  dropSubscriptions(how: 'quietly' | 'with an error') {
    for (const call of this.subscriptions.keys()) {
      if (how === 'quietly') call.end();
      else call.emit('error', failure(status.UNAVAILABLE));
    }
    this.subscriptions.clear();
  }

  private async append(call, reply) {
    const requests = [];
    await new Promise((resolve) => call.on('data', (request) => requests.push(request)).on('end', resolve));
    this.calls.append++;
    const refusal = this.refusalOf(call);
    if (refusal) return reply(refusal);
    const options = requests[0].getOptions();
    const stream = messages.nameOf(options);
    const events = requests.slice(1).map((request) => messages.proposedOf(request.getProposedMessage()));
    if (events.reduce((bytes, event) => bytes + sizeOf(event), 0) > MAX_APPEND_BYTES) {
      const trailers = { exception: 'maximum-append-size-exceeded', 'maximum-append-size': MAX_APPEND_BYTES };
      return reply(failure(status.INVALID_ARGUMENT, trailers));
    }

    const fault = await this.appendFault(stream);
    if (fault === 'refuse') return reply(failure(status.UNAVAILABLE));
    const last = this.log.append(stream, messages.expectedOf(options), events);
    if (this.calls.append % SYSTEM_EVENT_EVERY === 0) this.log.writeSystemEvent();
    for (const deliver of this.subscriptions.values()) deliver();

    if (fault === 'lose-reply') reply(failure(status.UNAVAILABLE));
    else if (fault === 'time-out') reply(failure(status.ABORTED));
    else if (fault === 'silence') return;
    else reply(null, last ? messages.appended(last) : messages.wrongExpectedVersion(this.log.read(stream).at(-1)));
  }

  private read(call) {
    this.calls.read++;
    const refusal = this.refusalOf(call);
    if (refusal) return call.emit('error', refusal);
    if (this.silentReads > 0) return this.silentReads--;
    const options = call.request.getOptions();
    if (options.hasSubscription()) return this.subscribeToAll(call, options);

    const stream = options.hasStream() ? messages.nameOf(options.getStream()) : undefined;
    const entries = stream === undefined ? this.log.all : this.log.read(stream);
    if (entries.length === 0) call.write(messages.streamNotFound(stream));
    const step = options.getReadDirection() === 1 ? -1 : 1;
    const from = options.getStream() ?? options.getAll();
    let index = from.hasEnd() ? entries.length - (step < 0 ? 1 : 0) : 0;
    if (from.hasPosition?.()) return call.emit('error', failure(status.UNIMPLEMENTED));
    if (from.hasRevision?.() && entries.length > 0) {
      index = Number(from.getRevision()) - entries[0].revision;
      index = step < 0 ? Math.min(index, entries.length - 1) : Math.max(index, 0);
    }
    for (let left = Number(options.getCount()); left > 0 && entries[index]; left--, index += step) {
      call.write(messages.event(entries[index]));
    }
    call.end();
  }

  private subscribeToAll(call, options) {
    const { all } = this.log;
    const from = options.getAll();
    let next = from.hasEnd() ? all.length : 0;
    if (from.hasPosition()) {
      next = all.findIndex((entry) => entry.position === Number(from.getPosition().getCommitPosition())) + 1;
      if (next === 0) return call.emit('error', failure(status.INVALID_ARGUMENT));
    }
    const filter = options.getFilter();
    const prefixes = filter?.getStreamIdentifier().getPrefixList() ?? [''];
    const interval = SEARCH_WINDOW * (filter?.getCheckpointintervalmultiplier() ?? Infinity);
    const deliver = () => {
      while (next < all.length) {
        const entry = all[next++];
        if (prefixes.some((prefix) => entry.stream.startsWith(prefix))) call.write(messages.event(entry));
        if (next % interval === 0) call.write(messages.checkpoint(entry));
      }
    };
    call.write(messages.confirmation());
    deliver();
    if (filter) call.write(messages.checkpoint(all.at(-1)));
    call.write(messages.caughtUp());
    this.subscriptions.set(call, deliver);
    call.on('cancelled', () => this.subscriptions.delete(call));
  }

  private refusalOf({ metadata }) {
    const { secure } = this.options;
    if (secure && metadata.get('authorization')[0] !== `Basic ${btoa(`${secure.user}:${secure.password}`)}`) {
      return failure(status.UNAUTHENTICATED);
    }
    if (this.leader && metadata.get('requires-leader')[0] === 'true') {
      const leader = { 'leader-endpoint-host': '127.0.0.1', 'leader-endpoint-port': this.leader.port };
      return failure(status.NOT_FOUND, { exception: 'not-leader', ...leader });
    }
    return undefined;
  }
}

function failure(code: status, trailers: Record<string, string | number> = {}) {
  const metadata = new Metadata();
  for (const [key, value] of Object.entries(trailers)) metadata.set(key, String(value));
  return { code, details: status[code], metadata };
}
