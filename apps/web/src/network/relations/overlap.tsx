import { CheckField } from '../../fields/choice-fields.js';
import { RangeField } from '../../fields/number-fields.js';
import { rangeText } from '../../models/words.js';
import { phrase } from '../../ui/words.js';
import type { RelationKind } from './kind.js';

export const overlap: RelationKind = {
  title: 'Overlap',
  roles: ['Starts first', 'Ends last'],
  directed: true,
  label: ({ by }) => phrase(['overlaps', rangeText(by)], '\n'),
  sentence: ([a, b], { by, either }) =>
    phrase([`${b} starts before ${a} ends`, by && `by ${rangeText(by)}`, either && 'or the other way round']),
  sketch: ([a, b]) => ({
    bars: [
      [a, 0, 5, 60],
      [b, 1, 40, 95],
    ],
    spans: [['overlap', 40, 60]],
  }),
  Fields: ({ draft: { bind } }) => (
    <>
      <RangeField label="Length of the overlap" signed {...bind('by')} />
      <CheckField label="Either may start first" {...bind('either')} />
    </>
  ),
};
