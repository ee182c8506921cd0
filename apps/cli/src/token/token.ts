import { parseDuration } from '#schema';
import { instantOption } from '../client/as-of.js';
import { Client, type Failure, FAILURE_FIELDS, succeeded } from '../client/client.js';
import { CliError } from '../exit.js';
import { print, printJson, tell } from '../output.js';
import { printable } from '../terminal/printable.js';
import { table } from '../terminal/table.js';

export interface IssueOptions {
  expires?: string;
  admin?: boolean;
  label?: string;
  json?: boolean;
}

interface Token {
  id: string;
  user: string;
  admin: boolean;
  label: string | null;
  plan: string | null;
  expiresAt: string | null;
  revokedAt: string | null;
}

const TOKEN_FIELDS = 'id user admin label plan issuedBy issuedAt expiresAt revokedAt';
const CENTURY_SECONDS = 100 * 365 * 86_400;

function expiryOf(text: string): string {
  const seconds = parseDuration(text);
  if (seconds === undefined) return instantOption(text, '--expires');
  if (seconds <= 0 || seconds > CENTURY_SECONDS)
    throw new CliError('--expires: give a duration of more than 0 and up to a century.');
  return new Date(Date.now() + seconds * 1000).toISOString();
}

/** The secret alone goes to standard output, so that a script can capture it. */
export async function issueToken(user: string, { expires, admin, label, json }: IssueOptions): Promise<void> {
  const variables = { user, admin, label, expiresAt: expires === undefined ? undefined : expiryOf(expires) };
  const { issueToken: result } = await new Client().askOnce<{ issueToken: { token: Token; secret: string } | Failure }>(
    `mutation ($user: String!, $admin: Boolean, $label: String, $expiresAt: Instant) {
      issueToken(user: $user, admin: $admin, label: $label, expiresAt: $expiresAt) {
        ... on TokenIssued { secret token { ${TOKEN_FIELDS} } } ${FAILURE_FIELDS}
      }
    }`,
    variables,
  );
  const { token, secret } = succeeded(result);
  if (json) return printJson({ ...token, secret });
  tell(`Token ${token.id} is for ${printable(token.user)}, until ${token.expiresAt}.`);
  print(secret);
}

export async function listTokens({ json }: { json?: boolean }): Promise<void> {
  const { tokens } = await new Client().ask<{ tokens: Token[] }>(`{ tokens { ${TOKEN_FIELDS} } }`);
  if (json) return printJson(tokens);
  const rows = tokens.map(({ id, user, admin, plan, label, expiresAt, revokedAt }) => {
    const state = revokedAt ? 'revoked' : expiresAt && Date.parse(expiresAt) <= Date.now() ? 'expired' : 'valid';
    return [
      id,
      user,
      admin ? 'administrator' : plan ? `plan ${plan}` : 'user',
      state,
      expiresAt ?? 'never',
      label ?? '',
    ];
  });
  print(table([['Id', 'User', 'Scope', 'State', 'Expires', 'Label'], ...rows]));
}

export async function revokeToken(id: string): Promise<void> {
  const { revokeToken: result } = await new Client().ask<{ revokeToken: { token: Token } | Failure }>(
    `mutation ($id: ID!) { revokeToken(id: $id) { ... on TokenRevoked { token { user } } ${FAILURE_FIELDS} } }`,
    { id },
  );
  print(`Token ${id} of ${printable(succeeded(result).token.user)} is revoked.`);
}
