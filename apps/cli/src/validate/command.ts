import type { Command } from 'commander';
import { planCommand } from '../options.js';
import type { ValidateOptions } from './validate.js';

export function addValidateCommand(program: Command): void {
  planCommand(program, 'validate', 'list every fault of a plan document')
    .option('--json', 'print { valid, faults } as JSON')
    .action(async (files: string[], options: ValidateOptions) => {
      await (await import('./validate.js')).validate(files, options);
    });
}
