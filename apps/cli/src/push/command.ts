import type { Command } from 'commander';
import { planOption, serverCommand } from '../client/options.js';
import { encodingOption } from '../options.js';
import type { PushOptions } from './push.js';

export function addPushCommand(program: Command): void {
  serverCommand(
    program,
    'push',
    'create a plan on the server or bring it in line with files, and submit their new requests',
  )
    .argument('<file...>', 'the YAML or JSON files that make the plan; - is standard input')
    .addOption(planOption())
    .addOption(encodingOption())
    .option('--wait', 'return once all requests are decided')
    .option('--force', 'overwrite what others have changed since the files were pulled')
    .option('--reason <text>', 'why, for the history')
    .option('--json', 'print what was done as JSON')
    .action(async (files: string[], options: PushOptions) => {
      await (await import('./push.js')).push(files, options);
    });
}
