/** The fields of each kind of element, from which its output type and its inputs are all made. */
import { applyDecorators } from '@nestjs/common';
import { InputType, ObjectType } from '@nestjs/graphql';
import { Count, enumOf, Flag, LIST, Name, Nested, OPTIONAL, OPTIONAL_LIST, Text, Typed } from '../graphql/fields.js';
import { Length, Moment, Position, Range, Repeat } from './values.js';

const Shared = (): ClassDecorator => applyDecorators(ObjectType({ isAbstract: true }), InputType({ isAbstract: true }));

const ResourceKind = enumOf('ResourceKind', 'How a resource behaves.', ['nondepletable', 'depletable', 'condition']);
const RequirementKind = enumOf('RequirementKind', 'What a requirement asks for.', [
  'use',
  'produce',
  'require',
  'avoid',
  'induce',
  'equipment',
  'duration',
  'allOf',
  'oneOf',
]);
const ItemKind = enumOf('ItemKind', 'What an item stands for.', ['activity', 'sequence', 'event']);
const Existing = enumOf('Existing', 'Whether all related occurrences mean `ONE` instance, or `EACH` picks its own.', [
  'one',
  'each',
]);
const RelationKind = enumOf('RelationKind', 'A relationship between items. More may be added.', [
  'sequential',
  'separated',
  'during',
  'overlap',
  'avoid',
  'coverage',
  'fragmentable',
  'lockIn',
  'oneToOne',
]);

@Shared()
class NoteFields {
  @Text('A note for people.', OPTIONAL) description?: string;
  @Nested(() => Position, 'Where it lies on a canvas.', OPTIONAL) position?: Position;
}

@Shared()
export class OwnedFields extends NoteFields {
  @Name('Its name. Changing it changes every reference to it.') name!: string;
  @Name("The team that it belongs to. A task expert's new model is by default their first team's.", OPTIONAL)
  team?: string;
}

@Shared()
export class ResourceFields extends OwnedFields {
  @Typed(() => ResourceKind, 'How it behaves.') kind!: string;
  @Name('The unit of its amounts.', OPTIONAL) unit?: string;
  @Flag('Only modes of equipment may use it.', OPTIONAL) restricted?: boolean;
  @Name(
    'Of a nondepletable, how much can be held at once (by default 1). Of a depletable, the highest level.',
    OPTIONAL,
  )
  capacity?: string;
  @Name("Of a depletable, the level at the plan's start.", OPTIONAL) initial?: string;
  @Name('Of a depletable, the nondepletable whose use drains it by the hour.', OPTIONAL) integrates?: string;
  @Name('Of a condition, its states.', OPTIONAL_LIST) states?: string[];
  @Name('Of a condition, its state when no task or period says otherwise.', OPTIONAL) default?: string;
}

@Shared()
export class EventFields {
  @Name('Its name.') name!: string;
}

@Shared()
class RecurringFields extends NoteFields {
  @Name('How often it recurs.', OPTIONAL) every?: string;
  @Nested(() => Moment, "It recurs while it starts before this; by default, the plan's end.", OPTIONAL) until?: Moment;
}

@Shared()
export class PeriodFields extends RecurringFields {
  @Nested(() => Moment, 'When it starts.') start!: Moment;
  @Nested(() => Moment, 'When it ends. An instance of an event may have no length.', OPTIONAL) end?: Moment;
  @Name("A nondepletable's capacity during it.", OPTIONAL) capacity?: string;
  @Name("A condition's state during it.", OPTIONAL) state?: string;
}

@Shared()
export class ReplenishmentFields extends RecurringFields {
  @Nested(() => Moment, 'When it comes.') at!: Moment;
  @Name('How much is added.') amount!: string;
}

@Shared()
export class EquipmentFields extends OwnedFields {
  @Count('How many units there are; by default 1.', OPTIONAL) count?: number;
}

@Shared()
export class ActivityFields extends OwnedFields {
  @Nested(() => Length, 'Limits on the length of its tasks.', OPTIONAL) duration?: Length;
}

