import { CommandBus } from '@nestjs/cqrs';
import { Args, ArgsType, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import type { Mention, Misfit, PlanFault } from '#domain';
import { Allow } from '../access/allow.js';
import { Caller } from '../graphql/context.js';
import { FaultType, MentionType, resultUnion } from '../graphql/failures.js';
import { Count, Id, LIST, Name, OPTIONAL, Text, Typed } from '../graphql/fields.js';
import type { Principal } from '../identity/principal.js';
import { Costs } from '../limits/operation-size.js';
import { Applied } from '../plans/applied.js';
import { PlanArgs } from '../plans/plan-command.js';
import { actorOf } from '../workshop/proposal-handler.js';
import { Workshop } from '../workshop/workshop.js';
import type { Impact } from './jobs.js';
import { PublishMode, PublishModeArgs, RetireMode, RetireModeArgs } from './mode.commands.js';

const PublishModeResult = resultUnion('PublishModeResult', Applied, 'conflict', 'limit');
const RetireModeResult = resultUnion('RetireModeResult', Applied);

@ObjectType('Misfit', { description: 'A scheduled request that would not fit where it is.' })
class MisfitType implements Misfit {
  @Id("The request's id.") request!: string;
  @Name('Its team.', OPTIONAL) team?: string;
  @Text("The rules that it would break. Empty if they might give away other teams' models.", LIST) reasons!: string[];
}

@ObjectType({
  description: 'What publishing a draft would mean. Scheduled requests keep the version that they pinned.',
})
class ModeImpact implements Impact {
  @Count('The version of the plan that this was worked out at: the `baseVersion` to publish with.') version!: number;
  @Typed(() => FaultType, 'All that would stop the draft from being published.', LIST) faults!: PlanFault[];
  @Typed(() => MentionType, 'The modes, activities and sequences that use the mode, at any depth.', LIST)
  usedBy!: Mention[];
  @Typed(() => MisfitType, 'The scheduled requests that would no longer fit, had they all pinned the draft.', LIST)
  misfits!: Misfit[];
}

@ArgsType()
class ModeImpactArgs extends PlanArgs {
  @Id("The mode's id.") mode!: string;
}

@Resolver()
export class ModesResolver {
  constructor(
    private readonly commands: CommandBus,
    private readonly workshop: Workshop,
  ) {}

  @Allow('readModeDrafts')
  @Costs({ cost: 100_000 })
  @Query(() => ModeImpact, { description: "What publishing a mode's draft would mean." })
  modeImpact(@Caller() principal: Principal, @Args() { plan, mode }: ModeImpactArgs): Promise<ModeImpact> {
    return this.workshop.run('modeImpact', plan, { actor: actorOf(principal), mode });
  }

  @Allow('editVehicle')
  @Mutation(() => PublishModeResult, {
    description: "Publishes a mode's draft as its next version, which new requests then use.",
  })
  publishMode(@Caller() principal: Principal, @Args() args: PublishModeArgs): Promise<Applied> {
    return this.commands.execute(new PublishMode(principal, args));
  }

  @Allow('editVehicle')
  @Mutation(() => RetireModeResult, {
    description: 'Retires a version of a mode, or all. New requests use the latest that is left.',
  })
  retireMode(@Caller() principal: Principal, @Args() args: RetireModeArgs): Promise<Applied> {
    return this.commands.execute(new RetireMode(principal, args));
  }
}
