import { TextField } from '../../fields/text-field.js';
import type { RelationKind } from './kind.js';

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
  Fields: ({ draft: { bind } }) => (
    <TextField
      label="Group"
      required
      hint="The name that the “one of” groups have in the activities."
      {...bind('group')}
    />
  ),
};
