import { parseInstant, formatInstant, zoneNamed } from '#schema';
import { Client } from '../client/client.js';
import { type Applied, applyChange, type Arguments, type ChangeOptions, requestsIn } from '../client/mutation.js';
import { CliError } from '../exit.js';
import { print, printJson } from '../output.js';
import { printable } from '../terminal/printable.js';

export interface CascadeOptions extends ChangeOptions {
  cascade?: boolean;
}

export interface PinOptions extends CascadeOptions {
  start?: string;
  end?: string;
  choices?: number[];
}

const WHY_UNPLACED = '... on UnplacedError { reasons { message } }';

const OUTCOMES = {
  RequestWithdrawn: 'Withdrawn',
  RequestCancelled: 'Cancelled',
  RequestUnpinned: 'Unpinned',
  RequestMended: 'No longer broken',
};

function report(applied: Applied, { json }: ChangeOptions, lines: string[] = []): void {
  if (json) return printJson(applied);
  if (applied.events.length === 0) return print('Nothing to change.');
  const outcomes = Object.entries(OUTCOMES).flatMap(([type, label]) => {
    const requests = requestsIn(applied, type);
    return requests.length > 0 ? `${label}: ${requests.join(', ')}.` : [];
  });
  print([...lines, ...outcomes, `The plan is at version ${applied.version}.`].map(printable).join('\n'));
}

async function change(mutation: string, options: ChangeOptions, given: Arguments, line?: string): Promise<void> {
  report(await applyChange(new Client(), mutation, options, given), options, line ? [line] : []);
}

async function move(mutation: string, options: CascadeOptions, given: Arguments): Promise<void> {
  const client = new Client();
  const applied = await applyChange(client, mutation, options, { ...given, cascade: cascade(options) }, WHY_UNPLACED);
  const lines: string[] = [];
  for (const id of options.json ? [] : requestsIn(applied, 'RequestMoved')) {
    const { plan } = await client.ask<{
      plan: { request: { placement: { start: string; end: string } | null } | null };
    }>('query ($plan: ID!, $id: ID!) { plan(id: $plan) { request(id: $id) { placement { start end } } } }', {
      plan: options.plan,
      id,
    });
    const placement = plan.request?.placement;
    if (placement) lines.push(`${id} now runs from ${placement.start} to ${placement.end}.`);
  }
  report(applied, options, lines);
}

const cascade = (options: CascadeOptions): Arguments[string] => ['Boolean!', options.cascade ?? false];

/** As in a document, an instant without an offset is in the plan's zone. */
async function instantsIn(plan: string, flags: Record<string, string | undefined>): Promise<Arguments> {
  const query = 'query ($plan: ID!) { plan(id: $plan) { timeZone } }';
  const zone = zoneNamed((await new Client().ask<{ plan: { timeZone: string } }>(query, { plan })).plan.timeZone);
  const entries = Object.entries(flags).flatMap(([flag, text]) => {
    if (text === undefined) return [];
    const instant = parseInstant(text, zone);
    if (instant === undefined)
      throw new CliError(`--${flag}: "${text}" is not an instant, such as 2027-03-01T08:00:00Z.`);
    return [[flag, ['Instant!', formatInstant(instant)]] as const];
  });
  return Object.fromEntries(entries);
}

export function withdraw(request: string, options: CascadeOptions): Promise<void> {
  return change('withdrawRequest', options, { request: ['ID!', request], cascade: cascade(options) });
}

export function cancel(request: string, options: ChangeOptions): Promise<void> {
  return change('cancelRequest', options, { request: ['ID!', request] });
}

export function reschedule(request: string, options: CascadeOptions): Promise<void> {
  return move('rescheduleRequest', options, { request: ['ID!', request] });
}

export async function pin(task: string, options: PinOptions): Promise<void> {
  const { plan, start, end, choices } = options;
  if ((start ?? end ?? choices) === undefined) throw new CliError('Give --start, --end or --choices.');
  const times = await instantsIn(plan, { start, end });
  await move('pinTask', options, { task: ['ID!', task], choices: ['[Int!]', choices], ...times });
}

export function unpin(request: string, options: ChangeOptions): Promise<void> {
  return change('unpinRequest', options, { request: ['ID!', request] });
}

export async function freeze(options: ChangeOptions & { until: string }): Promise<void> {
  const given = await instantsIn(options.plan, { until: options.until });
  await change('freezeTimeline', options, given, `The timeline is frozen until ${String(given.until[1])}.`);
}

export function unfreeze(options: ChangeOptions): Promise<void> {
  return change('unfreezeTimeline', options, {}, 'The timeline is no longer frozen.');
}
