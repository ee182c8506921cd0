import { type Command, InvalidArgumentError } from 'commander';
import { planOption, type PlanOptions, serverCommand } from '../client/options.js';
import type { AuditOptions } from './audit.js';

function addHash(text: string, earlier: string[] = []): string[] {
  if (!/^[0-9a-f]{64}$/i.test(text)) throw new InvalidArgumentError('Give the 64 hex digits that an audit printed.');
  return [...earlier, text];
}

export function addAuditCommands(program: Command): void {
  serverCommand(program, 'audit', 'check the hash chain, verify every decision and decide it again')
    .addOption(planOption().makeOptionMandatory(false).conflicts('file'))
    .option('--file <file>', 'audit a backup, with no server')
    .option('--head <hash>', 'a head hash noted earlier, which must still be in the chain', addHash)
    .option('--json', 'print the report as JSON')
    .action(async (options: AuditOptions) => (await import('./audit.js')).auditPlan(options));
  serverCommand(program, 'backup', "export a plan's events to one file")
    .addOption(planOption())
    .requiredOption('-o, --output <file>', 'the file, which is compressed if its name ends in .gz')
    .action(async (options: PlanOptions & { output: string }) => (await import('./backup.js')).backUp(options));
  serverCommand(program, 'restore', 'make a plan from a backup, with the same history and hashes')
    .argument('<file>', 'the backup')
    .addOption(planOption().makeOptionMandatory(false))
    .action(async (file: string, options: Partial<PlanOptions>) =>
      (await import('./backup.js')).restore(file, options),
    );
}
