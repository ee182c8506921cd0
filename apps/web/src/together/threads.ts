import { graphql, type ResultOf } from '../api/graphql.js';
import { FailureFields } from '../api/refusal.js';

export const ThreadFields = graphql(`
  fragment ThreadFields on Thread {
    id
    element
    resolved {
      actor
    }
    comments {
      text
      written {
        actor
        at
        version
      }
    }
  }
`);

export type Thread = ResultOf<typeof ThreadFields>;

export const StartThread = graphql(
  `
    mutation StartThread($plan: ID!, $commandId: ID, $element: ID!, $text: String!) {
      result: startThread(plan: $plan, commandId: $commandId, element: $element, text: $text) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

export const Reply = graphql(
  `
    mutation Reply($plan: ID!, $commandId: ID, $thread: ID!, $text: String!) {
      result: replyToThread(plan: $plan, commandId: $commandId, thread: $thread, text: $text) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

export const Resolve = graphql(
  `
    mutation Resolve($plan: ID!, $commandId: ID, $thread: ID!, $resolved: Boolean!) {
      result: resolveThread(plan: $plan, commandId: $commandId, thread: $thread, resolved: $resolved) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);
