import { graphql, type ResultOf } from './graphql.js';
import { ApiError } from './http.js';

export const FaultFields = graphql(`
  fragment FaultFields on Fault {
    message
    suggestion
    element
    model
    field
    line
  }
`);

export const ConflictFields = graphql(`
  fragment ConflictFields on Conflict {
    element {
      kind
      name
    }
    field
    yours
    theirs
    removed
    by {
      actor
      version
    }
  }
`);

export const FailureFields = graphql(
  `
    fragment FailureFields on Failure {
      code
      message
      ... on InvalidError {
        faults {
          ...FaultFields
        }
      }
      ... on UnplacedError {
        reasons {
          message
        }
      }
      ... on ConflictError {
        conflicts {
          ...ConflictFields
        }
      }
    }
  `,
  [FaultFields, ConflictFields],
);

export type Fault = ResultOf<typeof FaultFields>;
export type Conflict = ResultOf<typeof ConflictFields>;

interface Failure {
  code: string;
  message: string;
  faults?: Fault[];
  conflicts?: Conflict[];
  reasons?: { message: string }[];
}

/** An expected failure of a mutation. Nothing was recorded. */
export class Refusal extends ApiError {
  /** The faults of the input, or why a request found no place. */
  readonly details: string[];
  readonly conflicts: Conflict[];

  constructor({ code, message, faults = [], conflicts = [], reasons = [] }: Failure) {
    super(code, message);
    this.details = [
      ...faults.map((fault) => (fault.line ? `Line ${fault.line}: ` : '') + faultText(fault)),
      ...reasons.map((reason) => reason.message),
    ];
    this.conflicts = conflicts;
  }
}

const isFailure = (result: object): result is Failure => 'code' in result;

export function accepted<Result extends object>(result: Result): Exclude<Result, { code: string }> {
  if (isFailure(result)) throw new Refusal(result);
  return result as Exclude<Result, { code: string }>;
}

export function faultText({ message, suggestion }: { message: string; suggestion?: string | null }): string {
  const spoken = message.replace(/\boneOf( group)?\b/g, '“one of” group');
  return suggestion ? `${spoken} Did you mean “${suggestion}”?` : spoken;
}
