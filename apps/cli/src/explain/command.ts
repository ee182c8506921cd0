import { type Command, Option } from 'commander';
import { filesOrPlanCommand } from '../client/files-or-plan.js';
import { CliError } from '../exit.js';
import { effortOption, type FileOptions } from '../options.js';

export interface ExplainOptions extends FileOptions {
  plan?: string;
  request?: string;
  task?: string;
  effort?: number;
  json?: boolean;
}

/** The request to try. */
export interface Trial {
  kind: 'activity' | 'sequence';
  model: string;
  start?: string;
  end?: string;
}

type DryRunOptions = ExplainOptions & Partial<Record<'activity' | 'sequence' | 'start' | 'end', string>>;

const normalized = (text: string): string => text.normalize();

async function run(files: string[], options: ExplainOptions, trial?: Trial): Promise<void> {
  const { plan } = options;
  const findings =
    plan === undefined
      ? await (await import('./local.js')).explainFiles(files, options, trial)
      : await (await import('./remote.js')).explainOnServer(plan, options, trial);
  (await import('./report.js')).report(findings, options.json);
}

export function addExplainCommands(program: Command): void {
  filesOrPlanCommand(
    program,
    'explain',
    'say why requests are not scheduled and what would help, or why a task is where it is',
  )
    .option('--request <id>', 'this request, scheduled or not; by default, each that is not', normalized)
    .addOption(
      new Option('--task <id>', 'one task or performance, such as monday/wash/0')
        .argParser(normalized)
        .conflicts('request'),
    )
    .addOption(effortOption().conflicts('plan'))
    .option('--json', 'print the explanations as JSON')
    .action((files: string[], options: ExplainOptions) => run(files, options));

  filesOrPlanCommand(program, 'dry-run', 'say whether one more request would fit, and where; it records nothing')
    .addOption(new Option('--activity <name>', 'the activity to ask for').conflicts('sequence'))
    .option('--sequence <name>', 'the sequence to ask for')
    .option('--start <instant>', "when the request's window opens")
    .option('--end <instant>', 'when it closes')
    .addOption(effortOption().conflicts('plan'))
    .option('--json', 'print the explanation as JSON')
    .action((files: string[], { activity, sequence, start, end, ...options }: DryRunOptions) => {
      const model = activity ?? sequence;
      if (model === undefined) throw new CliError('Say what to try: --activity NAME or --sequence NAME.');
      return run(files, options, {
        kind: activity === undefined ? 'sequence' : 'activity',
        model: model.normalize(),
        start,
        end,
      });
    });
}
