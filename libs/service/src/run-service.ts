import { type Config, ConfigError, readConfig } from './config.js';
import { createLogger, type Logger } from './logger.js';

export interface RunningService {
  /** Where it listens, if it does. */
  url?: string;
  /** Finishes the work in hand and lets go of everything. */
  close(): Promise<void>;
}

/** What a service tells the process that forked it. */
export type ServiceMessage = { kind: 'ready'; url?: string } | { kind: 'failed'; message: string };

/** Tells the API of `satrn serve` where its scheduler listens. While that is down, there is no `url`. */
export interface CompanionMessage {
  kind: 'scheduler';
  url?: string;
}

/** Below Kubernetes' and Compose's grace periods, so that the log says why a stop was not clean. */
const STOP_MILLISECONDS = 9000;

/**
 * The `main` of an app. It reads the configuration, starts the service, and stops it cleanly on SIGTERM, on SIGINT and
 * when the process that forked it is gone. A failure to start is one plain message and exit status 2.
 */
export async function runService(
  name: string,
  start: (config: Config, logger: Logger) => Promise<RunningService>,
): Promise<void> {
  const stopRequested = new Promise<string>((resolve) => {
    process.on('SIGTERM', resolve).on('SIGINT', resolve);
    process.on('disconnect', () => resolve('the parent process is gone'));
    if (process.send && !process.connected) resolve('the parent process is gone');
  });
  let logger = createLogger(name, 'info');
  process.on('uncaughtException', (err) => {
    logger.fatal({ err }, 'crashed');
    process.exit(1);
  });
  process.removeAllListeners('warning').on('warning', (err) => logger.warn({ err }, err.message));
  void stopRequested.then((cause) => {
    logger.info({ cause }, 'stopping');
    setTimeout(() => {
      logger.error('did not stop in time');
      process.exit(1);
    }, STOP_MILLISECONDS);
  });

  let service: RunningService;
  try {
    const config = readConfig();
    logger = createLogger(name, config.logLevel);
    service = await start(config, logger);
  } catch (err) {
    const message = explain(err);
    if (!(await tellParent({ kind: 'failed', message }))) logger.fatal(message);
    if (!(err instanceof ConfigError)) logger.debug({ err }, 'could not start');
    process.exit(2);
  }
  logger.info({ url: service.url }, 'started');
  await tellParent({ kind: 'ready', url: service.url });

  await stopRequested;
  await service.close();
  logger.info('stopped');
  process.exit(0);
}

function tellParent(message: ServiceMessage): Promise<boolean> {
  return new Promise((resolve) => {
    if (process.send && process.connected) process.send(message, (error: Error | null) => resolve(!error));
    else resolve(false);
  });
}

function explain(error: unknown): string {
  const { code, syscall, address, hostname, port, message } = error as Partial<Record<string, string>>;
  if (code === 'EADDRINUSE') return `Port ${port} of ${address} is in use. Stop what uses it, or choose another port.`;
  if (syscall === 'listen' && code === 'EACCES')
    return `This user may not listen on port ${port}. Choose another port.`;
  if (code === 'EADDRNOTAVAIL' || syscall === 'getaddrinfo') {
    return `${address ?? hostname} is not an address of this machine. Choose another host.`;
  }
  return message ?? String(error);
}
