import type { Command } from 'commander';
import { atOption, planOption, serverCommand } from '../client/options.js';
import type { TimelineOptions } from './timeline.js';

export function addTimelineCommand(program: Command): void {
  serverCommand(program, 'timeline', 'print the timeline of a plan on the server')
    .addOption(planOption())
    .addOption(atOption())
    .option('--json', 'print the timeline as JSON')
    .action(async (options: TimelineOptions) => {
      await (await import('./timeline.js')).showTimeline(options);
    });
}
