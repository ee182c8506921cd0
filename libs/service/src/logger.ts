import { destination, type DestinationStream, type Logger, pino, stdTimeFunctions } from 'pino';
import type { Config } from './config.js';

export type { Logger };

const SECRET_KEYS = ['token', 'authorization', 'password', 'secret'];

/** Bearer tokens and passwords in URLs, which a library's error message might quote. */
const SECRET_TEXT = /(?<=\bBearer )[\w.~+/=-]{16,}|(?<=:\/\/[^\s"/:@]{1,200}:)[^\s"/@\\]+(?=@)/gi;

/** A log that cannot be written, as on a full disk, is dropped. It is no reason to stop serving. */
function standardError(): DestinationStream {
  return destination({ fd: 2, sync: true, maxLength: 1_000_000 }).on('error', () => undefined);
}

/** Writes one JSON object a line, to standard error. Give a line that belongs to a command its `commandId`. */
export function createLogger(
  service: string,
  level: Config['logLevel'],
  output: DestinationStream = standardError(),
): Logger {
  const options = {
    level,
    base: { service, pid: process.pid },
    timestamp: stdTimeFunctions.isoTime,
    formatters: { level: (label: string) => ({ level: label }) },
    redact: SECRET_KEYS.flatMap((key) => [key, `*.${key}`]),
    hooks: { streamWrite: (line: string) => line.replace(SECRET_TEXT, '[Redacted]') },
  };
  return pino(options, output);
}

type FrameworkLog = (message: unknown, ...details: unknown[]) => void;

/** Fits NestJS's `LoggerService`. Its account of starting up is demoted to the debug level. */
export function frameworkLogger(logger: Logger): Record<'log' | 'warn' | 'error' | 'fatal', FrameworkLog> {
  const at =
    (level: 'debug' | 'warn' | 'error' | 'fatal'): FrameworkLog =>
    (message, ...details) => {
      // The application logs a failure to listen and also throws it, and `runService` puts that more plainly.
      if (details.at(-1) === 'NestApplication') logger.debug(String(message));
      else if (message instanceof Error) logger[level]({ err: message, details }, message.message);
      else logger[level]({ details }, String(message));
    };
  return { log: at('debug'), warn: at('warn'), error: at('error'), fatal: at('fatal') };
}
