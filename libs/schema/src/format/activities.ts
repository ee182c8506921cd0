import type { ActivityDoc, EquipmentDoc, ModeDoc, RequirementDoc } from '../document.js';
import { list, named } from '../shape/collections.js';
import { optional, orEmpty, record, required } from '../shape/record.js';
import { name } from '../shape/scalars.js';
import { defined, type Shape } from '../shape/shape.js';
import { byKey, type Variant } from '../shape/variants.js';
import { amount, count, length, team } from './values.js';

function ofState(key: string, about: string): Shape<Variant<RequirementDoc, 'require'>> {
  return record(`a requirement with ${key}`, {
    resource: required(name, about, key),
    state: required(name, 'One of the states of the condition.'),
  });
}

const requirement: Shape<RequirementDoc> = defined('requirement', () =>
  byKey<RequirementDoc>('a requirement', {
    use: record('a requirement with use', {
      resource: required(name, 'A nondepletable to hold throughout, or a depletable to take from.', 'use'),
      amount: optional(amount, 'How much; by default 1.'),
      rate: optional(amount, 'How much of a depletable is drained per hour.'),
    }),
    produce: record('a requirement with produce', {
      resource: required(name, 'A depletable that is added to at the end.', 'produce'),
      amount: optional(amount, 'How much; by default 1.'),
    }),
    require: ofState('require', 'A condition that must be in a state throughout.'),
    avoid: ofState('avoid', 'A condition that must never be in a state.'),
    induce: ofState('induce', 'A condition that the task puts in a state.'),
    equipment: record('a requirement with equipment', {
      equipment: required(name, 'Equipment of which the task holds one unit.'),
      mode: required(name, 'The mode that it is used in.'),
    }),
    duration: record('a requirement with duration', { duration: required(length, "Limits the task's length.") }),
    allOf: record('an allOf group', { requires: required(list(requirement), 'All of these.', 'allOf') }),
    oneOf: record('a oneOf group', {
      name: optional(name, 'What a lock-in calls this group.'),
      requires: required(list(requirement, { minItems: 1 }), 'Exactly one of these, the first preferred.', 'oneOf'),
    }),
  }),
);

const requires = orEmpty(list(requirement), 'What it needs, all of which holds.');

export const activity = record<Omit<ActivityDoc, 'name'>>('an activity', {
  duration: optional(length, 'How long a task lasts.'),
  requires,
  team,
});

export const equipment = record<Omit<EquipmentDoc, 'name'>>('a piece of equipment', {
  count: optional(count(0), 'How many units there are; by default 1.'),
  modes: orEmpty(named(record<Omit<ModeDoc, 'name'>>('a mode', { requires, team })), 'The ways that it can be used.'),
  team,
});
