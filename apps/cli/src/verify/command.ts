import type { Command } from 'commander';
import { planCommand } from '../options.js';
import type { VerifyOptions } from './verify.js';

export function addVerifyCommand(program: Command): void {
  planCommand(program, 'verify', 'check a timeline against its plan')
    .requiredOption('--timeline <file>', 'the timeline, as JSON; - is standard input')
    .option('--any-order', 'allow the results in another order than the requests, as after optimisation')
    .option('--json', 'print { valid, violations } as JSON')
    .action(async (files: string[], options: VerifyOptions) => {
      await (await import('./verify.js')).verifyTimeline(files, options);
    });
}
