import { Extensions } from '@nestjs/graphql';
import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  getNamedType,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql';
import { Refused } from '../graphql/errors.js';
import { type Limits, overLimit } from './limits.js';

interface Cost {
  /** For the field itself. */
  cost?: number;
  /** How many entries a long list without pages is taken to have. */
  entries?: number;
}

/** Declares what a field costs, if not 1. What is asked of a field with a `first` argument counts that many times. */
export const Costs = (cost: Cost): MethodDecorator => Extensions({ ...cost });

export interface Operation {
  schema: GraphQLSchema;
  document: DocumentNode;
  operation: OperationDefinitionNode;
  variables?: Readonly<Record<string, unknown>> | null;
}

interface Size {
  depth: number;
  cost: number;
}

/** Of operations whose size no variable bears on. Parsed queries are cached, so the same one comes again. */
const fixedSizes = new WeakMap<OperationDefinitionNode, Size>();

/** Refuses a valid operation that is too large, before any of it runs. */
export function checkOperationSize(operation: Operation, limits: Limits): void {
  if (nestsDeeperThan(operation.variables, limits.variableDepth)) {
    throw new Refused(overLimit(limits, 'variableDepth', 'Variables may nest at most % deep'));
  }
  const { depth, cost } = fixedSizes.get(operation.operation) ?? measure(operation);
  if (depth > limits.queryDepth)
    throw new Refused(overLimit(limits, 'queryDepth', `The operation is ${depth} fields deep, and may be %`));
  if (cost > limits.queryCost)
    throw new Refused(overLimit(limits, 'queryCost', `The operation costs ${cost}, and may cost %`));
}

function nestsDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((inner) => nestsDeeperThan(inner, depth - 1));
}

function measure({ schema, document, operation, variables }: Operation): Size {
  const fragments = new Map<string, FragmentDefinitionNode>();
  for (const node of document.definitions)
    if (node.kind === Kind.FRAGMENT_DEFINITION) fragments.set(node.name.value, node);
  const defaults = (operation.variableDefinitions ?? []).map(
    ({ variable, defaultValue }) => [variable.name.value, defaultValue && valueFromASTUntyped(defaultValue)] as const,
  );
  const values = { ...Object.fromEntries(defaults), ...variables };
  // Each selection set is measured once, or fragments that spread each other twice would take exponential time.
  const measured = new Map<SelectionSetNode, Size>();
  let varies = false;

  const entriesOf = (node: FieldNode, field: GraphQLField<unknown, unknown> | undefined): number => {
    const page = field?.args.find(({ name }) => name === 'first');
    if (!page) return (field?.extensions as Cost | undefined)?.entries ?? 1;
    const given = node.arguments?.find(({ name }) => name.value === 'first');
    varies ||= given?.value.kind === Kind.VARIABLE;
    return Math.max(1, Number((given && valueFromASTUntyped(given.value, values)) ?? page.defaultValue) || 1);
  };

  const sizeOf = (set: SelectionSetNode | undefined, type: GraphQLNamedType | null | undefined): Size => {
    const size = (set && measured.get(set)) ?? { depth: 0, cost: 0 };
    if (!set || measured.has(set)) return size;
    measured.set(set, size);
    for (const selection of set.selections) {
      let part: Size;
      if (selection.kind === Kind.FIELD) {
        const field = (type && 'getFields' in type ? type.getFields()[selection.name.value] : undefined) as
          GraphQLField<unknown, unknown> | undefined;
        const inner = sizeOf(selection.selectionSet, getNamedType(field?.type));
        const own = (field?.extensions as Cost | undefined)?.cost ?? 1;
        part = { depth: inner.depth + 1, cost: own + entriesOf(selection, field) * inner.cost };
      } else {
        const fragment = selection.kind === Kind.INLINE_FRAGMENT ? selection : fragments.get(selection.name.value);
        part = sizeOf(
          fragment?.selectionSet,
          fragment?.typeCondition ? schema.getType(fragment.typeCondition.name.value) : type,
        );
      }
      size.depth = Math.max(size.depth, part.depth);
      size.cost += part.cost;
    }
    return size;
  };
  const whole = sizeOf(operation.selectionSet, schema.getRootType(operation.operation));
  if (!varies) fixedSizes.set(operation, whole);
  return whole;
}
