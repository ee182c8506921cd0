import { instantOption } from '../client/as-of.js';
import { Client, type Page, PAGE_INFO } from '../client/client.js';
import type { PlanOptions } from '../client/options.js';
import { print, printJson } from '../output.js';
import { table } from '../terminal/table.js';

export interface HistoryOptions extends PlanOptions {
  actor?: string;
  model?: string;
  request?: string;
  type?: string[];
  from?: string;
  to?: string;
  after?: number;
  limit?: number;
  newestFirst?: boolean;
  json?: boolean;
}

interface PlanEvent {
  version: number;
  type: string;
  actor: string;
  at: string;
  reason: string | null;
  summary: string;
}

export async function showHistory({
  json,
  limit = Infinity,
  from,
  to,
  after,
  ...filters
}: HistoryOptions): Promise<void> {
  const fields = `version type actor at reason summary ${json ? 'commandId schemaVersion hidden hash data' : ''}`;
  const query = `query ($plan: ID!, $first: Int!, $after: String, $actor: String, $model: ID, $request: ID, $type: [String!],
      $from: Instant, $to: Instant, $newestFirst: Boolean! = false) {
    plan(id: $plan) {
      history(first: $first, after: $after, actor: $actor, model: $model, request: $request, type: $type, from: $from,
          to: $to, newestFirst: $newestFirst) { nodes { ${fields} } ${PAGE_INFO} }
    }
  }`;
  const variables = {
    ...filters,
    first: Math.min(limit, 2000),
    after: after?.toString(),
    from: from && instantOption(from, '--from'),
    to: to && instantOption(to, '--to'),
  };
  const events: PlanEvent[] = [];
  const pageOf = (data: { plan: { history: Page<PlanEvent> } }): Page<PlanEvent> => data.plan.history;
  for await (const page of new Client().pages(query, variables, pageOf)) {
    events.push(...page.slice(0, limit - events.length));
    if (events.length === limit) break;
  }
  if (json) return printJson(events);
  const rows = events.map(({ version, at, actor, type, summary, reason }) => [
    String(version),
    at,
    actor,
    type,
    reason ? `${summary} (${reason})` : summary,
  ]);
  print(table([['Version', 'At', 'Who', 'Event', 'About'], ...rows], [0]));
}
