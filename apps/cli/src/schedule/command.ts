import type { Command } from 'commander';
import { effortOption, planCommand } from '../options.js';
import type { ScheduleOptions } from './schedule.js';

export function addScheduleCommand(program: Command): void {
  planCommand(program, 'schedule', 'decide the requests in order and print the timeline')
    .addOption(effortOption())
    .option('--stats', 'add the steps and the milliseconds that each request took')
    .option('--json', 'print the timeline as JSON')
    .action(async (files: string[], options: ScheduleOptions) => {
      await (await import('./schedule.js')).schedulePlan(files, options);
    });
}
