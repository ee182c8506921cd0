import type { Command } from 'commander';
import { CliError } from '../exit.js';
import { encodingOption } from '../options.js';
import { planOption, serverCommand } from './options.js';

/** Adds a command that works either on files, with no server, or on a plan of the server. */
export function filesOrPlanCommand(parent: Command, name: string, description: string): Command {
  return serverCommand(parent, name, description)
    .argument('[file...]', 'the YAML or JSON files that make the plan; - is standard input')
    .addOption(encodingOption().conflicts('plan'))
    .addOption(planOption().makeOptionMandatory(false))
    .hook('preAction', (command) => {
      if (command.args.length > 0 === (command.opts().plan !== undefined))
        throw new CliError("Give either the files of a plan, or --plan with a plan's id on the server.");
    });
}
