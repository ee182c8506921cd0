import { Args, ArgsType, Int, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { Max, Min } from 'class-validator';
import { invalid } from '../graphql/errors.js';
import { Count, LIST, OPTIONAL, PageSize, Text, Typed } from '../graphql/fields.js';
import { InstantScalar, secondsOf } from '../graphql/scalars.js';
import { Costs } from '../limits/operation-size.js';
import { TimelineView } from '../timeline/timeline.resolver.js';
import { ChartType, LaneKindEnum, LaneView } from './chart.view.js';
import { type Lane, type LaneKind, lanesOf } from './lanes.js';

@ArgsType()
class ChartArgs {
  @Typed(() => LaneKindEnum, 'The kinds of lane, in the order wanted.', LIST) kinds!: LaneKind[];
  @Typed(() => InstantScalar, "By default, the plan's start.", OPTIONAL) from?: Date | null;
  @Typed(() => InstantScalar, "By default, the plan's end.", OPTIONAL) to?: Date | null;
  @Typed(
    () => Int,
    'Into how many parts the range is resolved, at most 4000.',
    { defaultValue: 500 },
    Min(1),
    Max(4000),
  )
  columns!: number;
  @Text('Only lanes whose names hold this, in any letter case.', OPTIONAL) search?: string | null;
  @Count('How many lanes to pass over.', { defaultValue: 0 }) skip!: number;
  @PageSize(50, 200) first!: number;
}

@Resolver(() => TimelineView)
export class ChartResolver {
  @Costs({ cost: 100_000 })
  @ResolveField(() => ChartType, {
    description: 'A Gantt chart with plots. A request has a lane if it meets the range; these are in order of start.',
  })
  chart(
    @Parent() timeline: TimelineView,
    @Args() { kinds, from, to, columns, search, skip, first }: ChartArgs,
  ): ChartType {
    const range = { start: from ? secondsOf(from) : timeline.start, end: to ? secondsOf(to) : timeline.end };
    if (range.end <= range.start) throw invalid('"to" must be after "from".');
    if (new Set(kinds).size < kinds.length) throw invalid('"kinds" may name each kind once.');
    const sought = (search ?? '').normalize().toLowerCase();
    const wanted = ({ name, span = range }: Lane): boolean =>
      span.start < range.end && span.end >= range.start && name.toLowerCase().includes(sought);
    const lanes = lanesOf(timeline.viewer);
    const groups = kinds.map((kind) => lanes.filter((lane) => lane.kind === kind && wanted(lane)));
    const column = (range.end - range.start) / columns;
    return {
      lanes: groups
        .flat()
        .slice(skip, skip + first)
        .map((lane, index) => new LaneView(lane, skip + index, range, column)),
      laneCounts: groups.map(({ length }) => length),
      partial: !timeline.viewer.seesAll,
    };
  }
}
