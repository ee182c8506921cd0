import { Group } from '../../fields/choice-fields.js';
import { DurationField } from '../../fields/number-fields.js';
import { phrase } from '../../ui/words.js';
import type { RelationKind } from './kind.js';

export const avoid: RelationKind = {
  title: 'Avoid',
  roles: ['The item to schedule', 'The pre-existing item to avoid'],
  directed: true,
  dashed: true,
  label: () => 'avoids',
  sentence: ([a, b], { before, after }) =>
    phrase([
      `${a} keeps clear of every ${b}, even those scheduled later`,
      before && `by ${before} before each`,
      after && `by ${after} after each`,
    ]),
  sketch: ([a, b]) => ({
    bars: [
      [a, 0, 2, 24],
      [`or ${a}`, 0, 76, 98],
      [b, 1, 38, 62],
    ],
    spans: [
      ['before', 24, 38],
      ['after', 62, 76],
    ],
  }),
  Fields: ({ draft: { bind } }) => (
    <Group label="Keep clear by">
      <DurationField label="Before it" placeholder="0" {...bind('before')} />
      <DurationField label="After it" placeholder="0" {...bind('after')} />
    </Group>
  ),
};
