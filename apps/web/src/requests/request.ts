import { graphql, type ResultOf } from '../api/graphql.js';
import { MomentFields } from '../models/model.js';

export const ReasonFields = graphql(`
  fragment ReasonFields on Reason {
    message
    about
    within
    element
    requests
    start
    end
  }
`);

export type Reason = ResultOf<typeof ReasonFields>;

export const OneRequest = graphql(
  `
    query OneRequest($plan: ID!, $version: Int, $id: ID!) {
      plan(id: $plan, version: $version) {
        request(id: $id) {
          id
          kind
          model
          status
          team
          priority
          description
          outdated
          frozen
          window {
            start {
              ...MomentFields
            }
            end {
              ...MomentFields
            }
          }
          submitted {
            actor
            at
          }
          decision {
            decided {
              version
            }
          }
          placement {
            start
            end
            scenario
          }
          reasons {
            ...ReasonFields
          }
          broken {
            reasons {
              ...ReasonFields
            }
          }
          handPins {
            task
          }
        }
      }
    }
  `,
  [MomentFields, ReasonFields],
);

export type Request = NonNullable<ResultOf<typeof OneRequest>['plan']['request']>;
