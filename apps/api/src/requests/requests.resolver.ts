import { CommandBus } from '@nestjs/cqrs';
import { Args, ArgsType, Int, IntersectionType, Mutation, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { accessTo, queuedCount, requestsInOrder, type RequestRecord, type RequestStatus } from '#domain';
import { Allow } from '../access/allow.js';
import { Caller } from '../graphql/context.js';
import { resultUnion } from '../graphql/failures.js';
import { Name, OPTIONAL, OPTIONAL_LIST, Typed } from '../graphql/fields.js';
import { type Page, PageArgs, pageType, readCursor, takePage } from '../graphql/pages.js';
import type { Principal } from '../identity/principal.js';
import { Costs } from '../limits/operation-size.js';
import { IdArgs } from '../models/models.resolver.js';
import { Applied } from '../plans/applied.js';
import { PlanView } from '../plans/plan.view.js';
import { RequestStatusEnum, RequestView } from './request.view.js';
import { SubmitRequest, SubmitRequestArgs } from './submit-request.js';

const SubmitRequestResult = resultUnion('SubmitRequestResult', Applied, 'nameTaken', 'limit');
const RequestPage = pageType('RequestPage', RequestView);

@ArgsType()
class CountArgs {
  @Typed(() => RequestStatusEnum, 'Only requests that stand so.', OPTIONAL_LIST) status?: RequestStatus[] | null;
  @Name("Only this team's.", OPTIONAL) team?: string | null;
}

@ArgsType()
class RequestsArgs extends IntersectionType(PageArgs, CountArgs, ArgsType) {}

function* matching({ state, viewer }: PlanView, { status, team }: CountArgs, from = 0): Generator<RequestRecord> {
  for (const record of requestsInOrder(state, from)) {
    const wanted = (!status || status.includes(record.status)) && (team == null || record.team === team);
    if (wanted && accessTo(viewer, record) !== 'none') yield record;
  }
}

@Resolver(() => PlanView)
export class RequestsResolver {
  constructor(private readonly commands: CommandBus) {}

  @Allow('request')
  @Mutation(() => SubmitRequestResult, {
    description: "Queues a request, with today's revisions of the models that it uses.",
  })
  submitRequest(@Caller() principal: Principal, @Args() args: SubmitRequestArgs): Promise<Applied> {
    return this.commands.execute(new SubmitRequest(principal, args));
  }

  @ResolveField(() => RequestView, { nullable: true, description: 'One request.' })
  request(@Parent() { state, viewer }: PlanView, @Args() { id }: IdArgs): RequestView | undefined {
    return RequestView.of(viewer, state.requests.get(id.normalize()));
  }

  @Costs({ cost: 1000 })
  @ResolveField(() => RequestPage, {
    description: 'The requests that you may see, in the order in which they are decided.',
  })
  requests(@Parent() plan: PlanView, @Args() args: RequestsArgs): Page<RequestView> {
    const [after = -1] = readCursor(args.after, 1) ?? [];
    const { nodes, pageInfo } = takePage(matching(plan, args, Math.max(0, after + 1)), args.first, ({ position }) =>
      String(position),
    );
    return { nodes: nodes.flatMap((record) => RequestView.of(plan.viewer, record) ?? []), pageInfo };
  }

  @Costs({ cost: 1000 })
  @ResolveField(() => Int, { description: 'How many requests you may see.' })
  requestCount(@Parent() plan: PlanView, @Args() args: CountArgs): number {
    // Whoever waits for the scheduler asks for this again and again.
    if (plan.viewer.seesAll && args.team == null && args.status?.join() === 'queued') return queuedCount(plan.state);
    return [...matching(plan, args)].length;
  }
}
