/** New elements, each with its parts. */
import type { Type } from '@nestjs/common';
import { InputType } from '@nestjs/graphql';
import { type Element, elementFromDoc, type ElementKind, mapTree } from '#domain';
import { Id, Nested, OPTIONAL, OPTIONAL_LIST, withoutNulls } from '../graphql/fields.js';
import * as fields from '../models/element-fields.js';
import { acceptFields } from '../models/values.js';

function New(base: Type<object>): Type<object> {
  @InputType({ isAbstract: true })
  class WithId extends base {
    @Id(
      'An id of your choosing, by which later edits of the same batch can name it. By default it is given one.',
      OPTIONAL,
    )
    id?: string;
  }
  return WithId;
}

@InputType({ description: 'A new requirement or group.' })
export class RequirementInput extends New(fields.RequirementFields) {
  @Nested(() => RequirementInput, 'The members of a group.', OPTIONAL_LIST) requires?: RequirementInput[];
}

@InputType({ description: 'A new period.' })
export class PeriodInput extends New(fields.PeriodFields) {}

@InputType({ description: 'A new addition to a depletable.' })
export class ReplenishmentInput extends New(fields.ReplenishmentFields) {}

@InputType({ description: 'A new resource.' })
export class ResourceInput extends New(fields.ResourceFields) {
  @Nested(() => PeriodInput, 'The periods of a nondepletable or a condition.', OPTIONAL_LIST) periods?: PeriodInput[];
  @Nested(() => ReplenishmentInput, 'The additions to a depletable.', OPTIONAL_LIST) replenish?: ReplenishmentInput[];
}

@InputType({ description: 'A new external event.' })
export class EventInput extends New(fields.EventFields) {
  @Nested(() => PeriodInput, 'Its instances.', OPTIONAL_LIST) periods?: PeriodInput[];
}

@InputType({ description: 'The draft of a new mode.' })
export class ModeInput extends New(fields.OwnedFields) {
  @Nested(() => RequirementInput, 'Its requirements.', OPTIONAL_LIST) requires?: RequirementInput[];
}

@InputType({ description: 'A new piece of equipment.' })
export class EquipmentInput extends New(fields.EquipmentFields) {
  @Nested(() => ModeInput, 'The drafts of its modes.', OPTIONAL_LIST) modes?: ModeInput[];
}

@InputType({ description: 'A new activity.' })
export class ActivityInput extends New(fields.ActivityFields) {
  @Nested(() => RequirementInput, 'Its requirements.', OPTIONAL_LIST) requires?: RequirementInput[];
}

@InputType({ description: 'A new item.' })
export class ItemInput extends New(fields.ItemFields) {}

@InputType({ description: 'A new relation.' })
export class RelationInput extends New(fields.RelationFields) {}

@InputType({ description: 'A new window.' })
export class WindowInput extends New(fields.WindowFields) {}

@InputType({ description: 'A new scenario.' })
export class ScenarioInput extends New(fields.ScenarioFields) {
  @Nested(() => ItemInput, 'Its items.', OPTIONAL_LIST) items?: ItemInput[];
  @Nested(() => RelationInput, 'Its relations.', OPTIONAL_LIST) relations?: RelationInput[];
}

@InputType({ description: 'A new sequence.' })
export class SequenceInput extends New(fields.SequenceFields) {
  @Nested(() => ScenarioInput, 'Its scenarios. By default it has one, empty and without a name.', OPTIONAL_LIST)
  scenarios?: ScenarioInput[];
  @Nested(() => WindowInput, 'Its windows.', OPTIONAL_LIST) windows?: WindowInput[];
}

export function acceptElement(kind: ElementKind, input: object): Element {
  const doc = { ...(kind === 'sequence' && { scenarios: [{}] }), ...withoutNulls(input) };
  return mapTree(elementFromDoc(kind, doc), (element) => ({ fields: acceptFields(element.fields) }));
}
