import type { ApiClient } from './api-client.js';

/** A year in which one person does an hour's work for each request. */
export const workPlan = (requests: string[] = []) => ({
  satrn: 1,
  plan: { start: '2030-01-01T00:00:00Z', end: '2031-01-01T00:00:00Z' },
  resources: { crew: { kind: 'nondepletable' } },
  activities: { work: { duration: '1h', requires: [{ use: 'crew' }] } },
  requests: requests.map((id) => ({ id, activity: 'work' })),
});

export const work = (id: string) => ({ id, kind: 'ACTIVITY', model: 'work' });

export const EVENT_FIELDS = 'version type hash commandId requestId';

export async function historyOf(client: ApiClient, plan: string) {
  const events = [];
  const query = `query ($plan: ID!, $after: String) { plan(id: $plan) {
    history(first: 1000, after: $after) { nodes { ${EVENT_FIELDS} } pageInfo { hasNextPage endCursor } }
  } }`;
  for (let page; !page || page.pageInfo.hasNextPage; events.push(...page.nodes)) {
    page = (await client.query(query, { plan, after: page?.pageInfo.endCursor })).plan.history;
  }
  return events;
}

export const isDecision = ({ type }) => /^Request(Scheduled|Rejected|Undecided|Failed)$/.test(type);

export const submittedIn = (events) =>
  events.filter(({ type }) => type === 'RequestSubmitted').map(({ requestId }) => requestId);

export const decidedIn = (events) => events.filter(isDecision).map(({ requestId }) => requestId);
