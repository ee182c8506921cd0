import { createHash, randomUUID } from 'node:crypto';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { ArgsType, Int } from '@nestjs/graphql';
import { Max, Min } from 'class-validator';
import { cancelRun, checkOptimizable, decide, type Goal, isUnfinished, type RunOrder, worldOf } from '#domain';
import { faultOfGoal } from '#lanes';
import { Environment } from '../environment.js';
import { invalid, Refused } from '../graphql/errors.js';
import { Count, Flag, Id, Name, OPTIONAL, Typed } from '../graphql/fields.js';
import type { Principal } from '../identity/principal.js';
import { overLimit } from '../limits/limits.js';
import { checkMayCreate } from '../plans/create-plan.js';
import { CommandArgs } from '../plans/plan-command.js';
import { Plans } from '../plans/plans.js';
import { contextFor } from '../workshop/bench.js';
import { GoalEnum, type Optimization } from './optimization.view.js';
import { Runs } from './runs.js';

const MOST_STEPS = 10_000_000;

@ArgsType()
export class StartArgs extends CommandArgs {
  @Typed(() => GoalEnum, 'What to aim at.') goal!: Goal['kind'];
  @Name('For `USE`, the name of a nondepletable resource.', OPTIONAL) resource?: string | null;
  @Typed(() => Int, 'How long to search. Give this or `steps`.', OPTIONAL, Min(1)) seconds?: number | null;
  @Typed(
    () => Int,
    'How many steps each thread takes. The same seed then gives the same result.',
    OPTIONAL,
    Min(1),
    Max(MOST_STEPS),
  )
  steps?: number | null;
  @Count('The seed of its random choices.', { defaultValue: 1 }) seed!: number;
  @Id("The id of the branch to make. By default, the plan's with `-optimized-` and a few letters.", OPTIONAL)
  branch?: string | null;
}

@ArgsType()
export class CancelArgs extends CommandArgs {
  @Id("The optimisation's id.") id!: string;
  @Flag('Let it land the best that it has found, if it is running.', { defaultValue: false }) keepBest!: boolean;
}

abstract class RunCommand<Args> extends Command<Optimization> {
  constructor(
    readonly principal: Principal,
    readonly args: Args,
  ) {
    super();
  }
}

export class StartOptimization extends RunCommand<StartArgs> {}
export class CancelOptimization extends RunCommand<CancelArgs> {}

function goalOf({ goal: kind, resource }: StartArgs): Goal {
  if (kind === 'use' && resource != null) return { kind, resource: resource.normalize() };
  if (kind !== 'use' && resource == null) return { kind };
  throw invalid('The goal USE needs a resource, and no other goal takes one.');
}

@CommandHandler(StartOptimization)
export class StartOptimizationHandler implements ICommandHandler<StartOptimization> {
  constructor(
    private readonly plans: Plans,
    private readonly runs: Runs,
    private readonly environment: Environment,
  ) {}

  async execute({ principal, args }: StartOptimization): Promise<Optimization> {
    const { runs } = this;
    const { plan, seed } = args;
    const cause = {
      actor: principal.user,
      commandId: args.commandId ?? randomUUID(),
      reason: args.reason ?? undefined,
    };
    // The id follows from the command's, so a repeat finds its own run.
    const id = createHash('sha256')
      .update(JSON.stringify([plan, cause.actor, cause.commandId]))
      .digest('hex')
      .slice(0, 16);
    await runs.catchUp();
    if (!runs.runs.has(id)) {
      const branch = args.branch ?? `${[...plan].slice(0, 180).join('')}-optimized-${id.slice(0, 6)}`;
      const order = { id, plan, branch, goal: goalOf(args), limit: this.limitOf(args), seed, admin: principal.admin };
      await this.checkPlan(principal, order);
      const exists = await this.plans.exists(branch);
      await runs.record(cause, () => {
        if (runs.runs.has(id)) return undefined;
        this.checkRoom(order, exists);
        return { type: 'OptimizationRequested', data: order };
      });
    }
    return runs.view(runs.named(plan, id));
  }

  private limitOf({ seconds, steps }: StartArgs): RunOrder['limit'] {
    const { limits } = this.environment;
    if (steps != null && seconds == null) return { steps };
    if (steps != null || seconds == null) throw invalid('Give either seconds or steps.');
    if (seconds > limits.optimizationSeconds)
      throw new Refused(overLimit(limits, 'optimizationSeconds', 'An optimisation may run for at most % seconds'));
    return { seconds };
  }

  private async checkPlan(principal: Principal, { plan, branch, goal }: RunOrder): Promise<void> {
    checkMayCreate(principal, branch);
    const { aggregate, state } = await this.plans.open(plan);
    await aggregate.catchUp();
    const { refusal } = decide(state, contextFor(principal), ({ before }) => checkOptimizable(before));
    if (refusal) throw new Refused(refusal);
    const fault = faultOfGoal(goal, worldOf(state));
    if (fault) throw invalid(fault);
  }

  private checkRoom({ plan, branch }: RunOrder, branchExists: boolean): void {
    const { limits } = this.environment;
    const unfinished = [...this.runs.runs.values()].filter(isUnfinished);
    if (branchExists || unfinished.some((run) => run.branch === branch))
      throw new Refused({ kind: 'nameTaken', name: branch, message: `The plan id "${branch}" is taken.` });
    if (unfinished.filter((run) => run.plan === plan).length >= limits.optimizations)
      throw new Refused(overLimit(limits, 'optimizations', 'A plan may have at most % unfinished optimisations'));
  }
}

@CommandHandler(CancelOptimization)
export class CancelOptimizationHandler implements ICommandHandler<CancelOptimization> {
  constructor(private readonly runs: Runs) {}

  async execute({ principal, args }: CancelOptimization): Promise<Optimization> {
    const { runs } = this;
    const { plan, id, keepBest, commandId, reason } = args;
    const cause = { actor: principal.user, commandId: commandId ?? undefined, reason: reason ?? undefined };
    await runs.record(cause, () => cancelRun(runs.named(plan, id), keepBest));
    return runs.view(runs.named(plan, id));
  }
}
