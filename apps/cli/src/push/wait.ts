import { setTimeout } from 'node:timers/promises';
import { type Client, type Page, PAGE_INFO, Unavailable } from '../client/client.js';
import { Progress } from '../terminal/progress.js';

const LONGEST_POLL_MILLISECONDS = 500;
/** The requests are safe in the store, so a server that restarts is worth waiting for. */
const OUTAGE_MILLISECONDS = 30_000;

const QUEUED = 'query ($plan: ID!) { plan(id: $plan) { requestCount(status: [QUEUED]) } }';
const STATUSES = `query ($plan: ID!, $after: String) {
  plan(id: $plan) { requests(first: 10000, after: $after) { nodes { id status } ${PAGE_INFO} } }
}`;

interface Status {
  id: string;
  status: string;
}

/** Waits until the plan has nothing queued, and counts some of its requests by status. */
export async function awaitDecisions(
  client: Client,
  plan: string,
  requests: readonly string[],
): Promise<Record<string, number>> {
  await awaitEmptyQueue(client, plan);
  const wanted = new Set(requests);
  const counts: Record<string, number> = { scheduled: 0 };
  for await (const page of client.pages(
    STATUSES,
    { plan },
    (data: { plan: { requests: Page<Status> } }) => data.plan.requests,
  )) {
    for (const { id, status } of page)
      if (wanted.has(id)) counts[status.toLowerCase()] = (counts[status.toLowerCase()] ?? 0) + 1;
  }
  return counts;
}

async function awaitEmptyQueue(client: Client, plan: string): Promise<void> {
  let progress: Progress | undefined;
  let total = 0;
  let heardAt = Date.now();
  try {
    for (let pause = 20; ; pause = Math.min(LONGEST_POLL_MILLISECONDS, pause * 1.25)) {
      try {
        const queued = (await client.askOnce<{ plan: { requestCount: number } }>(QUEUED, { plan })).plan.requestCount;
        if (queued === 0) return;
        heardAt = Date.now();
        total ||= queued;
        (progress ??= new Progress(total, 'requests')).update(Math.max(0, total - queued));
      } catch (error) {
        if (!(error instanceof Unavailable) || Date.now() - heardAt > OUTAGE_MILLISECONDS) throw error;
      }
      await setTimeout(pause);
    }
  } finally {
    progress?.finish();
  }
}
