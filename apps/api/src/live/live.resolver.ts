import { Args, ArgsType, Parent, ResolveField, Resolver, Subscription } from '@nestjs/graphql';
import { Allow } from '../access/allow.js';
import { Caller } from '../graphql/context.js';
import { invalid } from '../graphql/errors.js';
import { Count, OPTIONAL } from '../graphql/fields.js';
import { type Page, PageArgs, pageType, readCursor } from '../graphql/pages.js';
import { stoppable } from '../graphql/shared-execution.js';
import type { Principal } from '../identity/principal.js';
import { Costs } from '../limits/operation-size.js';
import { PlanArgs } from '../plans/plan-command.js';
import { PlanView } from '../plans/plan.view.js';
import { Plans } from '../plans/plans.js';
import { EventView } from './event.view.js';
import { UpdateView } from './update.view.js';

export const EventPage = pageType('EventPage', EventView);

@ArgsType()
class UpdatesArgs extends PlanArgs {
  @Count('The last version that you have; 0 for every event. By default, the latest.', OPTIONAL) after?: number | null;
}

@Resolver(() => PlanView)
export class LiveResolver {
  constructor(private readonly plans: Plans) {}

  @Allow('read')
  @Subscription(() => UpdateView, {
    description:
      "A plan's events after a version, each once and in order. It ends with `ACCESS_CHANGED` if your roles or teams change.",
    resolve: (update: UpdateView) => update,
  })
  async planUpdates(@Caller() principal: Principal, @Args() args: UpdatesArgs): Promise<AsyncIterable<object>> {
    const { aggregate, feed, state } = await this.plans.open(args.plan);
    if ((args.after ?? Infinity) > state.version) await aggregate.catchUp();
    const after = args.after ?? state.version;
    if (after > state.version) throw invalid(`The plan has no version ${after}: it is at ${state.version}.`);
    return stoppable((stopped) =>
      feed.messagesAfter(after, principal, stopped, (events, viewer) => new UpdateView(events, viewer)),
    );
  }

  @Costs({ cost: 1000 })
  @ResolveField(() => EventPage, {
    description: 'The events up to this version, oldest first. A cursor is a version.',
  })
  async history(
    @Parent() { source, viewer, version }: PlanView,
    @Args() { first, after }: PageArgs,
  ): Promise<Page<EventView>> {
    const [from = 0] = readCursor(after, 1) ?? [];
    const to = Math.min(version, from + first);
    const events = await source.aggregate.read(from + 1, to);
    return {
      nodes: events.map((event) => new EventView(event, viewer)),
      pageInfo: { hasNextPage: to < version, endCursor: events.at(-1)?.version.toString() },
    };
  }
}
