import { Args, ArgsType, ObjectType, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { type Viewer, worldOf } from '#domain';
import { Count, OPTIONAL, Typed } from '../graphql/fields.js';
import { type Page, PageArgs, pageType, readCursor, takePage } from '../graphql/pages.js';
import { InstantScalar, secondsOf } from '../graphql/scalars.js';
import { Costs } from '../limits/operation-size.js';
import { PlanView } from '../plans/plan.view.js';
import { OccurrenceView } from './occurrence.view.js';
import { findTasks } from './task-index.js';

const TaskPage = pageType('TaskPage', OccurrenceView);

@ObjectType('Timeline', { description: 'What is scheduled, as far as you may see it.' })
export class TimelineView {
  constructor(readonly viewer: Viewer) {}

  @Typed(() => InstantScalar, "The plan's start.")
  get start(): number {
    return worldOf(this.viewer.state).start;
  }

  @Typed(() => InstantScalar, "The plan's end.")
  get end(): number {
    return worldOf(this.viewer.state).end;
  }

  @Count('The version of the plan at which a placement was last added, moved or removed.')
  get version(): number {
    return this.viewer.state.timelineVersion;
  }
}

@ArgsType()
class TasksArgs extends PageArgs {
  @Typed(() => InstantScalar, 'Only tasks that end after this, or start at it.', OPTIONAL) from?: Date | null;
  @Typed(() => InstantScalar, 'Only tasks that start before this.', OPTIONAL) to?: Date | null;
}

@Resolver(() => PlanView)
export class PlanTimelineResolver {
  @ResolveField(() => TimelineView, { description: 'What is scheduled.' })
  timeline(@Parent() { viewer }: PlanView): TimelineView {
    return new TimelineView(viewer);
  }
}

@Resolver(() => TimelineView)
export class TimelineResolver {
  @Costs({ cost: 1000 })
  @ResolveField(() => TaskPage, {
    description:
      "The tasks in a range of time, in order of start. A performance of another team's service counts as one.",
  })
  tasks(@Parent() { viewer }: TimelineView, @Args() { from, to, first, after }: TasksArgs): Page<OccurrenceView> {
    const range = { start: from ? secondsOf(from) : -Infinity, end: to ? secondsOf(to) : Infinity };
    const { nodes, pageInfo } = takePage(findTasks(viewer, range, readCursor(after, 3), first + 1), first, ({ key }) =>
      key.join('.'),
    );
    return { nodes: nodes.map(({ task }) => task), pageInfo };
  }
}
