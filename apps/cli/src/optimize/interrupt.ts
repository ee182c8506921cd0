import { tell } from '../output.js';

/** `npx` passes on a Ctrl-C that the terminal has also sent to us, so one keystroke may arrive twice. */
const ECHO_MILLISECONDS = 1000;
const INTERRUPTED = 130;

/** From now on the first Ctrl-C only aborts the signal, so that the command can wind up. A second ends the process. */
export function catchInterrupt(): AbortSignal {
  const controller = new AbortController();
  let first: number | undefined;
  process.on('SIGINT', () => {
    if (first === undefined) tell('\nStopping with the best so far. Ctrl-C again quits at once.');
    first ??= performance.now();
    if (performance.now() - first > ECHO_MILLISECONDS) process.exit(INTERRUPTED);
    controller.abort();
  });
  return controller.signal;
}
