import type { Command } from 'commander';
import { atOption, planOption, serverCommand } from '../client/options.js';
import type { PullOptions } from './pull.js';

export function addPullCommand(program: Command): void {
  serverCommand(program, 'pull', 'print a plan on the server as a document')
    .addOption(planOption())
    .addOption(atOption())
    .option('--json', 'print JSON, not YAML')
    .action(async (options: PullOptions) => {
      await (await import('./pull.js')).pull(options);
    });
}
