import { ObjectType, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { accessTo, type HandPin, isFrozen, scheduledRequests, type Stamp, viewBreakage, viewHandPins } from '#domain';
import type { Reason } from '#schema';
import { StampType } from '../graphql/failures.js';
import { Count, Id, LIST, OPTIONAL, OPTIONAL_LIST, Typed } from '../graphql/fields.js';
import { ReasonType } from '../graphql/reason.js';
import { InstantScalar } from '../graphql/scalars.js';
import { Costs } from '../limits/operation-size.js';
import { RequestView } from '../requests/request.view.js';
import { TimelineView } from '../timeline/timeline.resolver.js';

@ObjectType({ description: 'Why a scheduled request cannot stay where it is. It holds its place until it is mended.' })
class Breakage {
  @Typed(() => ReasonType, 'The rules that it breaks.', LIST) reasons!: readonly Reason[];
  @Typed(() => StampType, 'The change that broke it.') marked!: Stamp;
}

@ObjectType('HandPin', { description: 'What someone has fixed of one occurrence.' })
class HandPinType implements HandPin {
  @Id("The occurrence's id.") task!: string;
  @Typed(() => InstantScalar, 'When it must start.', OPTIONAL) start?: number;
  @Typed(() => InstantScalar, 'When it must end.', OPTIONAL) end?: number;
  @Count('The options that it must take.', OPTIONAL_LIST) choices?: readonly number[];
}

@ObjectType({ description: 'The part of a timeline where nothing is added, moved or withdrawn.' })
class Freeze {
  @Typed(() => InstantScalar, 'Where it ends.') until!: number;
  @Typed(() => StampType, 'Who froze it, and when.') set!: Stamp;
}

@Resolver(() => RequestView)
export class RequestStandingResolver {
  @ResolveField(() => Breakage, { nullable: true, description: 'Set if a change of the world has broken it.' })
  broken(@Parent() { viewer, record }: RequestView): Breakage | undefined {
    const { broken } = record;
    if (!broken || accessTo(viewer, record) !== 'all') return undefined;
    return { marked: broken.marked, reasons: viewBreakage(viewer, record, broken.reasons) };
  }

  @ResolveField(() => [HandPinType], { description: 'What has been fixed by hand.' })
  handPins(@Parent() { viewer, record }: RequestView): readonly HandPin[] {
    return viewHandPins(viewer, record);
  }

  @ResolveField(() => Boolean, { description: 'Whether it starts in the frozen part of the timeline.' })
  frozen(@Parent() { viewer, record }: RequestView): boolean {
    return isFrozen(viewer.state, record);
  }

  @ResolveField(() => StampType, { nullable: true, description: 'Who withdrew or cancelled it, and when.' })
  closed(@Parent() { record }: RequestView): Stamp | undefined {
    return record.closed;
  }
}

@Resolver(() => TimelineView)
export class TimelineStandingResolver {
  @ResolveField(() => Freeze, { nullable: true, description: 'How far it is frozen, if at all.' })
  freeze(@Parent() { viewer }: TimelineView): Freeze | undefined {
    return viewer.state.freeze;
  }

  @Costs({ cost: 1000, entries: 100 })
  @ResolveField(() => [RequestView], { description: 'The requests that a change of the world has broken.' })
  broken(@Parent() { viewer }: TimelineView): RequestView[] {
    if (viewer.state.brokenCount === 0) return [];
    return scheduledRequests(viewer.state)
      .filter((record) => record.broken && accessTo(viewer, record) === 'all')
      .map((record) => new RequestView(record, viewer));
  }
}
