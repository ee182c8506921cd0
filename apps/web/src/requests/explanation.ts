import { graphql, type ResultOf } from '../api/graphql.js';
import { ReasonFields } from './request.js';

export const ExplanationFields = graphql(
  `
    fragment ExplanationFields on Explanation {
      version
      status
      placement {
        start
        end
        scenario
      }
      reasons {
        ...ReasonFields
      }
      fixes {
        __typename
        message
        edits
        placement {
          start
          end
        }
        ... on WindowFix {
          window {
            start
            end
          }
          sequenceWindow
        }
        ... on WithdrawalFix {
          requests
          dependents
        }
      }
    }
  `,
  [ReasonFields],
);

export type Explanation = ResultOf<typeof ExplanationFields>;
export type Fix = Explanation['fixes'][number];
