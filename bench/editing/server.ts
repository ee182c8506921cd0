import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import WebSocket from 'ws';
import type { ServiceMessage } from '#service';

/** The API as it ships, on the embedded store, with only the limit on a user's rate lifted. */
export class Server {
  private readonly agent = new Agent({ keepAlive: true });

  private constructor(
    private readonly child: ChildProcess,
    private readonly folder: string,
    private readonly url: string,
    private readonly token: string,
  ) {}

  static async start(): Promise<Server> {
    const folder = await mkdtemp(join(tmpdir(), 'satrn-bench-'));
    const env = {
      SATRN_DATA: folder,
      SATRN_PORT: '0',
      SATRN_LOG_LEVEL: 'warn',
      SATRN_LIMIT_REQUESTS_PER_SECOND: '1000000',
    };
    const child = fork(new URL('../../apps/api/src/main.js', import.meta.url), { env });
    const [message] = (await once(child, 'message')) as [ServiceMessage];
    if (message.kind !== 'ready') throw new Error(`The API did not start: ${JSON.stringify(message)}`);
    const token = (await readFile(join(folder, 'admin.token'), 'utf8')).trim();
    return new Server(child, folder, `${message.url}/graphql`, token);
  }

  async stop(): Promise<void> {
    this.agent.destroy();
    this.child.kill();
    await once(this.child, 'exit');
    await rm(this.folder, { recursive: true });
  }

  async processorSeconds(): Promise<number> {
    const metrics = await (await fetch(new URL('metrics', this.url))).text();
    return Number(/^process_cpu_seconds_total (.*)$/m.exec(metrics)?.[1]);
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
