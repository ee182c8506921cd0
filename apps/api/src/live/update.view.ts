import { ObjectType } from '@nestjs/graphql';
import { HEADER_ID, Inspector, stepOf, type Viewer } from '#domain';
import type { Recorded } from '#store';
import { Count, Id, LIST, Typed } from '../graphql/fields.js';
import { type ElementView, ModelInterface, modelView } from '../models/element.view.js';
import { RequestView } from '../requests/request.view.js';
import { EventView } from './event.view.js';

/** Many subscribers share one of these, so it must depend on a viewer's rights and never on who they are. */
@ObjectType('PlanUpdate', { description: "A plan's next events, and what they changed." })
export class UpdateView {
  @Count('The version of the last event. To resume, subscribe after it.') version: number;
  @Typed(() => EventView, 'The events, in order, with no gap and no repeat.', LIST) events: EventView[];

  constructor(
    private readonly recorded: Recorded[],
    private readonly viewer: Viewer,
  ) {
    this.events = recorded.map((event) => new EventView(event, viewer));
    this.version = recorded[recorded.length - 1].version;
  }

  @Typed(
    () => ModelInterface,
    'The models that the events are about, as they are now, which may be later than `version`.',
    LIST,
  )
  get models(): ElementView[] {
    const { viewer } = this;
    const inspector = new Inspector(viewer);
    const roots = this.modelIds().flatMap((id) => viewer.state.models.get(id)?.root ?? []);
    return roots.flatMap((root) => modelView(viewer, root, inspector) ?? []);
  }

  @Id('The models that were deleted, or that you may no longer see.', LIST)
  get goneModels(): string[] {
    const handedOver = this.recorded
      .map(stepOf)
      .flatMap((step) =>
        step?.verb === 'changed' && ('team' in step.data.changes || 'public' in step.data.changes)
          ? step.data.model
          : [],
      );
    return [...new Set([...this.modelIds(), ...handedOver])].filter((id) => {
      const model = this.viewer.state.models.get(id);
      return !model || !this.viewer.seesOutside(model.root);
    });
  }

  @Typed(() => RequestView, 'The requests that the events are about, as they are now.', LIST)
  get requests(): RequestView[] {
    const ids = new Set(this.events.flatMap(({ requestId }) => requestId ?? []));
    return [...ids].flatMap((id) => RequestView.of(this.viewer, this.viewer.state.requests.get(id)) ?? []);
  }

  private modelIds(): string[] {
    return [...new Set(this.events.flatMap(({ modelId }) => modelId ?? []))].filter((id) => id !== HEADER_ID);
  }
}
