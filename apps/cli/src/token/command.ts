import type { Command } from 'commander';
import { serverCommand } from '../client/options.js';
import type { IssueOptions } from './token.js';

export function addTokenCommand(program: Command): void {
  const token = program.command('token').description("issue, list and revoke a server's bearer tokens");
  serverCommand(token, 'issue', 'issue a token and print it; it is shown only this once')
    .argument('<user>', 'whom it is for')
    .option('--expires <when>', 'a duration such as 12h or 30d, or an instant; by default 90d')
    .option('--admin', 'make its holder an administrator')
    .option('--label <text>', 'what it is for')
    .option('--json', 'print the token and its details as JSON')
    .action(async (user: string, options: IssueOptions) => {
      await (await import('./token.js')).issueToken(user, options);
    });
  serverCommand(token, 'list', 'list your tokens or, for an administrator, all')
    .option('--json', 'print them as JSON')
    .action(async (options: { json?: boolean }) => {
      await (await import('./token.js')).listTokens(options);
    });
  serverCommand(token, 'revoke', 'revoke a token, and end the subscriptions that were opened with it')
    .argument('<id>', "the token's id, as listed")
    .action(async (id: string) => {
      await (await import('./token.js')).revokeToken(id);
    });
}
