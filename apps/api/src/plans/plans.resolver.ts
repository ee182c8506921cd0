import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { Args, ArgsType, Mutation, Query, Resolver } from '@nestjs/graphql';
import { Allow } from '../access/allow.js';
import { Caller } from '../graphql/context.js';
import { resultUnion } from '../graphql/failures.js';
import { Count, Id, OPTIONAL, Typed, withoutNulls } from '../graphql/fields.js';
import { InstantScalar } from '../graphql/scalars.js';
import type { Principal } from '../identity/principal.js';
import { Costs } from '../limits/operation-size.js';
import { Applied } from './applied.js';
import { CreatePlan, CreatePlanArgs } from './create-plan.js';
import { ListPlans, ReadPlan } from './plan.queries.js';
import { PlanView } from './plan.view.js';

const CreatePlanResult = resultUnion('CreatePlanResult', Applied, 'nameTaken');

@ArgsType()
class ReadPlanArgs {
  @Id("The plan's id.") id!: string;
  @Count('Read it as it was after the command that wrote this version.', OPTIONAL) version?: number;
  @Typed(() => InstantScalar, 'Read it as it was at this time.', OPTIONAL) at?: Date;
}

@Resolver()
export class PlansResolver {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  /** The handler checks for membership. */
  @Allow('signedIn')
  @Costs({ cost: 1000 })
  @Query(() => PlanView, {
    description: 'A plan that you are a member of, as it is now or as it was.',
  })
  plan(@Caller() principal: Principal, @Args() { id, ...asOf }: ReadPlanArgs): Promise<PlanView> {
    return this.queries.execute(new ReadPlan(principal, id, withoutNulls(asOf)));
  }

  @Allow('signedIn')
  @Costs({ cost: 1000, entries: 10 })
  @Query(() => [PlanView], {
    description: 'The plans that you are a member of, in order of id.',
  })
  plans(@Caller() principal: Principal): Promise<PlanView[]> {
    return this.queries.execute(new ListPlans(principal));
  }

  @Allow('signedIn')
  @Mutation(() => CreatePlanResult, { description: 'Creates an empty plan, with you as its planner.' })
  createPlan(@Caller() principal: Principal, @Args() args: CreatePlanArgs): Promise<Applied> {
    return this.commands.execute(new CreatePlan(principal, args));
  }
}
