import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type CompanionMessage, type Config, ConfigError, createLogger, readConfig } from '#service';
import { CliError } from '../exit.js';
import { print, tell } from '../output.js';
import { deliverExample, EXAMPLE_PLAN, orderExample } from './example.js';
import { lockFolder } from './folder-lock.js';
import { announceLocalServer, withdrawLocalServer } from './local-server.js';
import { signInLink } from './sign-in-link.js';
import { Supervised } from './supervised.js';

export interface ServeOptions {
  data?: string;
  port?: number;
  host?: string;
  example?: boolean;
}

/** Runs the API and the scheduler until a signal stops them. */
export async function serve(options: ServeOptions): Promise<void> {
  const environment = environmentFor(options);
  const config = checked(environment);
  const unlock = lockFolder(config.dataFolder);
  withdrawLocalServer(config.dataFolder);
  if (options.example) orderExample(config.dataFolder);

  const api = new Supervised('api', { ...environment });
  // The API answers for the scheduler's health and metrics, so the scheduler's own port is private unless one is set.
  const ownPort = config.schedulerPort === undefined && { SATRN_HOST: '127.0.0.1', SATRN_SCHEDULER_PORT: '0' };
  const scheduler = new Supervised('scheduler', { ...environment, ...ownPort });
  introduce(api, scheduler);
  const logger = createLogger('serve', config.logLevel);
  for (const app of [api, scheduler]) app.on('died', (cause) => logger.error({ cause }, `restarting the ${app.name}`));

  const signalled = new Promise((resolve) =>
    process.on('SIGINT', resolve).on('SIGTERM', resolve).on('SIGHUP', resolve),
  );
  try {
    await Promise.race([signalled, start(api, scheduler, config)]);
    await signalled;
  } finally {
    withdrawLocalServer(config.dataFolder);
    await Promise.all([api.stop(), scheduler.stop()]);
    unlock();
  }
}

function environmentFor({ data, port, host }: ServeOptions): NodeJS.ProcessEnv {
  const { env } = process;
  return {
    ...env,
    SATRN_DATA: data ?? env.SATRN_DATA,
    SATRN_PORT: port?.toString() ?? env.SATRN_PORT,
    SATRN_HOST: host ?? env.SATRN_HOST,
    // At a terminal, a running log would scroll the address away.
    SATRN_LOG_LEVEL: env.SATRN_LOG_LEVEL || (process.stderr.isTTY ? 'warn' : 'info'),
  };
}

function checked(environment: NodeJS.ProcessEnv): Config {
  try {
    return readConfig(environment);
  } catch (error) {
    throw error instanceof ConfigError ? new CliError(error.message) : error;
  }
}

/** Keeps the API told of where the scheduler is, through restarts of either. */
function introduce(api: Supervised, scheduler: Supervised): void {
  const message: CompanionMessage = { kind: 'scheduler' };
  const tell = (url?: string): void => api.send(Object.assign(message, { url }));
  scheduler.on('ready', tell).on('died', () => tell());
  api.on('spawned', () => api.send(message));
}

async function start(api: Supervised, scheduler: Supervised, { dataFolder }: Config): Promise<void> {
  const [url = ''] = await Promise.all([api.start(), scheduler.start()]);
  // A restarted API must come back where its clients look, even if the first took any free port.
  api.environment.SATRN_PORT = new URL(url).port || '80';
  announceLocalServer(dataFolder, url);

  const loaded = await deliverExample(dataFolder).catch((error: Error & { stderr?: string }) => {
    tell(`The example could not be loaded: ${error.stderr?.trim() || error.message}`);
  });
  // The server is of use without a link, as when the API is restarting just now.
  const link = await signInLink(dataFolder, loaded ? `/plans/${EXAMPLE_PLAN}` : '/').catch(() => undefined);
  const tokenFile = join(dataFolder, 'admin.token');
  const lines = [
    `Satrn is running at ${url}`,
    link && `  Sign in   ${link}`,
    `  GraphQL   ${url}/graphql`,
    `  Data      ${dataFolder}`,
    existsSync(tokenFile) && `  Token     ${tokenFile}`,
    loaded && `  Example   npx satrn timeline --plan ${EXAMPLE_PLAN}`,
    'Press Ctrl-C to stop.',
  ];
  print(lines.filter(Boolean).join('\n'));
}
