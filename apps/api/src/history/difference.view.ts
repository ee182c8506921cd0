import { ObjectType } from '@nestjs/graphql';
import {
  type ElementDifference,
  elementDifferences,
  type FieldDifference,
  type Mention,
  requestDifferences,
  type Viewer,
} from '#domain';
import { MentionType } from '../graphql/failures.js';
import { Count, enumOf, Id, LIST, Name, OPTIONAL, Typed } from '../graphql/fields.js';
import { JsonScalar } from '../graphql/scalars.js';
import { RequestView } from '../requests/request.view.js';

const ElementChange = enumOf('ElementChange', 'What happened to an element.', ['added', 'removed', 'changed', 'moved']);

@ObjectType('FieldDifference', { description: 'One field on both sides, spelled as in a document.' })
class FieldDifferenceType implements FieldDifference {
  @Name("The field. A mode's `published` is the number of its version in use.") field!: string;
  @Typed(() => JsonScalar, 'Its value before, if it had one.', OPTIONAL) before?: FieldDifference['before'];
  @Typed(() => JsonScalar, 'Its value after, if it has one.', OPTIONAL) after?: FieldDifference['after'];
}

@ObjectType('ElementDifference', { description: 'How the header, a model or a part of one differs.' })
class ElementDifferenceType implements ElementDifference {
  @Typed(() => ElementChange, 'What happened.') change!: ElementDifference['change'];
  @Typed(() => MentionType, 'The element.') element!: Mention;
  @Typed(() => MentionType, 'The model that it is, or is part of.') model!: Mention;
  @Typed(() => FieldDifferenceType, 'The fields that differ.', LIST) fields!: FieldDifference[];
}

@ObjectType({ description: 'A request that came, went, moved, broke, was mended or changed its status.' })
class RequestDifference {
  @Id("The request's id.") id!: string;
  @Typed(() => RequestView, 'As it was, if it was there.', OPTIONAL) before?: RequestView;
  @Typed(() => RequestView, 'As it is, if it is there.', OPTIONAL) after?: RequestView;
}

@ObjectType('Difference', { description: 'How two states of a plan, or of two plans, differ, as far as you may see.' })
export class DifferenceView {
  constructor(
    private readonly before: Viewer,
    private readonly after: Viewer,
  ) {}

  @Count('The version of the earlier side.')
  get fromVersion(): number {
    return this.before.state.version;
  }

  @Count('The version of the later side.')
  get toVersion(): number {
    return this.after.state.version;
  }

  @Typed(() => ElementDifferenceType, 'The differences in the header and the models.', LIST)
  get elements(): ElementDifference[] {
    return [...elementDifferences(this.before, this.after)];
  }

  @Typed(() => RequestDifference, 'The differences in the requests and the timeline.', LIST)
  get requests(): RequestDifference[] {
    return [...requestDifferences(this.before, this.after)].map(({ id, before, after }) => ({
      id,
      before: RequestView.of(this.before, before),
      after: RequestView.of(this.after, after),
    }));
  }
}
