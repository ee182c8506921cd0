import { type Element, walk } from '#domain';
import { Id, LIST, Typed } from '../graphql/fields.js';
import {
  ActivityFields,
  ItemFields,
  RelationFields,
  RequirementFields,
  ScenarioFields,
  SequenceFields,
  WindowFields,
} from './element-fields.js';
import { type ElementView, type ModelScope, partViews, Viewing, ViewOf, viewOf } from './element.view.js';

export const ABOUT_REQUIRES = 'Its requirements, all of which hold.';
export const ABOUT_ALL_REQUIREMENTS =
  'Its requirements at every depth, each group before its members: a way to read any nesting in one query.';

export function allRequirements(holder: Element, scope: ModelScope): ElementView[] {
  return [...walk(holder)].slice(1).map((requirement) => viewOf(requirement, scope));
}

@ViewOf('requirement', 'Something that a task needs, or a group of such things.')
export class RequirementView extends Viewing(RequirementFields) {
  @Typed(() => RequirementView, 'The members of a group.', LIST)
  get requires(): ElementView[] {
    return partViews(this, 'requirement');
  }

  @Id('The ids of the members of a group.', LIST)
  get memberIds(): string[] {
    return this.element.children.map(({ id }) => id);
  }
}

@ViewOf('activity', 'The model of one task.')
export class ActivityView extends Viewing(ActivityFields) {
  @Typed(() => RequirementView, ABOUT_REQUIRES, LIST)
  get requires(): ElementView[] {
    return partViews(this, 'requirement');
  }

  @Typed(() => RequirementView, ABOUT_ALL_REQUIREMENTS, LIST)
  get allRequirements(): ElementView[] {
    return allRequirements(this.element, this.scope);
  }
}

@ViewOf('item', 'An activity, sequence or event within a scenario.')
class ItemView extends Viewing(ItemFields) {}

@ViewOf('relation', 'A rule between the items of a scenario.')
class RelationView extends Viewing(RelationFields) {}

@ViewOf('window', 'A stretch of time in which a sequence may be performed.')
class WindowView extends Viewing(WindowFields) {}

@ViewOf('scenario', 'One way to perform a sequence.')
class ScenarioView extends Viewing(ScenarioFields) {
  @Typed(() => ItemView, 'Its items.', LIST)
  get items(): ElementView[] {
    return partViews(this, 'item');
  }

  @Typed(() => RelationView, 'Its relations.', LIST)
  get relations(): ElementView[] {
    return partViews(this, 'relation');
  }
}

@ViewOf('sequence', 'A network of items and the relations between them.')
export class SequenceView extends Viewing(SequenceFields) {
  @Typed(() => ScenarioView, 'Its scenarios, in order of preference.', LIST)
  get scenarios(): ElementView[] {
    return partViews(this, 'scenario');
  }

  @Typed(() => WindowView, 'Its windows, in order of preference.', LIST)
  get windows(): ElementView[] {
    return partViews(this, 'window');
  }
}
