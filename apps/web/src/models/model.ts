import { graphql, type ResultOf } from '../api/graphql.js';
import { FaultFields } from '../api/refusal.js';
import { ThreadFields } from '../together/threads.js';

export const MomentFields = graphql(`
  fragment MomentFields on Moment {
    time
    event
    edge
    offset
    instance
  }
`);

const RequirementFields = graphql(`
  fragment RequirementFields on Requirement {
    id
    kind
    description
    resource
    amount
    rate
    state
    equipment
    mode
    name
    memberIds
    duration {
      min
      preferred
      max
    }
  }
`);

const PeriodFields = graphql(
  `
    fragment PeriodFields on Period {
      id
      description
      capacity
      state
      every
      start {
        ...MomentFields
      }
      end {
        ...MomentFields
      }
      until {
        ...MomentFields
      }
    }
  `,
  [MomentFields],
);

const ScenarioFields = graphql(`
  fragment ScenarioFields on Scenario {
    id
    name
    description
    hook
    items {
      id
      name
      description
      kind
      model
      optional
      existing
      position {
        x
        y
      }
      repeat {
        min
        max
        separation {
          min
          max
        }
        overlap {
          min
          max
        }
        cyclic {
          every
          at
          days
          variance
        }
      }
    }
    relations {
      id
      kind
      description
      items
      standby
      either
      before
      after
      percent
      maxSegments
      minSegment
      maxGap
      maxFragments
      minFragment
      maxInterruption
      filler
      group
      separation {
        min
        max
      }
      startSeparation {
        min
        max
      }
      endSeparation {
        min
        max
      }
      by {
        min
        max
      }
    }
  }
`);

/** Groups nest to any depth, so requirements come as a flat list. */
export const OneModel = graphql(
  `
    query OneModel($plan: ID!, $version: Int, $id: ID!) {
      plan(id: $plan, version: $version) {
        version
        threads(model: $id) {
          ...ThreadFields
        }
        model(id: $id) {
          __typename
          id
          name
          description
          team
          editable
          closed
          revision
          changed {
            actor
            at
          }
          usedBy {
            id
            name
          }
          faults {
            ...FaultFields
          }
          ... on Activity {
            length: duration {
              min
              preferred
              max
            }
            allRequirements {
              ...RequirementFields
            }
          }
          ... on Sequence {
            public
            duration {
              min
              max
            }
            separation {
              min
              max
            }
            windows {
              id
              description
              maxPerformances
              start {
                ...MomentFields
              }
              end {
                ...MomentFields
              }
            }
            scenarios {
              ...ScenarioFields
            }
          }
          ... on Event {
            periods {
              ...PeriodFields
            }
          }
          ... on Resource {
            kind
            unit
            restricted
            capacity
            initial
            integrates
            states
            default
            periods {
              ...PeriodFields
            }
            replenish {
              id
              description
              amount
              every
              at {
                ...MomentFields
              }
              until {
                ...MomentFields
              }
            }
          }
          ... on Equipment {
            count
            modes {
              id
              name
              description
              current {
                number
              }
              draft {
                unpublished
                allRequirements {
                  ...RequirementFields
                }
              }
              versions {
                number
                note
                published {
                  actor
                  at
                }
                retired {
                  actor
                }
                allRequirements {
                  ...RequirementFields
                }
              }
            }
          }
        }
      }
    }
  `,
  [ThreadFields, FaultFields, RequirementFields, PeriodFields, ScenarioFields, MomentFields],
);

export type AnyModel = NonNullable<ResultOf<typeof OneModel>['plan']['model']>;
export type Model<Type extends AnyModel['__typename']> = Extract<AnyModel, { __typename: Type }>;
export type Requirement = ResultOf<typeof RequirementFields>;
export type Period = ResultOf<typeof PeriodFields>;
export type Scenario = ResultOf<typeof ScenarioFields>;
export type Item = Scenario['items'][number];
export type Relation = Scenario['relations'][number];
export type Mode = Model<'Equipment'>['modes'][number];
