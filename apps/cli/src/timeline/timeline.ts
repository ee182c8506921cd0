import { type Plan, planOf, readPlan, resultFromJson, type ResultJson, timelineToJson } from '#schema';
import { AS_OF_VARIABLES, asOf, PLAN_AS_OF } from '../client/as-of.js';
import { Client, type Page, PAGE_INFO } from '../client/client.js';
import type { AsOfOptions } from '../client/options.js';
import { EXIT } from '../exit.js';
import { counted, print, printJson, tell } from '../output.js';
import { printable } from '../terminal/printable.js';

export interface TimelineOptions extends AsOfOptions {
  json?: boolean;
}

interface Request {
  id: string;
  status: string;
  outdated: boolean;
  broken: object | null;
  result: ResultJson | null;
}

const MOST_NAMED = 10;

const VERSION = `query (${AS_OF_VARIABLES}) { ${PLAN_AS_OF} { version } }`;
const REQUESTS = `query (${AS_OF_VARIABLES}, $after: String) {
  ${PLAN_AS_OF} { requests(first: 5000, after: $after) { nodes { id status outdated broken { __typename } result } ${PAGE_INFO} } }
}`;
const PLAN = `query (${AS_OF_VARIABLES}) { ${PLAN_AS_OF} { name start end timeZone document(format: JSON) } }`;

export async function showTimeline(options: TimelineOptions): Promise<void> {
  const client = new Client();
  // Every page is read at one version, whatever happens to the plan meanwhile.
  const { version } = (await client.ask<{ plan: { version: number } }>(VERSION, asOf(options))).plan;
  const variables = { plan: options.plan, version };
  const requests: Request[] = [];
  const pageOf = (data: { plan: { requests: Page<Request> } }): Page<Request> => data.plan.requests;
  for await (const page of client.pages(REQUESTS, variables, pageOf)) requests.push(...page);

  const results = requests.flatMap(({ result }) => result ?? []);
  const queued = requests.filter(({ status }) => status === 'QUEUED').length;
  const broken = requests.filter((request) => request.broken).map(({ id }) => id);
  if (queued > 0) tell(`${counted(queued, 'request is', 'requests are')} still queued, and not shown.`);
  if (broken.length > 0) tell(brokenNote(broken));
  if (broken.length > 0 || results.some(({ status }) => status !== 'scheduled')) process.exitCode = EXIT.no;

  if (options.json) return printJson({ ...timelineToJson([]), results });
  const { timelineTable } = await import('../terminal/timeline-table.js');
  print(timelineTable(results.map(resultFromJson), await planBehind(client, variables, requests)));
}

function brokenNote(ids: readonly string[]): string {
  const named = printable(ids.slice(0, MOST_NAMED).join(', ')) + (ids.length > MOST_NAMED ? ' and more' : '');
  return `${counted(ids.length, 'request is', 'requests are')} broken: ${named}. "satrn repair" shows why.`;
}

/** The table puts choices in words from the models, which is right only for requests whose models are still today's. */
async function planBehind(client: Client, variables: object, requests: readonly Request[]): Promise<Plan> {
  type Header = { name: string | null; start: string; end: string; timeZone: string };
  const { document, name, ...header } = (await client.ask<{ plan: Header & { document: string } }>(PLAN, variables))
    .plan;
  const outcome = readPlan([{ name: 'the plan', content: document }]);
  if (!outcome.ok) return { ...planOf({ satrn: 1, plan: header }), name: name ?? undefined };
  const current = new Set(requests.filter(({ outdated }) => !outdated).map(({ id }) => id));
  return { ...outcome.plan, requests: outcome.plan.requests.filter(({ id }) => current.has(id)) };
}
