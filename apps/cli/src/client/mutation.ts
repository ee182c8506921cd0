import { randomUUID } from 'node:crypto';
import { CliError, EXIT } from '../exit.js';
import { printable } from '../terminal/printable.js';
import { type Client, type Failure, FAILURE_FIELDS, refusal } from './client.js';

export interface Applied {
  version: number;
  events: { type: string; requestId: string | null }[];
}

/** For each argument, its GraphQL type and its value. */
export type Arguments = Record<string, readonly [type: string, value: unknown]>;

export interface ChangeOptions {
  plan: string;
  reason?: string;
  json?: boolean;
}

/** With these the command worked, and the answer is no. */
const ANSWERS = ['UNPLACED', 'IN_USE', 'FROZEN', 'CONFLICT'];

/** Runs a mutation that changes a plan, under a command id so that it is safe to send again. */
export async function applyChange(
  client: Client,
  mutation: string,
  { plan, reason }: ChangeOptions,
  given: Arguments,
  failureFields = '',
): Promise<Applied> {
  const all = Object.entries({
    plan: ['ID!', plan],
    commandId: ['ID', randomUUID()],
    reason: ['String', reason],
    ...given,
  });
  const { result } = await client.ask<{ result: Applied | (Failure & { reasons?: { message: string }[] }) }>(
    `mutation (${all.map(([name, [type]]) => `$${name}: ${type}`).join()}) {
      result: ${mutation}(${all.map(([name]) => `${name}: $${name}`).join()}) {
        ... on Applied { version events { type requestId } } ${FAILURE_FIELDS} ${failureFields}
      }
    }`,
    Object.fromEntries(all.map(([name, [, value]]) => [name, value])),
  );
  if (!('code' in result)) return result;
  if (!ANSWERS.includes(result.code)) throw refusal(result);
  const lines = [result.message, ...(result.reasons ?? []).map(({ message }) => `  ${message}`)];
  throw new CliError(lines.map(printable).join('\n'), EXIT.no);
}

export function requestsIn({ events }: Applied, type: string): string[] {
  return events.flatMap((event) => (event.type === type ? (event.requestId ?? 'a request of another team') : []));
}
