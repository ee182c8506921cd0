import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { Objective } from '#satrn';
import { Client, type Failure, FAILURE_FIELDS, succeeded } from '../client/client.js';
import type { ChangeOptions } from '../client/mutation.js';
import { CliError, EXIT } from '../exit.js';
import { print, printJson, tell } from '../output.js';
import { printable } from '../terminal/printable.js';
import { table } from '../terminal/table.js';
import type { OptimizeOptions } from './command.js';
import { catchInterrupt } from './interrupt.js';
import { Meter, scoreInWords, type SearchState } from './meter.js';

const POLL_MILLISECONDS = 400;
const MOST_INT = 2 ** 31 - 1;

interface Optimization {
  id: string;
  plan: string;
  branch: string;
  goal: 'PRIORITY' | 'USE' | 'FINISH';
  resource: string | null;
  status: string;
  progress: SearchState | null;
  failure: string | null;
  requestedBy: string;
  requestedAt: string;
}

export interface CancelOptions extends ChangeOptions {
  keepBest?: boolean;
}

const SCORE = '{ value scheduled end }';
const FIELDS = `id plan branch goal resource seconds steps seed status failure requestedBy requestedAt endedAt
  progress { share steps baseline ${SCORE} best ${SCORE} }`;
const RESULT = `{ ... on Optimization { ${FIELDS} } ${FAILURE_FIELDS} }`;
const START = `mutation ($plan: ID!, $commandId: ID, $reason: String, $goal: OptimizationGoal!, $resource: String,
  $seconds: Int, $steps: Int, $seed: Int!, $branch: ID) {
  result: startOptimization(plan: $plan, commandId: $commandId, reason: $reason, goal: $goal, resource: $resource,
    seconds: $seconds, steps: $steps, seed: $seed, branch: $branch) ${RESULT}
}`;
const CANCEL = `mutation ($plan: ID!, $id: ID!, $reason: String, $keepBest: Boolean!) {
  result: cancelOptimization(plan: $plan, id: $id, reason: $reason, keepBest: $keepBest) ${RESULT}
}`;
const READ = `query ($plan: ID!, $id: ID!) { result: optimization(plan: $plan, id: $id) { ${FIELDS} } }`;

async function ask(client: Client, query: string, variables: object): Promise<Optimization> {
  return succeeded((await client.ask<{ result: Optimization | Failure }>(query, variables)).result);
}

const isUnfinished = ({ status }: Optimization): boolean => status === 'QUEUED' || status === 'RUNNING';

function goalOf({ goal, resource }: Optimization): Objective {
  return goal === 'USE'
    ? { kind: 'use', resource: resource ?? '' }
    : { kind: goal === 'FINISH' ? 'finish' : 'priority' };
}

export async function optimizeOnServer(plan: string, options: OptimizeOptions): Promise<void> {
  const { goal, steps, seed, branch, reason } = options;
  const seconds = options.seconds && Math.ceil(options.seconds);
  if ([seconds, steps].includes(0) || Math.max(seconds ?? 0, steps ?? 0, seed) > MOST_INT)
    throw new CliError(`With --plan, the limit must be over 0, and no number may be over ${MOST_INT}.`);
  const client = new Client();
  const aim = { goal: goal.kind.toUpperCase(), resource: goal.kind === 'use' ? goal.resource : undefined };
  const order = { plan, commandId: randomUUID(), reason, ...aim, seconds, steps, seed, branch: branch?.normalize() };
  const queued = await ask(client, START, order);
  if (options.detach) return show(queued, options);

  const signal = catchInterrupt();
  tell(`Optimisation ${queued.id} is queued.`);
  const run = await watch(client, queued, signal);
  if (run.status !== 'DONE') process.exitCode = EXIT.no;
  show(run, options);
}

async function watch(client: Client, started: Optimization, interrupted?: AbortSignal): Promise<Optimization> {
  const { plan, id } = started;
  const meter = new Meter(goalOf(started));
  let run = started;
  while (isUnfinished(run)) {
    if (run.progress) meter.update(run.progress);
    await setTimeout(POLL_MILLISECONDS);
    run = await (interrupted?.aborted
      ? ask(client, CANCEL, { plan, id, keepBest: true })
      : ask(client, READ, { plan, id }));
  }
  meter.finish(run.progress);
  return run;
}

function show(run: Optimization, { json }: { json?: boolean }): void {
  if (json) return printJson(run);
  const { id, plan, branch, status, failure } = run;
  const word = (name: string): string => (name.includes(' ') ? `'${name}'` : name);
  const next = `The result is on the branch ${branch}. To see what it changes: satrn merge ${word(branch)} --plan ${word(plan)} --preview`;
  const standing =
    failure === null ? `Optimisation ${id} is ${status.toLowerCase()}.` : `Optimisation ${id} failed. ${failure}`;
  print(printable(status === 'DONE' ? next : standing));
}

export async function cancel(id: string, options: CancelOptions): Promise<void> {
  const { plan, reason, keepBest = false } = options;
  const client = new Client();
  show(await watch(client, await ask(client, CANCEL, { plan, id, reason, keepBest })), options);
}

export async function list({ plan, json }: { plan: string; json?: boolean }): Promise<void> {
  const query = `query ($plan: ID!) { optimizations(plan: $plan) { ${FIELDS} } }`;
  const { optimizations } = await new Client().ask<{ optimizations: Optimization[] }>(query, { plan });
  if (json) return printJson(optimizations);
  const rows = optimizations.map((run) => {
    const { id, requestedAt, requestedBy, status, progress, failure, branch } = run;
    const standing =
      status === 'RUNNING' && progress ? `running, ${Math.floor(progress.share * 100)}%` : status.toLowerCase();
    const outcome = failure ?? (progress ? scoreInWords(goalOf(run), progress.best) : '');
    return [id, requestedAt, requestedBy, standing, status === 'DONE' ? branch : '', outcome];
  });
  print(
    rows.length === 0
      ? 'The plan has had no optimisation.'
      : table([['Id', 'Asked', 'By', 'Status', 'Branch', 'Best'], ...rows]),
  );
}
