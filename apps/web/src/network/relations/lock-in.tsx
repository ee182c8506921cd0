import type { ReactNode } from 'react';
import { graphql } from '../../api/graphql.js';
import { TextField } from '../../fields/text-field.js';
import { usePlanQuery } from '../../plan/plan-context.js';
import type { FieldsProps, RelationKind } from './kind.js';

const GroupNames = graphql(`
  query GroupNames($plan: ID!, $version: Int) {
    plan(id: $plan, version: $version) {
      activities {
        allRequirements {
          name
        }
      }
    }
  }
`);

/** The group may also lie in a mode or in another team's service, so any name can be typed. */
function GroupField({ draft: { bind } }: FieldsProps): ReactNode {
  const activities = usePlanQuery(GroupNames, {}).data?.plan.activities ?? [];
  const names = activities.flatMap(({ allRequirements }) => allRequirements.flatMap(({ name }) => name ?? []));
  return (
    <TextField
      label="Group"
      required
      hint="The name of a “one of” group in their activities, such as “crew”. Double-click a group there to name it."
      suggestions={[...new Set(names)]}
      {...bind('group')}
    />
  );
}

export const lockIn: RelationKind = {
  title: 'Lock-in',
  roles: 1,
  directed: false,
  dashed: true,
  label: ({ group }) => `same ${group}`,
  sentence: (items, { group }) =>
    `Every task of ${items.join(', ')} makes the same choice of ${group ?? 'a named group'}`,
  sketch: ([a, b = a]) => ({
    bars: [
      [`${a}: Ana`, 0, 5, 45],
      [`${b}: Ana again`, 1, 55, 95],
    ],
    spans: [],
  }),
  Fields: GroupField,
};
