import { setTimeout } from 'node:timers/promises';
import { CliError, EXIT } from '../exit.js';
import { findLocalServer } from '../serve/local-server.js';
import { printable } from '../terminal/printable.js';

const RETRY_MILLISECONDS = 500;
const ATTEMPTS = 4;

/** What a mutation's result has if it is a failure. */
export interface Failure {
  code: string;
  message: string;
}

export const FAILURE_FIELDS = '... on Failure { code message }';

export interface Page<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

export const PAGE_INFO = 'pageInfo { hasNextPage endCursor }';

interface Reply<Data> {
  data?: Data;
  errors?: { message: string; extensions?: { code?: string } }[];
}

/** The server could not be reached, or could not answer just now. */
export class Unavailable extends CliError {
  constructor(message: string) {
    super(message, EXIT.server);
  }
}

export function refusal({ code, message }: Partial<Failure>): CliError {
  return new CliError(printable(message ?? 'The server refused.'), code === 'INVALID' ? EXIT.badInput : EXIT.server);
}

export function succeeded<Success extends object>(result: Success | Failure): Success {
  if ('code' in result) throw refusal(result);
  return result;
}

/** Talks GraphQL to the server that the environment names, or else to the local one. */
export class Client {
  private readonly endpoint: URL;
  private readonly token: string;

  constructor() {
    const local = findLocalServer();
    const url = process.env.SATRN_URL?.trim() || local.url;
    if (!url)
      throw new CliError(
        'No server is running here. Start one with "satrn serve", or set SATRN_URL and SATRN_TOKEN.',
        EXIT.server,
      );
    if (!/^https?:\/\//.test(url) || !URL.canParse(url))
      throw new CliError('SATRN_URL must be an address such as http://127.0.0.1:4000.');
    this.endpoint = new URL(url);
    if (this.endpoint.username || this.endpoint.password)
      throw new CliError('SATRN_URL must not hold a name or a password. Use SATRN_TOKEN.');
    this.endpoint.pathname = this.endpoint.pathname.replace(/(\/graphql)?\/*$/, '/graphql');

    // The local administrator's token goes to the local server and nowhere else.
    const isLocal =
      local.url !== undefined && URL.canParse(local.url) && new URL(local.url).origin === this.endpoint.origin;
    const token = process.env.SATRN_TOKEN?.trim() || (isLocal ? local.token : undefined);
    if (!token) throw new CliError(`Set SATRN_TOKEN to a token for ${this.endpoint.origin}.`, EXIT.server);
    if (!/^[!-~]+$/.test(token)) throw new CliError('SATRN_TOKEN holds characters that no token has.');
    this.token = token;
  }

  /** For queries, and for mutations with a command id: both are safe to send again. */
  async ask<Data>(query: string, variables: object = {}): Promise<Data> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.askOnce<Data>(query, variables);
      } catch (error) {
        if (!(error instanceof Unavailable) || attempt === ATTEMPTS) throw error;
        await setTimeout(RETRY_MILLISECONDS);
      }
    }
  }

  async askOnce<Data>(query: string, variables: object = {}): Promise<Data> {
    const { status, text } = await this.post(JSON.stringify({ query, variables }));
    const reply = parseReply<Data>(text);
    const [error] = reply?.errors ?? [];
    const message =
      error?.message ?? `${this.endpoint.origin} did not answer as a Satrn server does (HTTP status ${status}).`;
    if ([429, 502, 503, 504].includes(status) || error?.extensions?.code === 'UNAVAILABLE')
      throw new Unavailable(printable(message));
    if (error || !reply?.data) throw refusal({ code: error?.extensions?.code, message });
    return reply.data;
  }

  /** Asks for page after page, passing each cursor as `$after`. The variables may hold the first. */
  async *pages<Data, Node>(
    query: string,
    variables: object,
    pageOf: (data: Data) => Page<Node>,
  ): AsyncGenerator<Node[]> {
    const { after: start = null } = variables as { after?: string };
    for (let after = start, more = true; more;) {
      const page: Page<Node> = pageOf(await this.ask<Data>(query, { ...variables, after }));
      ({ endCursor: after, hasNextPage: more } = page.pageInfo);
      yield page.nodes;
    }
  }

  private async post(body: string): Promise<{ status: number; text: string }> {
    const headers = { 'content-type': 'application/json', authorization: `Bearer ${this.token}` };
    try {
      const response = await fetch(this.endpoint, { method: 'POST', headers, body, redirect: 'manual' });
      return { status: response.status, text: await response.text() };
    } catch (error) {
      const { code, message } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      throw new Unavailable(`The server at ${this.endpoint.origin} cannot be reached (${code ?? message}).`);
    }
  }
}

function parseReply<Data>(text: string): Reply<Data> | undefined {
  try {
    const reply = JSON.parse(text) as Reply<Data> | null;
    return reply && (reply.errors === undefined || Array.isArray(reply.errors)) ? reply : undefined;
  } catch {
    return undefined;
  }
}
