import type { Command } from 'commander';
import { wholeNumber } from '../options.js';
import type { ServeOptions } from './server.js';

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('run the API and the scheduler until stopped')
    .option('--data <dir>', 'the folder that holds everything (default: SATRN_DATA, or .satrn)')
    .option('--port <n>', 'the port to listen on; 0 takes any free one (default: 4000)', wholeNumber(0, 65535))
    .option('--host <host>', 'the address to listen on (default: 127.0.0.1)')
    .option('--example', 'on the first start, load the ACE experiment as the plan "ace"')
    .action(async (options: ServeOptions) => {
      await (await import('./server.js')).serve(options);
    });
}
