import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Objective } from '#satrn';
import { filesOrPlanCommand } from '../client/files-or-plan.js';
import { changeCommand, planOption, type PlanOptions, serverCommand } from '../client/options.js';
import { CliError } from '../exit.js';
import { type FileOptions, wholeNumber } from '../options.js';
import type { CancelOptions } from './remote.js';

export interface OptimizeOptions extends FileOptions {
  goal: Objective;
  seconds?: number;
  steps?: number;
  seed: number;
  workers?: number;
  plan?: string;
  branch?: string;
  reason?: string;
  detach?: boolean;
  json?: boolean;
}

const remote = (): Promise<typeof import('./remote.js')> => import('./remote.js');

function goal(text: string): Objective {
  if (text === 'priority' || text === 'finish') return { kind: text };
  if (/^use:./s.test(text)) return { kind: 'use', resource: text.slice('use:'.length).normalize() };
  throw new InvalidArgumentError('Give priority, finish or use:RESOURCE.');
}

function seconds(text: string): number {
  if (/^\d*\.?\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds, such as 60.');
}

export function addOptimizeCommands(program: Command): void {
  filesOrPlanCommand(program, 'optimize', 'search for the best timeline; Ctrl-C stops with the best so far')
    .requiredOption('--goal <goal>', 'priority, use:RESOURCE or finish', goal)
    .addOption(new Option('--seconds <n>', 'how long to search').argParser(seconds).conflicts('steps'))
    .option('--steps <n>', 'how many steps each thread takes: the same result on any machine', wholeNumber(0))
    .option('--seed <n>', 'the seed of its random choices', wholeNumber(0), 1)
    .addOption(
      new Option('--workers <n>', 'how many threads search (default: one for each core, or 2 with --steps)')
        .argParser(wholeNumber(1, 256))
        .conflicts('plan'),
    )
    .option('--branch <id>', 'with --plan: the id of the branch that the result lands on')
    .option('--reason <text>', 'with --plan: why, for the history')
    .option('--detach', 'with --plan: return once it is queued')
    .option('--json', 'print the timeline or, with --plan, the optimisation as JSON')
    .action(async (files: string[], options: OptimizeOptions) => {
      if ((options.seconds ?? options.steps) === undefined) throw new CliError('Give --seconds N, or --steps N.');
      if (options.plan !== undefined) return (await remote()).optimizeOnServer(options.plan, options);
      if ((options.branch ?? options.reason ?? options.detach) !== undefined)
        throw new CliError('--branch, --reason and --detach go with --plan.');
      return (await import('./local.js')).optimizeFiles(files, options);
    });

  const runs = program.command('optimization').description("list and cancel a plan's optimisations");
  serverCommand(runs, 'list', 'list the latest first')
    .addOption(planOption())
    .option('--json', 'print them as JSON')
    .action(async (options: PlanOptions & { json?: boolean }) => (await remote()).list(options));
  changeCommand(runs, 'cancel', 'end one early')
    .argument('<id>', "the optimisation's id")
    .option('--keep-best', 'let it land the best that it has found')
    .action(async (id: string, options: CancelOptions) => (await remote()).cancel(id, options));
}
