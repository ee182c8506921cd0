import type { Command } from 'commander';
import { print } from '../output.js';

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('write a first plan, and the JSON Schema with which an editor checks it')
    .argument('[path]', 'a .yaml file, or a folder to put plan.yaml in', 'plan.yaml')
    .action(async (path: string) => {
      await (await import('./init.js')).init(path);
    });
}

export function addSchemaCommand(program: Command): void {
  program
    .command('schema')
    .description('print the JSON Schema of the plan format')
    .action(async () => {
      print((await import('./init.js')).schemaText());
    });
}
