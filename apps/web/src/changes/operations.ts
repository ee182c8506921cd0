import { graphql } from '../api/graphql.js';
import { FailureFields } from '../api/refusal.js';

export const Withdraw = graphql(
  `
    mutation Withdraw($plan: ID!, $commandId: ID, $request: ID!, $cascade: Boolean!, $reason: String) {
      result: withdrawRequest(
        plan: $plan
        commandId: $commandId
        request: $request
        cascade: $cascade
        reason: $reason
      ) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

export const Reschedule = graphql(
  `
    mutation Reschedule($plan: ID!, $commandId: ID, $request: ID!, $cascade: Boolean!, $reason: String) {
      result: rescheduleRequest(
        plan: $plan
        commandId: $commandId
        request: $request
        cascade: $cascade
        reason: $reason
      ) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

export const Cancel = graphql(
  `
    mutation Cancel($plan: ID!, $commandId: ID, $request: ID!) {
      result: cancelRequest(plan: $plan, commandId: $commandId, request: $request) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

export const Pin = graphql(
  `
    mutation Pin(
      $plan: ID!
      $commandId: ID
      $task: ID!
      $start: Instant
      $end: Instant
      $cascade: Boolean!
      $reason: String
    ) {
      result: pinTask(
        plan: $plan
        commandId: $commandId
        task: $task
        start: $start
        end: $end
        cascade: $cascade
        reason: $reason
      ) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

export const Unpin = graphql(
  `
    mutation Unpin($plan: ID!, $commandId: ID, $request: ID!) {
      result: unpinRequest(plan: $plan, commandId: $commandId, request: $request) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

export const Freeze = graphql(
  `
    mutation Freeze($plan: ID!, $commandId: ID, $until: Instant!, $reason: String) {
      result: freezeTimeline(plan: $plan, commandId: $commandId, until: $until, reason: $reason) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

export const Unfreeze = graphql(
  `
    mutation Unfreeze($plan: ID!, $commandId: ID) {
      result: unfreezeTimeline(plan: $plan, commandId: $commandId) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

export const Repair = graphql(
  `
    mutation Repair($plan: ID!, $commandId: ID, $baseVersion: Int!) {
      result: repairTimeline(plan: $plan, commandId: $commandId, baseVersion: $baseVersion) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);
