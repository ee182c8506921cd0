import { type Plan, planOf, readPlan, resultFromJson, type ResultJson, timelineToJson } from '#schema';
import { AS_OF_VARIABLES, asOf, PLAN_AS_OF } from '../client/as-of.js';
import { Client, type Page, PAGE_INFO } from '../client/client.js';
import type { AsOfOptions } from '../client/options.js';
import { EXIT } from '../exit.js';
import { counted, print, printJson, tell } from '../output.js';

export interface TimelineOptions extends AsOfOptions {
  json?: boolean;
}

interface Request {
  id: string;
  status: string;
  outdated: boolean;
  result: ResultJson | null;
}

const REQUESTS = `query (${AS_OF_VARIABLES}, $after: String) {
  ${PLAN_AS_OF} { requests(first: 5000, after: $after) { nodes { id status outdated result } ${PAGE_INFO} } }
}`;
const PLAN = `query (${AS_OF_VARIABLES}) { ${PLAN_AS_OF} { name start end timeZone document(format: JSON) } }`;

export async function showTimeline(options: TimelineOptions): Promise<void> {
  const variables = asOf(options);
  const client = new Client();
  const requests: Request[] = [];
  for await (const page of client.pages(
    REQUESTS,
    variables,
    (data: { plan: { requests: Page<Request> } }) => data.plan.requests,
  )) {
    requests.push(...page);
  }
  // Pages are read at different moments. Decisions are made in order, so up to the first that is missing they are whole.
  const waiting = requests.findIndex(({ status }) => status === 'QUEUED');
  const results = requests.slice(0, waiting < 0 ? undefined : waiting).flatMap(({ result }) => result ?? []);
  if (waiting >= 0)
    tell(`${counted(requests.length - waiting, 'request is', 'requests are')} still queued, and not shown.`);
  if (results.some(({ status }) => status !== 'scheduled')) process.exitCode = EXIT.no;

  if (options.json) return printJson({ ...timelineToJson([]), results });
  const { timelineTable } = await import('../terminal/timeline-table.js');
  print(timelineTable(results.map(resultFromJson), await planBehind(client, variables, requests)));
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
