import { Option, type Command } from 'commander';
import { timelineCommand } from '../options.js';
import type { ReportOptions } from './report.js';

export function addReportCommand(program: Command): void {
  timelineCommand(program, 'report', 'show how much of each resource a timeline uses')
    .option('--json', 'print { capacities, levels } as JSON')
    .addOption(new Option('--csv', 'print CSV').conflicts('json'))
    .action(async (files: string[], options: ReportOptions) => {
      await (await import('./report.js')).report(files, options);
    });
}
