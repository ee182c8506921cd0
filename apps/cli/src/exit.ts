import { CommanderError } from 'commander';
import { tell } from './output.js';

export const EXIT = {
  ok: 0,
  /** The command worked and the answer is no. */
  no: 1,
  badInput: 2,
  /** The server is unreachable, or refused. */
  server: 3,
  /** A bug of ours. It is EX_SOFTWARE, so that no script takes it for an answer. */
  internal: 70,
} as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** A failure that the user can act on: its message is all that is shown. */
export class CliError extends Error {
  constructor(
    message: string,
    readonly status: ExitStatus = EXIT.badInput,
  ) {
    super(message);
  }
}

export function failWith(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
  } else if (error instanceof CliError) {
    tell(error.message);
    process.exitCode = error.status;
  } else if (error instanceof Error && error.name === 'FaultError') {
    // It is known by name so that this file, which every start loads, need not load the schema library.
    const count = error.message.split('\n').length;
    tell(count > 1 ? `${error.message}\n${count} faults.` : error.message);
    process.exitCode = EXIT.badInput;
  } else {
    const { message, stack } = error instanceof Error ? error : new Error(String(error));
    tell(process.env.SATRN_DEBUG ? String(stack) : `Internal error: ${message}\nSet SATRN_DEBUG=1 to see where.`);
    process.exitCode = EXIT.internal;
  }
}
