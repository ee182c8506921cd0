import type { RelationDoc } from '../document.js';
import { LIMITS } from '../limits.js';
import { list } from '../shape/collections.js';
import { optional, record, required, type Field } from '../shape/record.js';
import { flag, name } from '../shape/scalars.js';
import { converted, defined } from '../shape/shape.js';
import { byKey } from '../shape/variants.js';
import { amount, count, duration, range } from './values.js';

function several(key: string, about: string, minItems = 2): Field<string[]> {
  return required(list(name, { minItems }), about, key);
}

function pair(key: string, about: string): Field<string[]> {
  return required(list(name, { minItems: 2, maxItems: 2 }), about, key);
}

const single = converted<string, string[]>(
  name,
  (item) => [item],
  ([item = '']) => item,
);
const gap = {
  separation: optional(range, 'From the end of one to the start of the next.'),
  standby: optional(name, 'An item that fills the gap.'),
};
const either = optional(flag, 'It is enough that the rule holds with the two swapped.');

export const relation = defined('relation', () =>
  byKey<RelationDoc>('a relation', {
    sequential: record('a sequential relation', {
      items: several('sequential', 'Items that follow each other in this order.'),
      ...gap,
    }),
    separated: record('a separated relation', {
      items: several('separated', 'Items that do not overlap, in any order.'),
      ...gap,
    }),
    during: record('a during relation', {
      items: pair('during', 'The first item lies inside the second.'),
      startSeparation: optional(range, "From the second's start to the first's."),
      endSeparation: optional(range, "From the first's end to the second's."),
      either,
    }),
    overlap: record('an overlap relation', {
      items: pair('overlap', 'The second item starts before the first ends, and ends no sooner.'),
      by: optional(range, "From the second's start to the first's end."),
      either,
    }),
    avoid: record('an avoid relation', {
      items: pair('avoid', 'The first item keeps clear of every instance of the second, earlier or later.'),
      before: optional(duration, 'The margin before an instance.'),
      after: optional(duration, 'The margin after an instance.'),
    }),
    coverage: record('a coverage relation', {
      items: pair('coverage', 'Segments of the first item cover a share of the second.'),
      percent: optional(amount, 'The least share; by default 100.'),
      maxSegments: optional(count(1, LIMITS.repetitions), 'The most segments; by default 10.'),
      minSegment: optional(duration, 'The shortest segment.'),
      maxGap: optional(duration, 'The longest gap between segments.'),
    }),
    fragmentable: record('a fragmentable relation', {
      items: required(single, 'An item whose tasks may be interrupted.', 'fragmentable'),
      maxFragments: optional(count(1, LIMITS.repetitions), 'The most fragments; by default 10.'),
      minFragment: optional(duration, 'The shortest fragment.'),
      maxInterruption: optional(duration, 'The longest interruption.'),
      filler: optional(name, 'An item that fills each interruption.'),
    }),
    lockIn: record('a lock-in relation', {
      items: several('lockIn', 'Items that all take the same option of a oneOf.', 1),
      group: required(name, 'The name of that oneOf.'),
    }),
    oneToOne: record('a one-to-one relation', {
      items: pair('oneToOne', 'Each occurrence of the first item has an instance of the second to itself.'),
    }),
  }),
);
