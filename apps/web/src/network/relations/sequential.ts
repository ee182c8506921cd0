import { rangeText } from '../../models/words.js';
import { phrase } from '../../ui/words.js';
import { GapFields, gapText } from './gap.js';
import type { RelationKind } from './kind.js';

export const sequential: RelationKind = {
  title: 'Sequential',
  roles: 2,
  directed: true,
  label: ({ separation }) => phrase(['then', rangeText(separation)], '\n'),
  sentence: (items, relation) => phrase([items.join(', then '), gapText(relation)]),
  sketch: ([a, b]) => ({
    bars: [
      [a, 0, 5, 38],
      [b, 1, 58, 95],
    ],
    spans: [['gap', 38, 58]],
  }),
  Fields: GapFields,
};
