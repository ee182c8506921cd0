import type { Command } from 'commander';
import { planOption, serverCommand } from '../client/options.js';
import type { HistoryOptions } from './history.js';

export function addHistoryCommand(program: Command): void {
  serverCommand(program, 'history', 'list the events of a plan on the server')
    .addOption(planOption())
    .option('--json', 'print the events as JSON, with their data')
    .action(async (options: HistoryOptions) => {
      await (await import('./history.js')).showHistory(options);
    });
}
