import { type ChildProcess, execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ApiClient } from './api-client.js';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

type App = 'api' | 'scheduler';

export interface ServerOptions {
  /** Also run a scheduler. */
  scheduler?: boolean;
  env?: Record<string, string>;
  /** Another server's folder, which makes this one a replica of it. */
  folder?: string;
}

/** The built apps, as processes of their own, on a free port and a new data folder. */
export class TestServer {
  url = '';
  /** All that the apps have logged. */
  log = '';
  readonly folder: string;
  private readonly processes = new Map<App, ChildProcess>();
  private readonly clients: ApiClient[] = [];
  private plans = 0;
  admin: ApiClient;

  private constructor(private readonly options: ServerOptions) {
    this.folder = options.folder ?? mkdtempSync(join(tmpdir(), 'satrn-test-'));
  }

  static async start(options: ServerOptions = {}) {
    const server = new TestServer(options);
    try {
      await server.run('api');
      if (options.scheduler) await server.run('scheduler');
    } catch (error) {
      await server.stop();
      throw error;
    }
    server.admin = server.client(
      options.env?.SATRN_ADMIN_TOKEN ?? readFileSync(join(server.folder, 'admin.token'), 'utf8').trim(),
    );
    return server;
  }

  /** Starts an app. An API that is started again keeps its port. */
  async run(app: App) {
    const port = this.url ? new URL(this.url).port : '0';
    const env = {
      PATH: process.env.PATH,
      SATRN_DATA: this.folder,
      SATRN_PORT: port,
      SATRN_WORKERS: '1',
      ...this.options.env,
    };
    const child = fork(join(ROOT, `dist/apps/${app}/src/main.js`), { env, execArgv: [], silent: true });
    this.processes.set(app, child);
    child.stderr.on('data', (text) => (this.log += text));
    const [message] = await Promise.race([once(child, 'message'), once(child, 'exit')]);
    if (message?.kind !== 'ready') throw new Error(message?.message ?? this.log);
    if (app === 'api') this.url = message.url;
  }

  /** Returns the exit status. */
  async kill(app: App, signal: NodeJS.Signals = 'SIGKILL') {
    const child = this.processes.get(app);
    if (child && child.exitCode === null && child.signalCode === null) {
      child.kill(signal);
      await once(child, 'exit');
    }
    return child?.exitCode;
  }

  async stop() {
    await Promise.all(this.clients.map((client) => client.close()));
    await Promise.all([this.kill('api'), this.kill('scheduler')]);
    if (!this.options.folder) rmSync(this.folder, { recursive: true, force: true });
  }

  client(token: string) {
    const client = new ApiClient(this.url, token);
    this.clients.push(client);
    return client;
  }

  /** A client with a new token. */
  async user(user: string) {
    const { secret } = await this.admin.succeed('issueToken', { user }, 'secret');
    return this.client(secret);
  }

  /** A client of someone who has just been made a member. */
  async member(plan: string, user: string, roles: string[], teams: string[] = []) {
    await this.admin.succeed('setMember', { plan, user, roles, teams });
    return this.user(user);
  }

  /** Pushes a document as a new plan, so that tests share a server and no state. Returns the plan's id. */
  async plan(document: string | object) {
    const id = `plan-${++this.plans}`;
    const { code, message, faults } = await this.admin.push(id, document);
    if (code) throw new Error(`${message} ${JSON.stringify(faults)}`);
    return id;
  }

  /** Runs `satrn` against this server, by default as its administrator. */
  cli(args: string[], { token = this.admin.token, env = {}, cwd = this.folder } = {}) {
    const options = {
      cwd,
      env: { PATH: process.env.PATH, SATRN_URL: this.url, SATRN_TOKEN: token, ...env },
      maxBuffer: Infinity,
    };
    return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
      execFile(process.execPath, [join(ROOT, 'bin/satrn.js'), ...args], options, (error, stdout, stderr) =>
        resolve({ status: Number(error?.code ?? 0), stdout, stderr }),
      );
    });
  }

  /** The value of a metric without labels. */
  async metric(name: string) {
    const text = await (await fetch(`${this.url}/metrics`)).text();
    return Number(new RegExp(`^${name} (.*)$`, 'm').exec(text)?.[1]);
  }
}
