import { Client, type Page, PAGE_INFO } from '../client/client.js';
import { Progress } from '../terminal/progress.js';
import type { ExplainOptions, Trial } from './command.js';
import type { Explained, Findings } from './report.js';

interface Answer {
  explanation: { result: Explained };
}

const EXPLAIN = `query ($plan: ID!, $request: ID, $task: ID) {
  explanation: explain(plan: $plan, request: $request, task: $task) { result }
}`;
const DRY_RUN = `query ($plan: ID!, $input: RequestInput!) {
  explanation: dryRun(plan: $plan, input: $input, explain: true) { result }
}`;
const REFUSED = `query ($plan: ID!, $after: String) {
  plan(id: $plan) { requests(status: [REJECTED, UNDECIDED], after: $after) { nodes { id } ${PAGE_INFO} } }
}`;

/** Explains each request against the timeline as it is now. */
export async function explainOnServer(
  plan: string,
  { request, task }: ExplainOptions,
  trial?: Trial,
): Promise<Findings> {
  const client = new Client();
  const ask = async (query: string, variables: object): Promise<Explained> =>
    (await client.ask<Answer>(query, { plan, ...variables })).explanation.result;
  if (trial) return { explanations: [await ask(DRY_RUN, { input: await inputOf(client, plan, trial) })], trial };
  if ((request ?? task) !== undefined) return { explanations: [await ask(EXPLAIN, { request, task })] };

  const refused: { id: string }[] = [];
  const pageOf = (data: { plan: { requests: Page<{ id: string }> } }): Page<{ id: string }> => data.plan.requests;
  for await (const nodes of client.pages(REFUSED, { plan }, pageOf)) refused.push(...nodes);
  const progress = new Progress(refused.length, 'requests');
  const explanations: Explained[] = [];
  for (const { id } of refused) progress.update(explanations.push(await ask(EXPLAIN, { request: id })));
  progress.finish();
  return { explanations };
}

async function inputOf(client: Client, plan: string, { kind, model, start, end }: Trial): Promise<object> {
  const { version } = (
    await client.ask<{ plan: { version: number } }>('query ($plan: ID!) { plan(id: $plan) { version } }', { plan })
  ).plan;
  const moment = (time: string | undefined): object | undefined => (time === undefined ? undefined : { time });
  return {
    id: `dry-run-${version}`,
    kind: kind.toUpperCase(),
    model,
    window: { start: moment(start), end: moment(end) },
  };
}
