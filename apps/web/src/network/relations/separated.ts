import { rangeText } from '../../models/words.js';
import { phrase } from '../../ui/words.js';
import { GapFields, gapText } from './gap.js';
import type { RelationKind } from './kind.js';

export const separated: RelationKind = {
  title: 'Separated',
  roles: 2,
  directed: false,
  dashed: true,
  label: ({ separation }) => phrase(['separated', rangeText(separation)], '\n'),
  sentence: (items, relation) =>
    phrase([`${items.join(', ')} never overlap, and come in any order`, gapText(relation)]),
  sketch: ([a, b]) => ({
    bars: [
      [a, 0, 38, 62],
      [b, 1, 2, 24],
      [`or ${b}`, 1, 76, 98],
    ],
    spans: [
      ['gap', 24, 38],
      ['gap', 62, 76],
    ],
  }),
  Fields: GapFields,
};
