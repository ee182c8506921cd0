import type { CyclicDoc, ItemDoc, RepeatDoc, ScenarioDoc, SequenceDoc } from '../document.js';
import { quote } from '../fault.js';
import { LIMITS } from '../limits.js';
import { list, named } from '../shape/collections.js';
import { optional, orEmpty, record, required } from '../shape/record.js';
import { choice, flag, name, spelling } from '../shape/scalars.js';
import { abbreviated, defined, type Shape } from '../shape/shape.js';
import { byKey, type Variant } from '../shape/variants.js';
import { relation } from './relations.js';
import { count, duration, range, soleValue, team, windowFields } from './values.js';

const cyclic = record<CyclicDoc>('a cycle', {
  every: required(duration, 'From one slot to the next.'),
  at: optional(spelling('a time of day, such as "08:30"', { type: 'string' }), 'The wall-clock time of each slot.'),
  days: optional(
    list(
      spelling('a day of the week', { type: 'string', examples: ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] }),
    ),
    'The days of the week that have a slot.',
  ),
  variance: optional(duration, 'How far a start may be from its slot.'),
});

const times = count(0, LIMITS.repetitions);

const repeat = defined('repeat', () =>
  abbreviated(
    record<RepeatDoc>('a repetition', {
      min: optional(times, 'The fewest occurrences; by default 1.'),
      max: required(times, 'The most occurrences.'),
      separation: optional(range, 'From the end of one to the start of the next.'),
      overlap: optional(range, 'How far each overlaps the one before.'),
      cyclic: optional(cyclic, 'Each starts near a regular slot.'),
    }),
    times,
    (exactly): RepeatDoc => ({ min: exactly, max: exactly }),
    soleValue,
  ),
);

type UnnamedItem = Omit<ItemDoc, 'name'>;

function itemOf(kind: ItemDoc['kind']): Shape<Variant<UnnamedItem, typeof kind>> {
  return record('an item', {
    model: required(name, `The ${kind} that the item stands for.`, kind),
    repeat: optional(repeat, 'How often it occurs, and how the occurrences are spaced.'),
    optional: optional(flag, 'It occurs once if it fits.'),
    existing: optional(choice([true, false, 'each']), 'It schedules nothing, and stands for what is already there.'),
  });
}

const items = named(
  defined('item', () =>
    byKey<UnnamedItem>('an item', {
      activity: itemOf('activity'),
      sequence: itemOf('sequence'),
      event: itemOf('event'),
    }),
  ),
);
const relations = list(relation);
const hook = optional(name, 'The item that stands for a performance in relations.');
const ABOUT_ITEMS = 'What it schedules or refers to, by name.';
const ABOUT_RELATIONS = 'The rules between its items.';

const scenario = record<ScenarioDoc>('a scenario', {
  name: required(name, 'What the timeline calls it.'),
  items: required(items, ABOUT_ITEMS),
  relations: orEmpty(relations, ABOUT_RELATIONS),
  hook,
});

type UnnamedSequence = Omit<SequenceDoc, 'name'>;
const SCENARIO_KEYS = ['items', 'relations', 'hook'] as const;
type SpelledSequence = Partial<UnnamedSequence & Pick<ScenarioDoc, (typeof SCENARIO_KEYS)[number]>>;

const spelled = record<SpelledSequence>('a sequence', {
  items: optional(items, ABOUT_ITEMS),
  relations: optional(relations, ABOUT_RELATIONS),
  hook,
  scenarios: optional(list(scenario, { minItems: 1 }), 'Alternatives, in order of preference.'),
  duration: optional(range, 'Limits the span of each performance.'),
  separation: optional(range, 'From the end of one performance to the start of the next.'),
  windows: optional(
    list(record('a window', { ...windowFields, maxPerformances: optional(count(0), 'The most that it holds.') })),
    'Each performance lies in one of these, the first preferred.',
  ),
  public: optional(flag, 'Other teams may embed it.'),
  team,
});

/** A file may spell a sole scenario in the sequence itself. */
export const sequence: Shape<UnnamedSequence> = {
  read(tree, reader) {
    const before = reader.faults.length;
    const read = spelled.read(tree, reader);
    const { items, relations = [], hook, scenarios, ...rest } = read;
    if (scenarios) {
      for (const key of SCENARIO_KEYS.filter((each) => read[each] !== undefined)) {
        reader.report('conflict', `A sequence with scenarios has ${quote(key)} in each scenario, not beside them.`, {
          key,
        });
      }
      return { ...rest, scenarios };
    }
    if (!items && reader.faults.length === before) {
      reader.report('missing', 'A sequence needs "items" or "scenarios".', { key: 'items' });
    }
    return { ...rest, scenarios: [{ items: items ?? [], relations, ...(hook !== undefined && { hook }) }] };
  },
  write({ scenarios, ...rest }) {
    if (scenarios.length !== 1 || scenarios[0].name != null) return spelled.write({ ...rest, scenarios });
    const [{ items, relations, hook }] = scenarios;
    return spelled.write({ ...rest, items, relations: relations.length > 0 ? relations : undefined, hook });
  },
  schema: (definitions) => ({
    ...spelled.schema(definitions),
    oneOf: [{ required: ['items'] }, { required: ['scenarios'] }],
  }),
};
