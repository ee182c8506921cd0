import { SelectField } from '../../fields/choice-fields.js';
import { CountField, DurationField } from '../../fields/number-fields.js';
import { phrase } from '../../ui/words.js';
import type { RelationKind } from './kind.js';

export const fragmentable: RelationKind = {
  title: 'Fragmentable',
  roles: ['The activity that may be broken'],
  directed: false,
  label: () => 'may be broken',
  sentence: ([a], { maxFragments, minFragment, maxInterruption, filler }) =>
    phrase([
      `${a} may be broken into up to ${maxFragments ?? 10} fragments`,
      minFragment && `each at least ${minFragment}`,
      maxInterruption && `at most ${maxInterruption} apart`,
      filler && `with ${filler} in between`,
    ]),
  sketch: ([a]) => ({
    bars: [
      [a, 0, 5, 38],
      [a, 0, 62, 95],
      ['filler', 1, 38, 62],
    ],
    spans: [
      ['fragment', 5, 38],
      ['interruption', 38, 62],
    ],
  }),
  Fields: ({ draft: { bind }, spare }) => (
    <>
      <div className="columns">
        <CountField label="Most fragments" placeholder="10" {...bind('maxFragments')} />
        <DurationField label="Shortest fragment" placeholder="1s" {...bind('minFragment')} />
        <DurationField label="Longest interruption" placeholder="no limit" {...bind('maxInterruption')} />
      </div>
      <SelectField
        label="Filler"
        hint="An item that is scheduled in each interruption."
        none="None"
        options={spare}
        {...bind('filler')}
      />
    </>
  ),
};
