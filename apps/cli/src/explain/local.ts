import { advise, adviceToJson } from '#advice';
import { Timeline } from '#satrn';
import { FaultError, type Occurrence, type PlanDocument, placementId, type Request, resolvePlan } from '#schema';
import type { Booking } from '#verify';
import { CliError } from '../exit.js';
import { loadPlan } from '../files.js';
import { printable } from '../terminal/printable.js';
import { Progress } from '../terminal/progress.js';
import type { ExplainOptions, Trial } from './command.js';
import type { Findings } from './report.js';

/** Explains each request against the timeline as it is at that request's turn. A trial comes after them all. */
export async function explainFiles(paths: string[], options: ExplainOptions, trial?: Trial): Promise<Findings> {
  const { document, plan } = await loadPlan(paths, options);
  const { world } = plan;
  const { effort, task } = options;
  const tried = trial && requestOf(document, trial);
  const requests = tried ? [...plan.requests, tried] : plan.requests;
  const asked = tried ?? askedAbout(requests, options);

  const timeline = new Timeline(world);
  const bookings: Booking[] = [];
  const explanations: Findings['explanations'] = [];
  const progress = new Progress(requests.length, 'requests');
  try {
    for (const [index, request] of requests.entries()) {
      const result = timeline.decide(request, { effort });
      if (result.status === 'scheduled') {
        if (request === asked && task !== undefined && !holds(result.placement, task)) throw noSuch('task', task);
        timeline.book(request, result.placement);
        bookings.push({ request, placement: result.placement });
      }
      if (asked ? request === asked : result.status !== 'scheduled')
        explanations.push(adviceToJson(advise(timeline, request, { world, bookings, effort, task })));
      if (request === asked) break;
      progress.update(index + 1);
    }
  } finally {
    progress.finish();
  }
  return { explanations, plan: { ...plan, requests }, trial };
}

const noSuch = (noun: string, id: string): CliError =>
  new CliError(`There is no ${noun} with the id "${printable(id)}".`);

function askedAbout(requests: readonly Request[], { request, task }: ExplainOptions): Request | undefined {
  if (request === undefined && task === undefined) return undefined;
  const found = requests.find(({ id }) => id === request || placementId(id) === task?.split('/')[0]);
  if (!found) throw noSuch(task === undefined ? 'request' : 'task', request ?? task ?? '');
  return found;
}

function holds(occurrence: Occurrence, id: string): boolean {
  const inner = occurrence.kind === 'sequence' ? [...occurrence.items.values()].flat() : [];
  return occurrence.id === id || inner.some((each) => holds(each, id));
}

function requestOf(document: PlanDocument, { kind, model, start, end }: Trial): Request {
  let id = 'dry-run';
  while (document.requests.some((request) => request.id === id)) id += '+';
  const outcome = resolvePlan({ ...document, requests: [{ id, kind, model, window: { start, end } }] });
  if (!outcome.ok) throw new FaultError(outcome.faults.map((fault) => ({ ...fault, path: [] })));
  return outcome.plan.requests[0];
}
