import { Args, ArgsType, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { requestOf, scheduledRequests, type Viewer, viewResult, worldOf } from '#domain';
import { FaultError, type Occurrence, type Plan, type Result } from '#schema';
import {
  type GanttOptions,
  resourceUse,
  resourceUseToCsv,
  timelineToCsv,
  timelineToHtml,
  timelineToIcs,
  timelineToSvg,
} from '#schema/export';
import { invalid } from '../graphql/errors.js';
import { enumOf, Name, OPTIONAL, Typed } from '../graphql/fields.js';
import { Costs } from '../limits/operation-size.js';
import { PlanView } from '../plans/plan.view.js';

const WRITERS = {
  csv: timelineToCsv,
  ics: timelineToIcs,
  html: timelineToHtml,
  svg: timelineToSvg,
  resourceUseCsv: (plan, results) => resourceUseToCsv(resourceUse(plan, results)),
} satisfies Record<string, (plan: Plan, results: readonly Result[], options: GanttOptions) => string>;

const FormatEnum = enumOf('TimelineFormat', 'A kind of file for a timeline. More may be added.', Object.keys(WRITERS));

@ArgsType()
class FileArgs {
  @Typed(() => FormatEnum, 'What to write.') format!: keyof typeof WRITERS;
  @Name('Only the tasks that use this resource or equipment, such as one crew member.', OPTIONAL)
  resource?: string | null;
}

/** Another team's model becomes one task. The writers look no needs up for a task whose model is a sequence. */
function flattened(occurrence: Occurrence): Occurrence {
  const { id, model, start, end } = occurrence;
  if ('closed' in occurrence) {
    const outside = { id, model, start, end };
    return occurrence.kind === 'sequence'
      ? { ...outside, kind: 'activity', choices: [] }
      : { ...outside, kind: 'sequence', items: new Map() };
  }
  if (occurrence.kind === 'activity') return occurrence;
  return { ...occurrence, items: new Map([...occurrence.items].map(([item, list]) => [item, list.map(flattened)])) };
}

function visiblePlan(viewer: Viewer): { plan: Plan; results: Result[] } {
  const seen = scheduledRequests(viewer.state).flatMap((record) => {
    const result = viewResult(viewer, record);
    if (result?.status !== 'scheduled') return [];
    return { request: requestOf(viewer.state, record), result: { ...result, placement: flattened(result.placement) } };
  });
  return {
    plan: { world: worldOf(viewer.state), requests: seen.map(({ request }) => request) },
    results: seen.map(({ result }) => result),
  };
}

@Resolver(() => PlanView)
export class TimelineFileResolver {
  @Costs({ cost: 300_000 })
  @ResolveField(() => String, { description: 'The text of a file with the scheduled tasks that you may see.' })
  timelineFile(@Parent() { viewer, name }: PlanView, @Args() { format, resource }: FileArgs): string {
    const { plan, results } = visiblePlan(viewer);
    try {
      return WRITERS[format]({ ...plan, name }, results, { resource: resource ?? undefined });
    } catch (error) {
      throw error instanceof FaultError ? invalid(error.message) : error;
    }
  }
}
