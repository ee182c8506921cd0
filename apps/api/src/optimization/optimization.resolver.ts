import { setTimeout } from 'node:timers/promises';
import { CommandBus } from '@nestjs/cqrs';
import { Args, ArgsType, Mutation, Query, Resolver, Subscription } from '@nestjs/graphql';
import { isUnfinished, sameValue } from '#domain';
import { Allow } from '../access/allow.js';
import { Caller } from '../graphql/context.js';
import { resultUnion } from '../graphql/failures.js';
import { Id, PageSize } from '../graphql/fields.js';
import { stoppable } from '../graphql/shared-execution.js';
import type { Principal } from '../identity/principal.js';
import { Costs } from '../limits/operation-size.js';
import { PlanArgs } from '../plans/plan-command.js';
import { Plans } from '../plans/plans.js';
import { CancelArgs, CancelOptimization, StartArgs, StartOptimization } from './optimization.commands.js';
import { Optimization } from './optimization.view.js';
import { Runs } from './runs.js';

const POLL_MILLISECONDS = 400;

const OptimizationResult = resultUnion('OptimizationResult', Optimization, 'nameTaken', 'limit');

@ArgsType()
class RunArgs extends PlanArgs {
  @Id("The optimisation's id.") id!: string;
}

@ArgsType()
class RunsArgs extends PlanArgs {
  @PageSize(50, 1000) first!: number;
}

@Resolver()
export class OptimizationResolver {
  constructor(
    private readonly commands: CommandBus,
    private readonly plans: Plans,
    private readonly runs: Runs,
  ) {}

  @Allow('editPlan')
  @Costs({ cost: 10_000 })
  @Mutation(() => OptimizationResult, {
    description: 'Queues a search for a better timeline. It leaves pinned and frozen work alone, and makes a branch.',
  })
  startOptimization(@Caller() principal: Principal, @Args() args: StartArgs): Promise<Optimization> {
    return this.commands.execute(new StartOptimization(principal, args));
  }

  @Allow('editPlan')
  @Mutation(() => OptimizationResult, { description: 'Ends an optimisation early. One that has ended stays as it is.' })
  cancelOptimization(@Caller() principal: Principal, @Args() args: CancelArgs): Promise<Optimization> {
    return this.commands.execute(new CancelOptimization(principal, args));
  }

  @Allow('readEverything')
  @Costs({ cost: 1000 })
  @Query(() => [Optimization], { description: "A plan's optimisations, the latest first." })
  async optimizations(@Args() { plan, first }: RunsArgs): Promise<Optimization[]> {
    await this.runs.catchUp();
    const latest = this.runs.of(plan).slice(-first).reverse();
    return Promise.all(latest.map((run) => this.runs.view(run)));
  }

  @Allow('readEverything')
  @Costs({ cost: 1000 })
  @Query(() => Optimization, { description: 'One optimisation.' })
  async optimization(@Args() { plan, id }: RunArgs): Promise<Optimization> {
    await this.runs.catchUp();
    return this.runs.view(this.runs.named(plan, id));
  }

  @Allow('readEverything')
  @Subscription(() => Optimization, {
    description: 'An optimisation as it is now, and again whenever that changes, until it has ended.',
    resolve: (optimization: Optimization) => optimization,
  })
  async optimizationUpdates(@Caller() principal: Principal, @Args() args: RunArgs): Promise<AsyncIterable<object>> {
    const first = await this.optimization(args);
    return stoppable((stopped) => this.updatesFrom(first, principal, stopped));
  }

  private async *updatesFrom(
    first: Optimization,
    principal: Principal,
    stopped: AbortSignal,
  ): AsyncGenerator<Optimization, void> {
    yield first;
    for (let last = first; isUnfinished(last);) {
      await setTimeout(POLL_MILLISECONDS);
      if (stopped.aborted) return;
      await this.plans.openFor(principal, first.plan, 'readEverything');
      const next = await this.optimization(first);
      if (!sameValue(next, last)) yield next;
      last = next;
    }
  }
}
