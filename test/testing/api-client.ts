import { buildSchema, getNamedType, isUnionType } from 'graphql';
import { type Client, createClient } from 'graphql-ws';
import { readFileSync } from 'node:fs';
import WebSocket from 'ws';
import { until } from './until.js';

export const SCHEMA_TEXT = readFileSync(new URL('../../schema.graphql', import.meta.url), 'utf8');
export const SCHEMA = buildSchema(SCHEMA_TEXT);

const DETAILS = {
  Applied: 'version repeated created events { version type }',
  Pushed: 'version repeated created changes submitted notes',
  ConflictError: 'conflicts { element { kind id name } field yours theirs removed by { actor version } }',
  InUseError: 'users { kind name }',
  InvalidError: 'faults { message suggestion element field file line column value }',
  LimitError: 'limit max',
};

/** One person's use of the API, over HTTP and over one WebSocket. */
export class ApiClient {
  private socket?: Client;

  constructor(
    readonly url: string,
    readonly token: string,
  ) {}

  /** The whole reply, with its HTTP status. */
  async send(query: string, variables: object = {}) {
    const headers = { 'content-type': 'application/json', authorization: `Bearer ${this.token}` };
    const response = await fetch(`${this.url}/graphql`, {
      method: 'POST',
      headers,
      body: JSON.stringify({ query, variables }),
    });
    return { status: response.status, ...(await response.json()) };
  }

  /** The reply's data. It throws if there are errors. */
  async query(query: string, variables: object = {}) {
    const { data, errors } = await this.send(query, variables);
    if (errors) throw new Error(`${errors[0].extensions?.code}: ${errors[0].message}`);
    return data;
  }

  /** Some fields of a plan. */
  async read(plan: string, fields: string) {
    return (await this.query(`query ($plan: ID!) { plan(id: $plan) { ${fields} } }`, { plan })).plan;
  }

  async version(plan: string): Promise<number> {
    return (await this.read(plan, 'version')).version;
  }

  /** Runs a mutation by name. A failure has its `code` and details; a success has `fields`, or the usual ones. */
  async mutate(name: string, args: object, fields?: string) {
    const field = SCHEMA.getMutationType().getFields()[name];
    const given = field.args.filter((arg) => args[arg.name] !== undefined);
    const type = getNamedType(field.type);
    const members = (isUnionType(type) ? type.getTypes() : []).map((member) => {
      const failure = member.getInterfaces().length > 0;
      return `... on ${member.name} { ${(failure ? undefined : fields) ?? DETAILS[member.name] ?? '__typename'} }`;
    });
    const query = `mutation (${given.map((arg) => `$${arg.name}: ${arg.type}`)}) {
      ${name}(${given.map((arg) => `${arg.name}: $${arg.name}`)}) { ... on Failure { code message } ${members.join(' ')} }
    }`;
    return (await this.query(query, args))[name];
  }

  /** Like `mutate`, but throws on a failure. */
  async succeed(name: string, args: object, fields?: string) {
    const result = await this.mutate(name, args, fields);
    if (result.code) throw new Error(`${result.code}: ${result.message}`);
    return result;
  }

  /** An editing mutation, by default against the latest version. */
  async edit(plan: string, name: string, input: object, rest: object = {}) {
    return this.mutate(name, { plan, baseVersion: await this.version(plan), input, ...rest });
  }

  push(plan: string, document: string | object, rest: object = {}) {
    const content = typeof document === 'string' ? document : JSON.stringify(document);
    return this.mutate('push', { plan, files: [{ name: 'plan.yaml', content }], ...rest });
  }

  /** Waits until a plan has nothing queued. */
  decided(plan: string) {
    return until(async () => (await this.read(plan, 'requestCount(status: [QUEUED])')).requestCount === 0);
  }

  /** Collects what a subscription's one field sends. `ended` gets its errors, or the event that closed the socket. */
  subscribe(query: string, variables: object = {}) {
    this.socket ??= createClient({
      url: `${this.url.replace('http', 'ws')}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: { authorization: `Bearer ${this.token}` },
      retryAttempts: 0,
    });
    const subscription = { received: [], ended: undefined, stop: () => {} };
    subscription.stop = this.socket.subscribe(
      { query, variables: { ...variables } },
      {
        next: ({ data, errors }) =>
          void (errors ? (subscription.ended = errors) : subscription.received.push(Object.values(data)[0])),
        error: (error) => (subscription.ended = error),
        complete: () => (subscription.ended ??= 'complete'),
      },
    );
    return subscription;
  }

  async close() {
    await Promise.resolve(this.socket?.dispose()).catch(() => undefined);
    this.socket = undefined;
  }
}
