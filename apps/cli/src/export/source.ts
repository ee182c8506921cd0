import type { Plan, Result } from '#schema';
import { CliError } from '../exit.js';
import { loadPlan, loadTimeline } from '../files.js';
import type { TimelineSourceOptions } from '../options.js';
import { counted, tell } from '../output.js';

/** A plan with the timeline that was given, or else with the one that scheduling it gives. */
export async function planWithTimeline(
  paths: string[],
  options: TimelineSourceOptions,
): Promise<{ plan: Plan; results: Result[] }> {
  const { plan } = await loadPlan(paths, options);
  const results =
    options.timeline === undefined
      ? (await import('../schedule/decide.js')).decideAll(plan, { effort: options.effort })
      : await loadTimeline(options.timeline);
  const known = new Set(plan.requests.map(({ id }) => id));
  const stranger = results.find(({ request }) => !known.has(request));
  if (stranger)
    throw new CliError(`The timeline is of another plan: this one has no request ${JSON.stringify(stranger.request)}.`);
  const missing = results.filter(({ status }) => status !== 'scheduled').length;
  if (missing > 0) tell(`Not scheduled: ${missing} of ${counted(results.length, 'request')}.`);
  return { plan, results };
}
