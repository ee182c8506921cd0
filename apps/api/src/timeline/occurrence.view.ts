import { ObjectType } from '@nestjs/graphql';
import { requestOf, type RequestRecord, type Viewer } from '#domain';
import { type Activity, formatAmount, type Interval, type Occurrence, type Requirement, type Sequence } from '#schema';
import { Count, enumOf, Id, LIST, Name, OPTIONAL, OPTIONAL_LIST, Typed } from '../graphql/fields.js';
import { InstantScalar } from '../graphql/scalars.js';

export const TaskModelKind = enumOf('TaskModelKind', 'A kind of model that can be scheduled.', [
  'activity',
  'sequence',
]);
const NeedKind = enumOf('NeedKind', 'What a task does with a resource or a piece of equipment.', [
  'hold',
  'take',
  'drain',
  'produce',
  'require',
  'avoid',
  'induce',
  'equipment',
]);

@ObjectType('Interval', { description: 'It holds its start and not its end.' })
export class IntervalType implements Interval {
  @Typed(() => InstantScalar, 'Its start.') start!: number;
  @Typed(() => InstantScalar, 'Its end.') end!: number;
}

@ObjectType({ description: 'Ties an occurrence to something that was on the timeline already.' })
class Binding {
  @Name('The name of the existing item.') item!: string;
  @Id('The id of the occurrence, or of the instance of an event, that it means.') instance!: string;
}

@ObjectType({ description: 'A requirement that a task has, given its choices.' })
class Need {
  @Typed(() => NeedKind, 'What it does.') kind!: string;
  @Name('The name of the resource or equipment.') name!: string;
  @Name('How much it holds, takes, produces, or drains in an hour.', OPTIONAL) amount?: string;
  @Name('The state that it requires, avoids or induces.', OPTIONAL) state?: string;
  @Name('The mode of the equipment.', OPTIONAL) mode?: string;
}

/** Follows the depth-first walk by which choices are numbered, and uses them up. */
function needsOf(requires: readonly Requirement[], choices: number[]): Need[] {
  return requires.flatMap((requirement): Need[] => {
    switch (requirement.kind) {
      case 'duration':
        return [];
      case 'allOf':
        return needsOf(requirement.requires, choices);
      case 'oneOf': {
        const choice = choices.shift() ?? 0;
        return needsOf(requirement.requires.slice(choice, choice + 1), choices);
      }
      case 'equipment':
        return [
          { kind: 'equipment', name: requirement.equipment, mode: requirement.mode },
          ...needsOf(requirement.requires, choices),
        ];
      default: {
        const detail =
          'amount' in requirement ? { amount: formatAmount(requirement.amount) } : { state: requirement.state };
        return [{ kind: requirement.kind, name: requirement.resource, ...detail }];
      }
    }
  });
}

@ObjectType('Occurrence', { description: 'A task, or a performance of a sequence, on the timeline.' })
export class OccurrenceView extends IntervalType {
  @Id('Its id, unique on the timeline.') id: string;
  @Typed(() => TaskModelKind, 'Whether it is a task or a performance.') kind: Occurrence['kind'];
  @Name('The name of its activity or sequence.') model: string;
  @Name('The item of its parent that it is an occurrence of.', OPTIONAL) item?: string;

  /** `occurrence` has been trimmed for the viewer. */
  constructor(
    readonly occurrence: Occurrence,
    readonly record: RequestRecord,
    private readonly viewer: Viewer,
    private readonly parent?: OccurrenceView,
    item?: string,
  ) {
    super();
    ({ id: this.id, kind: this.kind, model: this.model, start: this.start, end: this.end } = occurrence);
    this.item = item;
  }

  @Id('The id of its request.')
  get request(): string {
    return this.record.id;
  }

  @Id('The id of the performance that it is part of.', OPTIONAL)
  get parentId(): string | undefined {
    return this.parent?.id;
  }

  @Name("A performance's scenario, if its sequence has named ones.", OPTIONAL)
  get scenario(): string | undefined {
    return this.occurrence.kind === 'sequence' ? this.occurrence.scenario : undefined;
  }

  @Count("The position of a performance's window, if its sequence has windows.", OPTIONAL)
  get window(): number | undefined {
    return this.occurrence.kind === 'sequence' ? this.occurrence.window : undefined;
  }

  @Count('The option that a task takes in each one-of group, from 0, in depth-first order.', LIST)
  get choices(): readonly number[] {
    return this.occurrence.kind === 'activity' ? this.occurrence.choices : [];
  }

  @Typed(() => IntervalType, 'The pieces of a task that is broken.', OPTIONAL_LIST)
  get fragments(): readonly Interval[] | undefined {
    return this.occurrence.kind === 'activity' ? this.occurrence.fragments : undefined;
  }

  @Typed(() => Binding, 'The instances that its relations tie it to.', LIST)
  get boundTo(): Binding[] {
    return [...(this.occurrence.boundTo ?? [])].map(([item, instance]) => ({ item, instance }));
  }

  @Typed(() => Need, 'What a task needs, by the revisions that its request pinned, modes written out.', LIST)
  get needs(): Need[] {
    const model = 'closed' in this.occurrence ? undefined : this.pinnedModel();
    return model?.kind === 'activity' ? needsOf(model.requires, [...this.choices]) : [];
  }

  /** Itself and all that it holds, parents first. */
  *walk(): Generator<OccurrenceView> {
    yield this;
    if (this.occurrence.kind === 'activity') return;
    for (const [item, occurrences] of this.occurrence.items) {
      for (const inner of occurrences) yield* new OccurrenceView(inner, this.record, this.viewer, this, item).walk();
    }
  }

  private pinnedModel(): Activity | Sequence | undefined {
    if (!this.parent) return requestOf(this.viewer.state, this.record).model;
    const { scenario } = this.parent;
    const holder = this.parent.pinnedModel();
    const items =
      holder?.kind === 'sequence' ? holder.scenarios.find(({ name }) => name === scenario)?.items : undefined;
    const item = items?.find(({ name }) => name === this.item);
    return item?.existing ? undefined : item?.model;
  }
}
