import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ApiClient } from '../testing/api-client.js';
import { ROOT } from '../testing/server.js';
import { until } from '../testing/until.js';

const SATRN = join(ROOT, 'bin/satrn.js');

/** Runs `satrn` in a folder, with no address and no token given. */
export function satrn(cwd: string, args: string[], env = {}) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, [SATRN, ...args], { cwd, env, maxBuffer: Infinity }, (error, stdout, stderr) =>
      resolve({ status: Number(error?.code ?? 0), stdout, stderr }),
    );
  });
}

/** `satrn serve` on a free port, with the default data folder of a working folder. */
export class ServeProcess {
  stdout = '';
  stderr = '';
  url: string;
  admin: ApiClient;
  private readonly child: ChildProcess;
  private readonly closed: Promise<unknown[]>;

  constructor(
    private readonly cwd: string,
    args: string[] = [],
    env = {},
  ) {
    this.child = spawn(process.execPath, [SATRN, 'serve', '--port', '0', ...args], { cwd, env });
    this.child.stdout.on('data', (text) => (this.stdout += text));
    this.child.stderr.on('data', (text) => (this.stderr += text));
    // The apps share its output, so that closes only when all three processes are gone.
    this.closed = once(this.child, 'close');
  }

  async started() {
    await until(() => this.stdout.includes('Ctrl-C') || this.child.exitCode !== null, 240);
    if (this.child.exitCode !== null) throw new Error(this.stderr);
    this.url = /http:\S+/.exec(this.stdout)[0];
    this.admin = new ApiClient(this.url, readFileSync(join(this.cwd, '.satrn/admin.token'), 'utf8').trim());
    return this;
  }

  get log() {
    const wholeLines = this.stderr.split('\n').slice(0, -1);
    return wholeLines.map((line) => JSON.parse(line));
  }

  /** The ids of an app's processes, in the order in which they started. */
  pids(app: 'api' | 'scheduler'): number[] {
    return this.log.filter(({ service, msg }) => service === app && msg === 'started').map(({ pid }) => pid);
  }

  /** Signals the parent alone, and returns its exit status. */
  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.child.kill(signal);
    return (await this.closed)[0];
  }
}
