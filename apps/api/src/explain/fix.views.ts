import { InterfaceType, ObjectType } from '@nestjs/graphql';
import type { FullFix } from '#advice';
import { modelNamed, type PlanState } from '#domain';
import { formatAmount, formatDuration, type Interval } from '#schema';
import { Count, enumOf, Flag, Id, LIST, Name, OPTIONAL, Text, Typed } from '../graphql/fields.js';
import { JsonScalar } from '../graphql/scalars.js';
import { IntervalType, OccurrenceView } from '../timeline/occurrence.view.js';

const CapacityKind = enumOf('CapacityKind', 'What there can be more of.', ['nondepletable', 'depletable', 'equipment']);

@InterfaceType('Fix', {
  description: 'One change that lets a request fit, proved by solving again. More kinds may be added.',
})
export abstract class FixView {
  @Text('The change, for a person to read.') message!: string;
  @Flag('Whether it is proved that no smaller change of this kind would do.') least!: boolean;
  @Typed(() => OccurrenceView, 'Where the request then fits.') placement!: OccurrenceView;
  @Typed(() => JsonScalar, 'The `edits` to give to the `edit` mutation. None, if the fix changes no model.', LIST)
  edits!: object[];
}

const fixType = (description: string): ClassDecorator => ObjectType({ implements: () => [FixView], description });

@fixType("A wider window: one of the requested sequence's, or the request's own, which takes a new request.")
class WindowFix extends FixView {
  @Typed(() => IntervalType, 'The wider window.') window!: Interval;
  @Name('The duration by which it is wider.') by!: string;
  @Count("The position of the sequence's window, from 0. Null for the request's own.", OPTIONAL)
  sequenceWindow?: number;
}

@fixType('More of a resource or of a piece of equipment, throughout the plan.')
class CapacityFix extends FixView {
  @Typed(() => CapacityKind, 'What sort of thing is short.') of!: string;
  @Name('Its name.') name!: string;
  @Id('Its id.', OPTIONAL) element?: string;
  @Name('How much more it takes.') extra!: string;
}

@fixType('Dropping one relation.')
class RelationFix extends FixView {
  @Name('The sequences inside which it lies, outermost first.', LIST) within!: readonly string[];
  @Id('Its id.', OPTIONAL) element?: string;
}

@fixType("Withdrawing earlier requests, none of them frozen. Both lists are empty unless all are your teams'.")
class WithdrawalFix extends FixView {
  @Id('Those that are in the way.', LIST) requests!: readonly string[];
  @Id('Those that rely on them, which `withdrawRequest` takes along with `cascade`.', LIST)
  dependents!: readonly string[];
}

export function fixView(state: PlanState, fix: FullFix, shown: Pick<FixView, 'placement' | 'edits'>): FixView {
  switch (fix.kind) {
    case 'window':
      return Object.assign(new WindowFix(), fix, shown, { by: formatDuration(fix.by) });
    case 'capacity':
      return Object.assign(new CapacityFix(), fix, shown, {
        extra: formatAmount(fix.extra),
        element: modelNamed(state, fix.of === 'equipment' ? fix.of : 'resource', fix.name)?.root.id,
      });
    case 'relation':
      return Object.assign(new RelationFix(), fix, shown);
    case 'withdrawal':
      return Object.assign(new WithdrawalFix(), fix, shown);
  }
}
