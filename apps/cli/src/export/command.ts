import { Option, type Command } from 'commander';
import { timelineCommand } from '../options.js';
import type { ExportOptions } from './export.js';

export function addExportCommand(program: Command): void {
  timelineCommand(program, 'export', 'write a timeline as a table, a calendar or a Gantt chart')
    .addOption(
      new Option('--format <format>', "by default, the output file's extension").choices(['csv', 'ics', 'html', 'svg']),
    )
    .option('-o, --output <file>', 'write to this file, not to standard output')
    .option('--resource <name>', 'only the tasks that use this resource or equipment, such as one crew member')
    .option('--from <instant>', 'only the tasks that reach past this')
    .option('--until <instant>', 'only the tasks that start before this')
    .addOption(new Option('--by <rows>', "what a chart's rows are").choices(['request', 'activity', 'resource']))
    .action(async (files: string[], options: ExportOptions) => {
      await (await import('./export.js')).exportTimeline(files, options);
    });
}
