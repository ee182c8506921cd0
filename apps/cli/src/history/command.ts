import type { Command } from 'commander';
import { atOption, planOption, serverCommand } from '../client/options.js';
import { wholeNumber } from '../options.js';
import type { DiffOptions } from './difference.js';
import type { HistoryOptions } from './history.js';
import type { OriginOptions } from './origins.js';

export function addHistoryCommand(program: Command): void {
  serverCommand(program, 'history', 'list the events of a plan on the server')
    .addOption(planOption())
    .option('--actor <user>', "only this person's")
    .option('--model <name>', 'only those about a model, by its name or id; it may have been deleted')
    .option('--request <id>', 'only those about a request')
    .option('--type <type...>', 'only those of these types, such as RequestMoved')
    .option('--from <instant>', 'only those at or after this time')
    .option('--to <instant>', 'only those at or before this time')
    .option('--after <version>', 'only those after this version', wholeNumber(0, 2 ** 31 - 1))
    .option('--limit <count>', 'no more than this many', wholeNumber(1))
    .option('--newest-first', 'begin with the latest; --after then means further back')
    .option('--json', 'print the events as JSON, with their data')
    .action(async (options: HistoryOptions) => {
      await (await import('./history.js')).showHistory(options);
    });
  serverCommand(program, 'diff', 'compare two versions of a plan, or two plans')
    .addOption(planOption())
    .option('--from <when>', 'the earlier side, as a version number or an instant; by default now')
    .option('--to <when>', 'the later side; by default now')
    .option('--against <plan>', 'take the earlier side from another plan, such as the parent of a branch')
    .option('--json', 'print the difference as JSON')
    .action(async (options: DiffOptions) => {
      await (await import('./difference.js')).showDifference(options);
    });
  serverCommand(program, 'blame', 'show who last set each field of a model')
    .argument('<model>', 'its name or id; "plan" is the header')
    .addOption(planOption())
    .addOption(atOption())
    .option('--json', 'print it as JSON')
    .action(async (model: string, options: OriginOptions) => {
      await (await import('./origins.js')).blameModel(model, options);
    });
  serverCommand(program, 'trace', 'show who asked for a task, the revisions that it uses, and its decision')
    .argument('<task>', 'its id, such as monday/wash/0')
    .addOption(planOption())
    .addOption(atOption())
    .option('--json', 'print it as JSON')
    .action(async (task: string, options: OriginOptions) => {
      await (await import('./origins.js')).traceTask(task, options);
    });
}
