import { type ChildProcess, fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import WebSocket from 'ws';
import type { ServiceMessage } from '#service';

/** One of the built apps, as a process. */
export interface App {
  child: ChildProcess;
  url: string;
}

async function startApp(name: 'api' | 'scheduler', env: NodeJS.ProcessEnv): Promise<App> {
  const child = fork(new URL(`../apps/${name}/src/main.js`, import.meta.url), { env });
  const [message] = (await once(child, 'message')) as [ServiceMessage];
  if (message.kind !== 'ready') throw new Error(`The ${name} did not start: ${message.message}`);
  return { child, url: message.url ?? '' };
}

/** The sum of a metric over its labels. */
export async function metricOf({ url }: App, name: string): Promise<number> {
  const metrics = await (await fetch(`${url}/metrics`)).text();
  const series = metrics.matchAll(new RegExp(`^${name}(?:\\{.*\\})? (.*)$`, 'gm'));
  return [...series].reduce((sum, [, value]) => sum + Number(value), 0);
}

/** The API as it ships, by default on the embedded store, with only the limit on a user's rate lifted. */
export class Server {
  readonly schedulers: App[] = [];
  private readonly agent = new Agent({ keepAlive: true });
  private readonly url: string;

  private constructor(
    readonly api: App,
    private readonly env: NodeJS.ProcessEnv & { SATRN_DATA: string },
    readonly token: string,
  ) {
    this.url = `${api.url}/graphql`;
  }

  /** Its data folder is removed when it stops, also one that the settings name. */
  static async start(settings: NodeJS.ProcessEnv = {}): Promise<Server> {
    const env = {
      ...settings,
      SATRN_DATA: settings.SATRN_DATA ?? (await mkdtemp(join(tmpdir(), 'satrn-bench-'))),
      SATRN_PORT: '0',
      SATRN_SCHEDULER_PORT: '0',
      SATRN_ADMIN_TOKEN: randomBytes(32).toString('hex'),
      SATRN_LOG_LEVEL: 'warn',
      SATRN_LIMIT_REQUESTS_PER_SECOND: '1000000',
    };
    return new Server(await startApp('api', env), env, env.SATRN_ADMIN_TOKEN);
  }

  async addScheduler(): Promise<void> {
    this.schedulers.push(await startApp('scheduler', this.env));
  }

  async stop(): Promise<void> {
    this.agent.destroy();
    await Promise.all([this.api, ...this.schedulers].map(({ child }) => (child.kill(), once(child, 'exit'))));
    await rm(this.env.SATRN_DATA, { recursive: true });
  }

  processorSeconds(): Promise<number> {
    return metricOf(this.api, 'process_cpu_seconds_total');
  }

  /** `node:http` costs the client far less than `fetch`, which leaves the processor to the server. */
  ask<Data>(query: string, variables: object = {}, token = this.token): Promise<Data> {
    return new Promise((resolve, reject) => {
      const headers = { 'content-type': 'application/json', authorization: `Bearer ${token}` };
      const call = request(this.url, { method: 'POST', agent: this.agent, headers }, (response) => {
        let text = '';
        response.on('data', (chunk: Buffer) => (text += chunk.toString()));
        response.on('end', () => {
          const { data, errors } = JSON.parse(text) as { data: Data; errors?: unknown };
          if (errors) reject(new Error(text));
          else resolve(data);
        });
      });
      call.on('error', reject).end(JSON.stringify({ query, variables }));
    });
  }

  /** Opens a socket of its own, and resolves once the subscription has been sent. */
  async subscribe<Data>(query: string, token: string, receive: (data: Data) => void): Promise<WebSocket> {
    const socket = new WebSocket(this.url.replace('http', 'ws'), 'graphql-transport-ws');
    await once(socket, 'open');
    socket.send(JSON.stringify({ type: 'connection_init', payload: { authorization: `Bearer ${token}` } }));
    await once(socket, 'message');
    socket.on('message', (text: Buffer) =>
      receive((JSON.parse(text.toString()) as { payload: { data: Data } }).payload.data),
    );
    socket.send(JSON.stringify({ id: '1', type: 'subscribe', payload: { query } }));
    return socket;
  }
}
