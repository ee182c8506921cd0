import { Args, ArgsType, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { Inspector, locate, type ModelKind, modelNamed, modelsOf, type PlanFault, walk } from '#domain';
import { FaultType } from '../graphql/failures.js';
import { Id, Name, OPTIONAL_LIST } from '../graphql/fields.js';
import { Costs } from '../limits/operation-size.js';
import { PlanView } from '../plans/plan.view.js';
import { ElementInterface, type ElementView, ModelInterface, modelView, viewOf } from './element.view.js';
import { ActivityView, SequenceView } from './task.views.js';
import { EquipmentView, ExternalEventView, ResourceView } from './vehicle.views.js';

@ArgsType()
class NamesArgs {
  @Name('Only those with these names.', OPTIONAL_LIST) names?: string[] | null;
}

@ArgsType()
export class IdArgs {
  @Id('Its id.') id!: string;
}

const listOf = (what: string): object => ({
  description: `The ${what} that you may see, in the order created.`,
});

function models({ viewer, state }: PlanView, kind: ModelKind, { names }: NamesArgs): ElementView[] {
  const roots = names
    ? [...new Set(names)].flatMap((name) => modelNamed(state, kind, name.normalize())?.root ?? [])
    : modelsOf(state, kind);
  const inspector = new Inspector(viewer);
  return roots.flatMap((root) => modelView(viewer, root, inspector) ?? []);
}

@Resolver(() => PlanView)
export class ModelsResolver {
  @Costs({ entries: 100 })
  @ResolveField(() => [ResourceView], listOf('resources'))
  resources(@Parent() plan: PlanView, @Args() args: NamesArgs): ElementView[] {
    return models(plan, 'resource', args);
  }

  @Costs({ entries: 100 })
  @ResolveField(() => [ExternalEventView], listOf('external events'))
  events(@Parent() plan: PlanView, @Args() args: NamesArgs): ElementView[] {
    return models(plan, 'event', args);
  }

  @Costs({ entries: 100 })
  @ResolveField(() => [EquipmentView], listOf('pieces of equipment'))
  equipment(@Parent() plan: PlanView, @Args() args: NamesArgs): ElementView[] {
    return models(plan, 'equipment', args);
  }

  @Costs({ entries: 100 })
  @ResolveField(() => [ActivityView], listOf('activities'))
  activities(@Parent() plan: PlanView, @Args() args: NamesArgs): ElementView[] {
    return models(plan, 'activity', args);
  }

  @Costs({ entries: 100 })
  @ResolveField(() => [SequenceView], listOf('sequences'))
  sequences(@Parent() plan: PlanView, @Args() args: NamesArgs): ElementView[] {
    return models(plan, 'sequence', args);
  }

  @ResolveField(() => ModelInterface, { nullable: true, description: 'A model of any kind.' })
  model(@Parent() { viewer, state }: PlanView, @Args() { id }: IdArgs): ElementView | undefined {
    const model = state.models.get(id);
    return model && modelView(viewer, model.root);
  }

  @ResolveField(() => ElementInterface, { nullable: true, description: 'A model or a part of one.' })
  element(@Parent() { viewer, state }: PlanView, @Args() { id }: IdArgs): ElementView | undefined {
    const target = locate(state, id);
    const model = target && modelView(viewer, target.model);
    const element = model && [...walk(model.element)].find((part) => part.id === id);
    return model && element && viewOf(element, model.scope);
  }

  @Costs({ cost: 20_000 })
  @ResolveField(() => [FaultType], {
    description: 'The faults of all the drafts that you may see, each once.',
  })
  faults(@Parent() { viewer, state }: PlanView): PlanFault[] {
    const inspector = new Inspector(viewer);
    const all = [...state.models.values()].flatMap(({ root }) =>
      viewer.seesInside(root) ? inspector.faultsOf(root).filter(({ model }) => model === root.id) : [],
    );
    return [...new Map(all.map((fault) => [JSON.stringify([fault.path, fault.message]), fault])).values()];
  }
}
