import type { RelationKind } from './kind.js';

export const oneToOne: RelationKind = {
  title: 'One-to-one',
  roles: ['The item to schedule', 'The pre-existing item'],
  directed: true,
  dashed: true,
  label: () => 'one for each',
  sentence: ([a, b]) => `Each ${a} has a ${b} of its own`,
  sketch: ([a, b]) => ({
    bars: [
      [a, 0, 8, 26],
      [a, 0, 74, 92],
      [b, 1, 3, 31],
      [b, 1, 36, 64],
      [b, 1, 69, 97],
    ],
    spans: [],
  }),
};
