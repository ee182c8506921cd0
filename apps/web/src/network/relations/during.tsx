import { CheckField } from '../../fields/choice-fields.js';
import { RangeField } from '../../fields/number-fields.js';
import { rangeText } from '../../models/words.js';
import { phrase } from '../../ui/words.js';
import type { RelationKind } from './kind.js';

export const during: RelationKind = {
  title: 'During',
  roles: ['The inner item', 'The item around it'],
  directed: true,
  label: ({ either }) => (either ? 'during, either way' : 'during'),
  sentence: ([a, b], { startSeparation, endSeparation, either }) =>
    phrase([
      `${a} happens during ${b}`,
      either && 'or the other way round',
      startSeparation && `starting ${rangeText(startSeparation)} after it starts`,
      endSeparation && `ending ${rangeText(endSeparation)} before it ends`,
    ]),
  sketch: ([a, b]) => ({
    bars: [
      [a, 0, 28, 72],
      [b, 1, 5, 95],
    ],
    spans: [
      ['between starts', 5, 28],
      ['between ends', 72, 95],
    ],
  }),
  Fields: ({ draft: { bind } }) => (
    <>
      <RangeField label="Between their starts" {...bind('startSeparation')} />
      <RangeField label="Between their ends" {...bind('endSeparation')} />
      <CheckField label="Either may be the inner one" {...bind('either')} />
    </>
  ),
};
