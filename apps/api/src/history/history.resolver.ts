import { QueryBus } from '@nestjs/cqrs';
import { Args, ArgsType, ObjectType, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { type Authorship, authorshipOf, type Mention, modelsMeant, requestIdOf, type Stamp } from '#domain';
import { Caller } from '../graphql/context.js';
import { MentionType, StampType } from '../graphql/failures.js';
import { Count, Id, LIST, Name, OPTIONAL, Typed, withoutNulls } from '../graphql/fields.js';
import { type Page, pageType } from '../graphql/pages.js';
import { InstantScalar, JsonScalar } from '../graphql/scalars.js';
import type { Principal } from '../identity/principal.js';
import { Costs } from '../limits/operation-size.js';
import { EventView } from '../live/event.view.js';
import { IdArgs } from '../models/models.resolver.js';
import { ReadPlan } from '../plans/plan.queries.js';
import { PlanView } from '../plans/plan.view.js';
import { RequestView } from '../requests/request.view.js';
import { OccurrenceView } from '../timeline/occurrence.view.js';
import { DifferenceView } from './difference.view.js';
import { HistoryArgs, searchHistory } from './search.js';

const EventPage = pageType('EventPage', EventView);

@ArgsType()
class DifferenceArgs {
  @Id('The plan to compare with, such as the parent of a branch. By default, this one.', OPTIONAL) plan?: string;
  @Count('Its version. By default, the latest.', OPTIONAL) version?: number;
  @Typed(() => InstantScalar, 'Take it as it was at this time.', OPTIONAL) at?: Date;
}

@ArgsType()
class AuthorshipArgs {
  @Id("The model's id or name. The id of the header is `plan`.") model!: string;
}

@ObjectType({ description: 'Who last set a field.' })
class FieldAuthor {
  @Name('The field.') field!: string;
  @Typed(() => JsonScalar, 'Its value as in a document, or null if it was cleared.', OPTIONAL) value?: unknown;
  @Typed(() => StampType, 'The event that set it.') set!: Stamp;
}

@ObjectType('Authorship', { description: 'Who made an element what it is.' })
class AuthorshipType {
  @Typed(() => MentionType, 'The element.') element!: Mention;
  @Typed(() => FieldAuthor, 'Its fields.', LIST) fields!: FieldAuthor[];
}

@ObjectType({ description: 'How an occurrence came to be on the timeline.' })
class Provenance {
  @Typed(() => OccurrenceView, 'The task or performance.') task!: OccurrenceView;
  @Typed(() => RequestView, 'Its request: who asked, what that pinned, and the decision.') request!: RequestView;
}

@Resolver(() => PlanView)
export class HistoryResolver {
  constructor(private readonly queries: QueryBus) {}

  @Costs({ cost: 1000 })
  @ResolveField(() => EventPage, {
    description:
      'The events up to this version, oldest first. A cursor is a version. With a filter, a page may be short or empty and still not the last.',
  })
  history(@Parent() plan: PlanView, @Args() args: HistoryArgs): Promise<Page<EventView>> {
    return searchHistory(plan, args);
  }

  @Costs({ cost: 40_000 })
  @ResolveField(() => DifferenceView, { description: 'What has changed from another version, or plan, to this one.' })
  async differenceFrom(
    @Caller() principal: Principal,
    @Parent() { id, viewer }: PlanView,
    @Args() { plan, ...asOf }: DifferenceArgs,
  ): Promise<DifferenceView> {
    const other: PlanView = await this.queries.execute(new ReadPlan(principal, plan ?? id, withoutNulls(asOf)));
    return new DifferenceView(other.viewer, viewer);
  }

  @Costs({ cost: 1000 })
  @ResolveField(() => [AuthorshipType], {
    description: 'Who last set each field of a model, and of each of its parts.',
  })
  authorship(@Parent() { state, viewer }: PlanView, @Args() { model }: AuthorshipArgs): Authorship[] {
    return modelsMeant(state, model).flatMap((id) => authorshipOf(viewer, id));
  }

  @ResolveField(() => Provenance, {
    nullable: true,
    description: 'Where a task or a performance came from, by its id.',
  })
  provenance(@Parent() { state, viewer }: PlanView, @Args() args: IdArgs): Provenance | undefined {
    const id = args.id.normalize();
    const request = RequestView.of(viewer, state.requests.get(requestIdOf(id)));
    const task = request?.occurrences.find((occurrence) => occurrence.id === id);
    return request && task && { task, request };
  }
}
