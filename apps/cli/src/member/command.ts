import { type Command, Option } from 'commander';
import { planOption, type PlanOptions, serverCommand } from '../client/options.js';
import type { SetOptions } from './member.js';

const ROLES = ['planner', 'vehicle-expert', 'task-expert', 'auditor'];

export function addMemberCommand(program: Command): void {
  const member = program.command('member').description('say who has which roles in a plan on the server');
  serverCommand(member, 'set', "add a member, or set a member's roles and teams")
    .argument('<user>', "the person's name, as in their token")
    .addOption(planOption())
    .addOption(new Option('--role <role...>', 'their roles').choices(ROLES).makeOptionMandatory())
    .option('--team <team...>', 'their teams')
    .action(async (user: string, options: SetOptions) => {
      await (await import('./member.js')).setMember(user, options);
    });
  serverCommand(member, 'list', 'list the members')
    .addOption(planOption())
    .option('--json', 'print them as JSON')
    .action(async (options: PlanOptions & { json?: boolean }) => {
      await (await import('./member.js')).listMembers(options);
    });
  serverCommand(member, 'remove', 'remove a member')
    .argument('<user>', "the person's name")
    .addOption(planOption())
    .action(async (user: string, options: PlanOptions) => {
      await (await import('./member.js')).removeMember(user, options);
    });
}
