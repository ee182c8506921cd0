import { type ArgumentsHost, Catch, type Type } from '@nestjs/common';
import { BaseExceptionFilter } from '@nestjs/core';
import { createUnionType, InterfaceType, ObjectType } from '@nestjs/graphql';
import type { GraphQLResolveInfo } from 'graphql';
import {
  type Conflict,
  type Mention,
  MODEL_KINDS,
  PART_KINDS,
  type PlanFault,
  type Refusal,
  type Stamp,
} from '#domain';
import { REFUSAL_CODES, Refused } from './errors.js';
import { Count, enumOf, Flag, Id, LIST, Name, OPTIONAL, Text, Typed } from './fields.js';
import { ReasonType } from './reason.js';
import { InstantScalar, JsonScalar } from './scalars.js';

const MentionKind = enumOf('MentionKind', 'What sort of thing is meant.', [
  'plan',
  ...MODEL_KINDS,
  ...PART_KINDS,
  'request',
]);

@ObjectType('Mention', {
  description: 'Names an element or a request. One that you may not see has no id and no name.',
})
export class MentionType implements Mention {
  @Typed(() => MentionKind, 'What sort of thing it is.') kind!: Mention['kind'];
  @Id('Its id.', OPTIONAL) id?: string;
  @Name('Its name, if it has one.', OPTIONAL) name?: string;
}

@ObjectType('Stamp', { description: 'The event that did something.' })
export class StampType implements Stamp {
  @Count("The event's version.") version!: number;
  @Name('Who did it.') actor!: string;
  @Typed(() => InstantScalar, 'When.') at!: string;
}

@ObjectType('Fault', { description: 'Something wrong with a draft, an input or a file.' })
export class FaultType implements PlanFault {
  @Text('What is wrong.') message!: string;
  @Text('The nearest valid name or spelling.', OPTIONAL) suggestion?: string;
  @Name('What sort of fault it is, such as `unknown-name`.', OPTIONAL) code?: PlanFault['code'];
  @Typed(() => JsonScalar, 'The keys and positions that lead to it in a document.', OPTIONAL) path?: PlanFault['path'];
  @Text('The value as it was written in a file.', OPTIONAL) value?: string;
  @Id('The model at fault.', OPTIONAL) model?: string;
  @Id('The element at fault.', OPTIONAL) element?: string;
  @Name('The field at fault.', OPTIONAL) field?: string;
  @Name('The pushed file at fault.', OPTIONAL) file?: string;
  @Count('The line in that file, from 1.', OPTIONAL) line?: number;
  @Count('The column in that line, from 1.', OPTIONAL) column?: number;
}

@ObjectType('Conflict', { description: "Where a change would have overwritten someone else's." })
export class ConflictType implements Omit<Conflict, 'removed'> {
  @Typed(() => MentionType, 'The element that both changed.') element!: Mention;
  @Name('The field that both set. Null if the conflict is about the whole element.', OPTIONAL) field?: string;
  @Typed(() => JsonScalar, 'Your value, spelled as in a document.', OPTIONAL) yours?: Conflict['yours'];
  @Typed(() => JsonScalar, 'The value that stands.', OPTIONAL) theirs?: Conflict['theirs'];
  @Flag('Whether the other author removed the element.', { defaultValue: false }) removed!: boolean;
  @Text('In a merge, the rule that a request would break.', OPTIONAL) misfit?: string;
  @Typed(() => StampType, 'The other change.') by!: Stamp;
}

@InterfaceType({ description: 'An expected way for a mutation to fail. Nothing was recorded. More may be added.' })
export abstract class Failure {
  @Name('The kind of failure, such as `CONFLICT`.') code!: string;
  @Text('What went wrong, for a person to read.') message!: string;
}

const failure = (description: string): ClassDecorator => ObjectType({ implements: () => [Failure], description });

@failure('Someone changed the same thing after the version that you named.')
class ConflictError extends Failure {
  @Typed(() => ConflictType, 'Each clash.', LIST) conflicts!: Conflict[];
}

@failure('It would add, move or withdraw something in the frozen part of the timeline.')
class FrozenError extends Failure {
  @Typed(() => InstantScalar, 'Where that part ends.') until!: number;
}

@failure('The engine found no place for a request. All stays where it was.')
class UnplacedError extends Failure {
  @Id('The request.') request!: string;
  @Flag('Whether there provably is none. If not, the effort limit came first.') proved!: boolean;
  @Typed(() => ReasonType, 'Why.', LIST) reasons!: ReasonType[];
}

@failure('Something that is in use cannot be deleted, or a request that others rely on cannot go.')
class InUseError extends Failure {
  @Typed(() => MentionType, 'What uses it.', LIST) users!: Mention[];
}

@failure('The input, or what it would lead to, is not valid.')
class InvalidError extends Failure {
  @Typed(() => FaultType, 'Each fault.', LIST) faults!: PlanFault[];
}

@failure("One of the server's limits was passed.")
class LimitError extends Failure {
  @Name('The name of the limit.') limit!: string;
  @Count('The most that is allowed.') max!: number;
}

@failure('A name or an id is taken.')
class NameTakenError extends Failure {
  @Name('The name or id.') name!: string;
}

@failure('The thing is not there, or you may not see it.')
class NotFoundError extends Failure {}

@failure('Your roles or teams do not allow it.')
class ForbiddenError extends Failure {}

@failure('What the command was worked out from has changed since. Work it out again.')
class OutdatedError extends Failure {}

const FAILURES: Record<Refusal['kind'], Type<Failure>> = {
  conflict: ConflictError,
  frozen: FrozenError,
  unplaced: UnplacedError,
  inUse: InUseError,
  invalid: InvalidError,
  limit: LimitError,
  nameTaken: NameTakenError,
  notFound: NotFoundError,
  forbidden: ForbiddenError,
  outdated: OutdatedError,
};

/** A mutation's result: its success, the failures named, and the three that any mutation can meet. */
export function resultUnion(name: string, success: Type, ...kinds: Refusal['kind'][]): object {
  const failures = [...kinds, 'invalid', 'notFound', 'forbidden'] as const;
  return createUnionType({
    name,
    description: `\`${success.name}\`, or a \`Failure\`.`,
    types: () => [success, ...failures.map((kind) => FAILURES[kind])],
    resolveType: (value: object) => value.constructor,
  }) as object;
}

/** Lets guards, pipes and handlers all throw a refusal, and a mutation return it. Other errors go on to GraphQL. */
@Catch()
export class RefusalFilter extends BaseExceptionFilter {
  override catch(error: unknown, host: ArgumentsHost): Failure | void {
    if (host.getType() === 'http') return super.catch(error, host);
    const info = host.getArgByIndex<GraphQLResolveInfo>(3);
    if (!(error instanceof Refused) || info.parentType.name !== 'Mutation') throw error;
    const { refusal } = error;
    return Object.assign(new FAILURES[refusal.kind](), refusal, { code: REFUSAL_CODES[refusal.kind] });
  }
}
