import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { type Fault, FaultError, type SourceFile } from '#schema';
import { Client, type Failure, FAILURE_FIELDS, refusal } from '../client/client.js';
import type { PlanOptions } from '../client/options.js';
import { CliError, EXIT } from '../exit.js';
import { loadFiles } from '../files.js';
import type { FileOptions } from '../options.js';
import { counted, print, printJson, tell } from '../output.js';
import { printable } from '../terminal/printable.js';
import { table } from '../terminal/table.js';
import { awaitDecisions } from './wait.js';

export interface PushOptions extends PlanOptions, FileOptions {
  wait?: boolean;
  force?: boolean;
  reason?: string;
  json?: boolean;
}

interface Pushed {
  version: number;
  created: boolean;
  changes: number;
  submitted: string[];
  requests: string[];
  notes: string[];
}

interface Conflict {
  element: { kind: string; name: string | null };
  field: string | null;
  yours: unknown;
  theirs: unknown;
  removed: boolean;
  by: { actor: string; version: number };
}

type Refused = Failure & { faults?: Record<keyof Fault, unknown>[]; conflicts?: Conflict[] };

const PUSH = `mutation ($plan: ID!, $files: [FileInput!]!, $force: Boolean!, $commandId: ID, $reason: String) {
  push(plan: $plan, files: $files, force: $force, commandId: $commandId, reason: $reason) {
    ... on Pushed { version created changes submitted requests notes }
    ... on InvalidError { faults { code message suggestion path file line column value } }
    ... on ConflictError { conflicts { element { kind name } field yours theirs removed by { actor version } } }
    ${FAILURE_FIELDS}
  }
}`;

export async function push(paths: string[], options: PushOptions): Promise<void> {
  const { plan, force = false, reason } = options;
  const files = (await loadFiles(paths, options)).map(fileInput);
  const client = new Client();
  const { push: result } = await client.ask<{ push: Pushed | Refused }>(PUSH, {
    plan,
    files,
    force,
    reason,
    commandId: randomUUID(),
  });
  if ('code' in result) throw errorOf(result);

  const { version, created, changes, submitted, requests, notes } = result;
  for (const note of notes) tell(printable(note));
  if (!options.json) print(summaryOf(plan, result));
  const decided = options.wait ? await awaitDecisions(client, plan, requests) : undefined;
  if (options.json) printJson({ plan, version, created, changes, submitted, decided });
  if (!decided) return;
  const counts = Object.entries(decided).map(([status, count]) => `${count} ${status}`);
  if (!options.json && requests.length > 0) print(`${counted(requests.length, 'request')}: ${counts.join(', ')}.`);
  if (decided.scheduled < requests.length) process.exitCode = EXIT.no;
}

/** The server works out any other encoding, just as `validate` does here. */
function fileInput({ name, content, encoding }: SourceFile): object {
  const bytes = Buffer.from(content);
  const plain = !encoding && isUtf8(bytes) && !bytes.includes(0);
  return plain ? { name, content: bytes.toString() } : { name, base64: bytes.toString('base64'), encoding };
}

function summaryOf(plan: string, { version, created, changes, submitted, notes }: Pushed): string {
  if (changes + submitted.length === 0 && notes.length > 0) return `Plan ${plan} is unchanged, at version ${version}.`;
  if (changes + submitted.length === 0) return `Plan ${plan} is in line with the files already, at version ${version}.`;
  return `${created ? 'Created' : 'Updated'} plan ${plan}: ${counted(changes, 'change')} and ${counted(submitted.length, 'new request')}, up to version ${version}.`;
}

function errorOf(failure: Refused): Error {
  if (failure.faults) {
    const present = (fault: object): object =>
      Object.fromEntries(Object.entries(fault).filter(([, value]) => value !== null));
    return new FaultError(failure.faults.map((fault) => ({ path: [], ...present(fault) }) as unknown as Fault));
  }
  if (!failure.conflicts) return refusal(failure);
  const rows = failure.conflicts.map(({ element, field, yours, theirs, removed, by }) => [
    `${element.kind.toLowerCase()} ${element.name ?? ''}`.trim(),
    ...(field === null
      ? ['', '', removed ? '(removed)' : '(changed)']
      : [field, JSON.stringify(yours), JSON.stringify(theirs)]),
    `${by.actor}, version ${by.version}`,
  ]);
  const lines = [
    `Nothing was stored: the files are in conflict with ${counted(rows.length, 'change')} on the server.`,
    table([['Element', 'Field', 'Yours', 'Theirs', 'By'], ...rows]),
    'Pull the plan and make your changes there, or add --force to overwrite theirs.',
  ];
  return new CliError(lines.join('\n\n'), EXIT.server);
}
