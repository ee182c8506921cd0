import { graphql, type ResultOf } from '../api/graphql.js';

export const OptimizationFields = graphql(`
  fragment OptimizationFields on Optimization {
    id
    branch
    goal
    resource
    status
    failure
    requestedBy
    requestedAt
    progress {
      share
      steps
      baseline {
        value
        scheduled
        end
      }
      best {
        value
        scheduled
        end
      }
    }
  }
`);

export type Optimization = ResultOf<typeof OptimizationFields>;
