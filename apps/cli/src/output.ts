/** Results go to standard output, and all else to standard error. */

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early. The command still ends with its own status.
    if (error.code === 'EPIPE' || stream === process.stderr) return;
    tell(`The output could not be written: ${error.message}`);
    process.exit(2);
  });
}

const ended = (text: string): string => (text === '' || text.endsWith('\n') ? text : `${text}\n`);

export function print(text: string): void {
  process.stdout.write(ended(text));
}

/** Indented for a person at a terminal, and compact for a program. */
export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, process.stdout.isTTY ? 2 : undefined));
}

export function tell(text: string): void {
  process.stderr.write(ended(text));
}

/** Such as `1 request` or `21,400 requests`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? noun : plural}`;
}
