import { ObjectType } from '@nestjs/graphql';
import { type Actor, stepOf } from '#domain';
import { notFound } from '../graphql/errors.js';
import { Count, Flag, Id, LIST, Typed } from '../graphql/fields.js';
import { EventView } from '../live/event.view.js';
import type { Committed, OpenPlan } from './open-plan.js';
import { PlanView } from './plan.view.js';

@ObjectType({ description: 'A command that took effect, and is durable.' })
export class Applied {
  constructor(
    readonly source: OpenPlan,
    readonly actor: Actor,
    readonly committed: Committed,
  ) {}

  @Count("The version of the command's last event or, if it changed nothing, the plan's.")
  get version(): number {
    return this.committed.version;
  }

  @Flag('Whether the command had taken effect before under the same id. This is then the answer of that time.')
  get repeated(): boolean {
    return this.committed.repeated;
  }

  @Typed(() => EventView, 'What was recorded: nothing, if all was already as asked.', LIST)
  get events(): EventView[] {
    const viewer = this.source.viewer(this.actor);
    return this.committed.events.map((event) => new EventView(event, viewer));
  }

  @Id('The ids of the elements that were created or added, in order, without those of their parts.', LIST)
  get created(): string[] {
    return this.committed.events.map(stepOf).flatMap((step) => (step?.verb === 'added' ? step.data.element.id : []));
  }

  @Typed(() => PlanView, 'The plan as it is now, which may be later than `version`.')
  get plan(): PlanView {
    const viewer = this.source.viewer(this.actor);
    // A repeated command is answered also to someone who has since lost their roles.
    if (!viewer.may('read')) throw notFound(`You are no longer a member of the plan "${this.source.id}".`);
    return new PlanView(this.source, viewer);
  }
}
