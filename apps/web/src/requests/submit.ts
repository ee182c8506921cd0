import { graphql, type Schema } from '../api/graphql.js';
import { FailureFields, Refusal } from '../api/refusal.js';
import type { Outbox } from '../editing/outbox.js';

const Submit = graphql(
  `
    mutation Submit($plan: ID!, $commandId: ID, $input: RequestInput!, $team: String) {
      result: submitRequest(plan: $plan, commandId: $commandId, input: $input, team: $team) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

export async function submitRequest(
  outbox: Outbox,
  input: Schema<'RequestInput'>,
  team?: string | null,
): Promise<void> {
  await outbox.send(Submit, { input, team });
}

/** Submits under the input's id or, if that is taken, the first such as `id-2` that is not. Returns the id. */
export async function submitUnderFreeId(
  outbox: Outbox,
  input: Schema<'RequestInput'>,
  team: string | null,
): Promise<string> {
  for (let number = 1; ; number++) {
    const id = number === 1 ? input.id : `${input.id}-${number}`;
    try {
      await submitRequest(outbox, { ...input, id }, team);
      return id;
    } catch (error) {
      if (!(error instanceof Refusal) || error.code !== 'NAME_TAKEN') throw error;
    }
  }
}
