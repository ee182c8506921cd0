import { initGraphQLTada } from 'gql.tada';
import type { introspection } from './graphql-env.js';

/** Gives each operation its types from `schema.graphql`, so the type check fails if the two drift apart. */
export const graphql = initGraphQLTada<{
  introspection: introspection;
  scalars: { Instant: string; JSON: unknown; ID: string };
  disableMasking: true;
}>();

type TypeName = Parameters<typeof graphql.scalar>[0];

/** An input or an enum of the schema. */
export type Schema<Name extends TypeName> = ReturnType<typeof graphql.scalar<Name>>;

export type { ResultOf, TadaDocumentNode as Operation } from 'gql.tada';
