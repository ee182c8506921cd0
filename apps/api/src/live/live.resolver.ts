import { Args, ArgsType, Resolver, Subscription } from '@nestjs/graphql';
import { Allow } from '../access/allow.js';
import { Caller } from '../graphql/context.js';
import { invalid } from '../graphql/errors.js';
import { Count, OPTIONAL } from '../graphql/fields.js';
import { stoppable } from '../graphql/shared-execution.js';
import type { Principal } from '../identity/principal.js';
import { PlanArgs } from '../plans/plan-command.js';
import { Plans } from '../plans/plans.js';
import { UpdateView } from './update.view.js';

@ArgsType()
class UpdatesArgs extends PlanArgs {
  @Count('The last version that you have; 0 for every event. By default, the latest.', OPTIONAL) after?: number | null;
}

@Resolver()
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
}
