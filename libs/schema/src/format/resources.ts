import type { ConditionDoc, DepletableDoc, EventDoc, NondepletableDoc, PeriodDoc, ResourceDoc } from '../document.js';
import { asMap, list } from '../shape/collections.js';
import { optional, record, required, type Field, type Fields } from '../shape/record.js';
import { choice, flag, name, text } from '../shape/scalars.js';
import { converted, type Reader, type Shape } from '../shape/shape.js';
import { textOf, type TreeMap } from '../source/tree.js';
import { nearest } from '../suggest.js';
import { amount, instant, periodFields, recurrence, team } from './values.js';

type Kind = ResourceDoc['kind'];
type Unnamed<T> = T extends unknown ? Omit<T, 'name'> : never;

const KINDS = ['nondepletable', 'depletable', 'condition'] as const;
const kind = choice(KINDS);
const unit = optional(text, 'What its amounts are measured in.');
const common = { restricted: optional(flag, 'Only equipment modes may name it.'), team };

function variant<T>(what: string, of: Kind, fields: Fields<T>): Shape<T> {
  const kindField: Field<Kind> = required({ ...kind, schema: () => ({ const: of }) }, `It is ${what}.`);
  return record<T>(what, { kind: kindField, ...fields });
}

const VARIANTS: Record<Kind, Shape<Unnamed<ResourceDoc>>> = {
  nondepletable: variant<Unnamed<NondepletableDoc>>('a nondepletable resource', 'nondepletable', {
    unit,
    capacity: optional(amount, 'How much tasks may hold at once; by default 1.'),
    ...common,
    periods: optional(
      list(record('a period', { ...periodFields, capacity: required(amount, 'The capacity in this period.') })),
      'Times with another capacity. The later in the list wins.',
    ),
  }),
  depletable: variant<Unnamed<DepletableDoc>>('a depletable resource', 'depletable', {
    unit,
    initial: optional(amount, "The level at the plan's start; by default 0."),
    capacity: optional(amount, 'The highest level. What would go over it is lost.'),
    integrates: optional(name, 'A nondepletable whose use drains this one, per hour.'),
    ...common,
    replenish: optional(
      list(
        record('a replenishment', {
          at: required(instant, 'When it is added.'),
          amount: required(amount, 'How much is added.'),
          ...recurrence,
        }),
      ),
      'Amounts that are added at set times.',
    ),
  }),
  condition: variant<Omit<ConditionDoc, 'name' | 'unit'>>('a condition', 'condition', {
    states: required(list(name, { minItems: 1 }), 'The states that it can be in.'),
    default: required(name, 'Its state outside its periods.'),
    ...common,
    periods: optional(
      list(record('a period', { ...periodFields, state: required(name, 'The state in this period.') })),
      'Times with another state. The later in the list wins.',
    ),
  }),
};

/** Where `kind` is missing or misspelt, the best guess keeps each use of the resource from being a fault too. */
function kindOf(map: TreeMap): Kind {
  const written = textOf(map.get('kind')) ?? '';
  const meant = nearest(written, KINDS);
  if (meant !== undefined) return meant as Kind;
  if (map.has('states')) return 'condition';
  return ['initial', 'replenish', 'integrates'].some((key) => map.has(key)) ? 'depletable' : 'nondepletable';
}

export const resource: Shape<Unnamed<ResourceDoc>> = {
  read(tree, reader: Reader) {
    const map = asMap(tree, reader, 'a resource, such as { kind: nondepletable }');
    if (!map) return reader.standIn(VARIANTS.nondepletable);
    const guess = kindOf(map);
    return Object.assign(VARIANTS[guess].read(map, reader), { kind: guess });
  },
  write: (value) => VARIANTS[value.kind].write(value),
  schema: (definitions) => ({ anyOf: KINDS.map((each) => VARIANTS[each].schema(definitions)) }),
};

export const event = converted<PeriodDoc[], Omit<EventDoc, 'name'>>(
  list(record<PeriodDoc>('a period', periodFields)),
  (periods) => ({ periods }),
  ({ periods }) => periods,
);
