import type { Command } from 'commander';
import { atOption, changeCommand } from '../client/options.js';
import type { BranchOptions, MergeOptions } from './branches.js';

export function addBranchCommands(program: Command): void {
  changeCommand(program, 'branch', 'make a what-if copy of a plan, or start its next period')
    .argument('<id>', 'the id of the new plan')
    .addOption(atOption())
    .option('--start <instant>', 'with --end: start the next period, with the models and no requests')
    .option('--end <instant>', 'when that period ends')
    .option('--name <name>', "that period's name")
    .action(async (id: string, options: BranchOptions) => (await import('./branches.js')).branch(id, options));
  changeCommand(program, 'merge', "bring a branch's changes into its parent, whole or not at all")
    .argument('<branch>', "the branch's id")
    .option('--preview', 'show what would change, and change nothing')
    .option('--force', "in a conflict take the branch's side, and decide again what no longer fits")
    .action(async (id: string, options: MergeOptions) => (await import('./branches.js')).merge(id, options));
}
