import type { Type } from '@nestjs/common';
import { InterfaceType, ObjectType } from '@nestjs/graphql';
import {
  type Element,
  Inspector,
  isModelKind,
  type Mention,
  modelEver,
  type PartKind,
  partsOf,
  type PlanFault,
  referenceTo,
  type Stamp,
  usersOf,
  type Viewer,
} from '#domain';
import { FaultType, MentionType, StampType } from '../graphql/failures.js';
import { Count, Flag, Id, LIST, Name, Nested, OPTIONAL, Text, Typed } from '../graphql/fields.js';
import { JsonScalar } from '../graphql/scalars.js';
import { Position, presentFields } from './values.js';

/** What the views of one model's elements share. */
export class ModelScope {
  private found?: PlanFault[];

  constructor(
    readonly viewer: Viewer,
    readonly model: Element,
    private inspector?: Inspector,
  ) {}

  get faults(): PlanFault[] {
    return (this.found ??= this.inspect().faultsOf(this.model));
  }

  inspect(): Inspector {
    return (this.inspector ??= new Inspector(this.viewer));
  }
}

export interface ElementView {
  readonly element: Element;
  readonly scope: ModelScope;
}

type ViewClass = new (element: Element, scope: ModelScope) => ElementView;

const viewClasses = new Map<Element['kind'], ViewClass>();

export function viewOf(element: Element, scope: ModelScope): ElementView {
  return new (viewClasses.get(element.kind) as ViewClass)(element, scope);
}

export function partViews({ element, scope }: ElementView, kind: PartKind): ElementView[] {
  return partsOf(element, kind).map((part) => viewOf(part, scope));
}

/** Nothing, if the viewer may not know of the model. */
export function modelView(viewer: Viewer, model: Element, inspector?: Inspector): ElementView | undefined {
  const shown = model.kind === 'plan' ? undefined : viewer.view(model);
  return shown && viewOf(shown, new ModelScope(viewer, model, inspector));
}

const resolveType = (view: ElementView): object => view.constructor;

@InterfaceType('Element', { description: 'A model or a part of one. Its id never changes.', resolveType })
export abstract class ElementInterface {
  @Id('Its id, unique in the plan.') id!: string;
  @Text('A note for people.', OPTIONAL) description?: string;
  @Nested(() => Position, 'Where it lies on a canvas.', OPTIONAL) position?: Position;
  @Typed(() => JsonScalar, 'The keys of a document that begin with `x-`.', OPTIONAL) extensions?: unknown;
  @Typed(() => FaultType, 'Of a part, its own faults. Of a model, all that would stop a request for it.', LIST)
  faults!: PlanFault[];
}

@InterfaceType('Model', {
  description: 'A resource, an event, a piece of equipment, an activity or a sequence.',
  implements: () => [ElementInterface],
  resolveType,
})
export abstract class ModelInterface extends ElementInterface {
  @Name('Its name, unique among models of its kind.') name!: string;
  @Name('The team that it belongs to.', OPTIONAL) team?: string;
  @Count('How many times it has changed, from 1.') revision!: number;
  @Typed(() => StampType, 'The event that made this revision.') changed!: Stamp;
  @Flag('Whether you may edit it.') editable!: boolean;
  @Flag("Whether its parts are left out, as they are of another team's public service.") closed!: boolean;
  @Typed(() => MentionType, 'The models that name it.', LIST) usedBy!: Mention[];
}

/** The base of a view: it has an element's fields, and answers for the two interfaces. */
export function Viewing(fields: Type<object>): ViewClass {
  @ObjectType({ isAbstract: true })
  class View extends fields implements ElementView {
    constructor(
      readonly element: Element,
      readonly scope: ModelScope,
    ) {
      super();
      Object.assign(this, presentFields(element.fields), { id: element.id });
    }

    get faults(): PlanFault[] {
      const { faults, model } = this.scope;
      return this.element.id === model.id ? faults : faults.filter((fault) => fault.element === this.element.id);
    }

    get revision(): number | undefined {
      return modelEver(this.scope.viewer.state, this.element.id)?.revision;
    }

    get changed(): Stamp | undefined {
      return modelEver(this.scope.viewer.state, this.element.id)?.changed;
    }

    get editable(): boolean {
      return this.scope.viewer.mayEdit(this.scope.model);
    }

    get closed(): boolean {
      return this.element.kind === 'sequence' && !this.scope.viewer.seesInside(this.scope.model);
    }

    get usedBy(): Mention[] {
      const { viewer } = this.scope;
      const users = new Set(usersOf(viewer.state, referenceTo(this.element)).map(({ model }) => model));
      return [...users].map((user) => viewer.mention(user));
    }
  }
  return View;
}

/** Declares the GraphQL type of one kind of element. */
export function ViewOf(kind: Element['kind'], description: string): ClassDecorator {
  return (view) => {
    viewClasses.set(kind, view as unknown as ViewClass);
    const name = kind[0].toUpperCase() + kind.slice(1);
    ObjectType(name, {
      description,
      implements: () => (isModelKind(kind) ? [ModelInterface, ElementInterface] : [ElementInterface]),
    })(view);
  };
}
