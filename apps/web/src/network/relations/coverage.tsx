import { AmountField, CountField, DurationField } from '../../fields/number-fields.js';
import { phrase } from '../../ui/words.js';
import type { RelationKind } from './kind.js';

export const coverage: RelationKind = {
  title: 'Percent coverage',
  roles: ['The item that covers', 'The item to cover'],
  directed: true,
  label: ({ percent }) => `covers ${percent ?? 100}%`,
  sentence: ([a, b], { percent, maxSegments, minSegment, maxGap }) =>
    phrase([
      `${a} covers ${percent ?? 100}% of ${b}`,
      `in up to ${maxSegments ?? 10} segments`,
      minSegment && `each at least ${minSegment}`,
      maxGap && `at most ${maxGap} apart`,
    ]),
  sketch: ([a, b]) => ({
    bars: [
      [a, 0, 5, 27],
      [a, 0, 42, 62],
      [a, 0, 72, 95],
      [b, 1, 5, 95],
    ],
    spans: [
      ['segment', 5, 27],
      ['gap', 27, 42],
    ],
  }),
  Fields: ({ draft: { bind } }) => (
    <>
      <div className="columns">
        <AmountField label="Percent, at least" placeholder="100" {...bind('percent')} />
        <CountField label="Most segments" placeholder="10" {...bind('maxSegments')} />
      </div>
      <div className="columns">
        <DurationField label="Shortest segment" {...bind('minSegment')} />
        <DurationField label="Longest gap" placeholder="no limit" {...bind('maxGap')} />
      </div>
    </>
  ),
};
