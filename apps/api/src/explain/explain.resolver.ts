import { Args, ArgsType, PickType, Query, Resolver } from '@nestjs/graphql';
import { requestIdOf, type Viewer } from '#domain';
import { Allow } from '../access/allow.js';
import { Caller } from '../graphql/context.js';
import { invalid } from '../graphql/errors.js';
import { Flag, Id, OPTIONAL } from '../graphql/fields.js';
import type { Principal } from '../identity/principal.js';
import { Costs } from '../limits/operation-size.js';
import { PlanArgs } from '../plans/plan-command.js';
import { Plans } from '../plans/plans.js';
import { acceptRequest, SubmitRequestArgs } from '../requests/submit-request.js';
import { actorOf } from '../workshop/proposal-handler.js';
import { Workshop } from '../workshop/workshop.js';
import { ExplanationView } from './explanation.view.js';

@ArgsType()
class DryRunArgs extends PickType(SubmitRequestArgs, ['plan', 'input', 'team'], ArgsType) {
  @Flag('Also work out `fixes`, `delays` and `passedOver`, which takes several decisions.', { defaultValue: false })
  explain!: boolean;
}

@ArgsType()
class ExplainArgs extends PlanArgs {
  @Id("A request's id. Give this or `task`.", OPTIONAL) request?: string | null;
  @Id('The id of a task or a performance on the timeline.', OPTIONAL) task?: string | null;
}

@Resolver()
export class ExplainResolver {
  constructor(
    private readonly plans: Plans,
    private readonly workshop: Workshop,
  ) {}

  @Allow('request')
  @Costs({ cost: 100_000 })
  @Query(() => ExplanationView, {
    description: 'Whether a request would fit on the timeline as it is now, and where. It records nothing.',
  })
  async dryRun(
    @Caller() principal: Principal,
    @Args() { plan, input, team, explain }: DryRunArgs,
  ): Promise<ExplanationView> {
    const asked = { actor: actorOf(principal), doc: acceptRequest(input), team: team ?? undefined, explain };
    const finding = await this.workshop.run('dryRun', plan, asked);
    return new ExplanationView(finding, await this.viewerOf(principal, plan), false);
  }

  @Allow('read')
  @Costs({ cost: 100_000 })
  @Query(() => ExplanationView, {
    description:
      "Why a request or one of its tasks is where it is. One that was refused is tried again with today's models.",
  })
  async explain(@Caller() principal: Principal, @Args() args: ExplainArgs): Promise<ExplanationView> {
    const task = args.task?.normalize();
    if ((task === undefined) === (args.request == null)) throw invalid('Give either a request or a task.');
    const request = args.request?.normalize() ?? requestIdOf(task ?? '');
    const finding = await this.workshop.run('explain', args.plan, { actor: actorOf(principal), request, task });
    return new ExplanationView(finding, await this.viewerOf(principal, args.plan), true);
  }

  /** The worker reads the store itself, so it may have been ahead of this thread. */
  private async viewerOf(principal: Principal, id: string): Promise<Viewer> {
    const plan = await this.plans.open(id);
    await plan.aggregate.catchUp();
    return plan.viewer(principal);
  }
}
