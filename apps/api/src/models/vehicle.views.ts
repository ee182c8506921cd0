import { ObjectType } from '@nestjs/graphql';
import {
  contentOf,
  currentVersion,
  type Element,
  isUnpublished,
  type ModeVersion,
  nameOf,
  type PlanFault,
  type Stamp,
  versionsOf,
} from '#domain';
import { FaultType, StampType } from '../graphql/failures.js';
import { Count, Flag, LIST, OPTIONAL, Text, Typed } from '../graphql/fields.js';
import {
  EquipmentFields,
  EventFields,
  OwnedFields,
  PeriodFields,
  ReplenishmentFields,
  ResourceFields,
} from './element-fields.js';
import { type ElementView, type ModelScope, partViews, Viewing, ViewOf, viewOf } from './element.view.js';
import { ABOUT_ALL_REQUIREMENTS, ABOUT_REQUIRES, allRequirements, RequirementView } from './task.views.js';

@ViewOf('period', "An instance of an event, or a stretch in which a resource's capacity or state differs.")
class PeriodView extends Viewing(PeriodFields) {}

@ViewOf('replenishment', 'An addition to a depletable.')
class ReplenishmentView extends Viewing(ReplenishmentFields) {}

@ViewOf('resource', 'Something that tasks hold, use up, or need in a state.')
export class ResourceView extends Viewing(ResourceFields) {
  @Typed(() => PeriodView, 'The periods of a nondepletable or a condition. Where two overlap, the later wins.', LIST)
  get periods(): ElementView[] {
    return partViews(this, 'period');
  }

  @Typed(() => ReplenishmentView, 'The additions to a depletable.', LIST)
  get replenish(): ElementView[] {
    return partViews(this, 'replenishment');
  }
}

@ViewOf('event', 'Something outside the plan that happens at known times.')
export class ExternalEventView extends Viewing(EventFields) {
  @Typed(() => PeriodView, 'Its instances.', LIST)
  get periods(): ElementView[] {
    return partViews(this, 'period');
  }
}

@ObjectType({ isAbstract: true })
abstract class ModeContent {
  constructor(
    protected readonly content: Element,
    protected readonly scope: ModelScope,
  ) {}

  @Typed(() => RequirementView, ABOUT_REQUIRES, LIST)
  get requires(): ElementView[] {
    return this.content.children.map((requirement) => viewOf(requirement, this.scope));
  }

  @Typed(() => RequirementView, ABOUT_ALL_REQUIREMENTS, LIST)
  get allRequirements(): ElementView[] {
    return allRequirements(this.content, this.scope);
  }
}

@ObjectType('ModeDraft', { description: 'The next version of a mode. Edits change this, and no request uses it.' })
class ModeDraftView extends ModeContent {
  @Flag('Whether it differs from the version in use.')
  get unpublished(): boolean {
    return isUnpublished(this.scope.viewer.state, this.content);
  }

  @Typed(() => FaultType, 'All that would stop it from being published.', LIST)
  get faults(): PlanFault[] {
    return this.scope.inspect().faultsOfDraft(this.scope.model, this.content);
  }
}

@ObjectType('ModeVersion', { description: 'A mode as it was published. It never changes, but follows renames.' })
class ModeVersionView extends ModeContent {
  @Count('Its number, from 1.') number: number;
  @Text("Its author's note.") note: string;
  @Typed(() => StampType, 'Who published it, and when.') published: Stamp;
  @Typed(() => StampType, 'Who retired it, and when.', OPTIONAL) retired?: Stamp;

  constructor(version: ModeVersion, { element, scope }: ElementView) {
    super(contentOf(scope.viewer.state, version, nameOf(element)), scope);
    ({ number: this.number, note: this.note, published: this.published, retired: this.retired } = version);
  }
}

@ViewOf('mode', 'A way to use a piece of equipment.')
class ModeView extends Viewing(OwnedFields) {
  @Typed(() => ModeDraftView, 'Its draft, if you may see drafts.', OPTIONAL)
  get draft(): ModeDraftView | undefined {
    return this.scope.viewer.may('readModeDrafts') ? new ModeDraftView(this.element, this.scope) : undefined;
  }

  @Typed(() => ModeVersionView, 'The version that new requests use: the latest that is not retired.', OPTIONAL)
  get current(): ModeVersionView | undefined {
    const version = currentVersion(this.scope.viewer.state, this.element.id);
    return version && new ModeVersionView(version, this);
  }

  @Typed(() => ModeVersionView, 'All that were published, in order.', LIST)
  get versions(): ModeVersionView[] {
    return versionsOf(this.scope.viewer.state, this.element.id).map((version) => new ModeVersionView(version, this));
  }
}

@ViewOf('equipment', 'A device, of which there may be several units.')
export class EquipmentView extends Viewing(EquipmentFields) {
  @Typed(() => ModeView, 'Its modes. If you may not see drafts, only those with a version in use.', LIST)
  get modes(): ElementView[] {
    return partViews(this, 'mode');
  }
}