@Shared()
export class RequirementFields extends NoteFields {
  @Typed(() => RequirementKind, 'What it asks for, which decides the other fields that it has.') kind!: string;
  @Name('The resource to use, produce, require, avoid or induce.', OPTIONAL) resource?: string;
  @Name('How much to use or produce; by default 1.', OPTIONAL) amount?: string;
  @Name('How much of a depletable to use each hour.', OPTIONAL) rate?: string;
  @Name('The state to require, avoid or induce.', OPTIONAL) state?: string;
  @Name('The equipment to hold a unit of.', OPTIONAL) equipment?: string;
  @Name('The mode of that equipment.', OPTIONAL) mode?: string;
  @Nested(() => Length, "Limits on the task's length.", OPTIONAL) duration?: Length;
  @Name('The name by which lock-in knows a one-of group.', OPTIONAL) name?: string;
}

@Shared()
export class SequenceFields extends OwnedFields {
  @Nested(() => Range, 'Limits on the span of each performance.', OPTIONAL) duration?: Range;
  @Nested(() => Range, 'Limits on the gap from each performance to the next.', OPTIONAL) separation?: Range;
  @Flag('A public service: other teams may embed it, and see only its name, description and times.', OPTIONAL)
  public?: boolean;
}

@Shared()
export class ScenarioFields extends NoteFields {
  @Name("Its name. A sequence's only scenario need not have one.", OPTIONAL) name?: string;
  @Name('The item that stands for a performance in relations.', OPTIONAL) hook?: string;
}

@Shared()
export class WindowFields extends NoteFields {
  @Nested(() => Moment, "When it opens; by default, at the plan's start.", OPTIONAL) start?: Moment;
  @Nested(() => Moment, "When it closes; by default, at the plan's end.", OPTIONAL) end?: Moment;
  @Count('The most performances that it takes.', OPTIONAL) maxPerformances?: number;
}

@Shared()
export class ItemFields extends NoteFields {
  @Name('What relations call it. Changing it changes them too.') name!: string;
  @Typed(() => ItemKind, 'What it stands for.') kind!: string;
  @Name('The name of that activity, sequence or event.') model!: string;
  @Nested(() => Repeat, 'How often it occurs, if not once.', OPTIONAL) repeat?: Repeat;
  @Flag('It occurs once if it fits.', OPTIONAL) optional?: boolean;
  @Typed(() => Existing, 'It schedules nothing, and stands for what is on the timeline already.', OPTIONAL)
  existing?: string;
}

@Shared()
export class RelationFields extends NoteFields {
  @Typed(() => RelationKind, 'The relationship, which decides the other fields that it has.') kind!: string;
  @Name('The names of the items that it relates, in order.', LIST) items!: string[];
  @Nested(() => Range, 'Sequential, separated: limits on the gap.', OPTIONAL) separation?: Range;
  @Name('Sequential, separated: the item that fills the gap.', OPTIONAL) standby?: string;
  @Nested(() => Range, 'During: from the outer start to the inner start.', OPTIONAL) startSeparation?: Range;
  @Nested(() => Range, 'During: from the inner end to the outer end.', OPTIONAL) endSeparation?: Range;
  @Flag('During, overlap: it is enough that the rule holds with the items swapped.', OPTIONAL) either?: boolean;
  @Nested(() => Range, 'Overlap: by how much.', OPTIONAL) by?: Range;
  @Name('Avoid: the margin before each instance.', OPTIONAL) before?: string;
  @Name('Avoid: the margin after each instance.', OPTIONAL) after?: string;
  @Name('Coverage: how much of the second item is covered; by default 100.', OPTIONAL) percent?: string;
  @Count('Coverage: the most segments.', OPTIONAL) maxSegments?: number;
  @Name('Coverage: the shortest segment.', OPTIONAL) minSegment?: string;
  @Name('Coverage: the longest gap between segments.', OPTIONAL) maxGap?: string;
  @Count('Fragmentable: the most fragments.', OPTIONAL) maxFragments?: number;
  @Name('Fragmentable: the shortest fragment.', OPTIONAL) minFragment?: string;
  @Name('Fragmentable: the longest interruption.', OPTIONAL) maxInterruption?: string;
  @Name('Fragmentable: the item that fills each interruption.', OPTIONAL) filler?: string;
  @Name('Lock-in: the name of the one-of groups that choose alike.', OPTIONAL) group?: string;
}
