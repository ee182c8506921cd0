import { Client, type Page, PAGE_INFO } from '../client/client.js';
import type { PlanOptions } from '../client/options.js';
import { print, printJson } from '../output.js';
import { table } from '../terminal/table.js';

export interface HistoryOptions extends PlanOptions {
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

export async function showHistory({ plan, json }: HistoryOptions): Promise<void> {
  const fields = `version type actor at reason summary ${json ? 'commandId schemaVersion hidden hash data' : ''}`;
  const query = `query ($plan: ID!, $after: String) {
    plan(id: $plan) { history(first: 2000, after: $after) { nodes { ${fields} } ${PAGE_INFO} } }
  }`;
  const events: PlanEvent[] = [];
  for await (const page of new Client().pages(
    query,
    { plan },
    (data: { plan: { history: Page<PlanEvent> } }) => data.plan.history,
  )) {
    events.push(...page);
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
