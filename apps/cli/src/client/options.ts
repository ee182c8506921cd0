import { type Command, Option } from 'commander';

export interface PlanOptions {
  plan: string;
}

export interface AsOfOptions extends PlanOptions {
  at?: string;
}

export function planOption(): Option {
  return new Option('--plan <id>', "the plan's id on the server")
    .makeOptionMandatory()
    .argParser((id) => id.normalize());
}

export function atOption(): Option {
  return new Option('--at <when>', 'as it was at a version number or an instant');
}

/** Adds a command that talks to a server. */
export function serverCommand(parent: Command, name: string, description: string): Command {
  return parent
    .command(name)
    .description(description)
    .addHelpText(
      'after',
      '\nSATRN_URL and SATRN_TOKEN name the server. With neither, it is the local one of the default data folder.',
    );
}

/** Adds a command that changes a plan on the server. */
export function changeCommand(parent: Command, name: string, description: string): Command {
  return serverCommand(parent, name, description)
    .addOption(planOption())
    .option('--reason <text>', 'why, for the history')
    .option('--json', 'print the outcome as JSON');
}
