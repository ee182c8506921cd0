import { verify } from '#verify';
import { EXIT } from '../exit.js';
import { loadPlan, loadTimeline } from '../files.js';
import type { FileOptions } from '../options.js';
import { counted, print, printJson } from '../output.js';
import { printable } from '../terminal/printable.js';

export interface VerifyOptions extends FileOptions {
  timeline: string;
  anyOrder?: boolean;
  json?: boolean;
}

export async function verifyTimeline(paths: string[], options: VerifyOptions): Promise<void> {
  const { plan } = await loadPlan(paths, options);
  const results = await loadTimeline(options.timeline);
  const violations = verify(plan, results, { anyOrder: options.anyOrder });
  const valid = violations.length === 0;
  if (!valid) process.exitCode = EXIT.no;
  if (options.json) return printJson({ valid, violations });
  if (valid) {
    const scheduled = results.filter(({ status }) => status === 'scheduled').length;
    return print(`The timeline obeys every rule: ${counted(results.length, 'request')}, ${scheduled} scheduled.`);
  }
  const lines = violations.map(({ request, occurrence, rule, message }) =>
    printable(`${occurrence ?? request}: ${message} [${rule}]`),
  );
  print([...lines, `${counted(violations.length, 'broken rule')}.`].join('\n'));
}
