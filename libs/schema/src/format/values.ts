import type { EventInstantDoc, InstantDoc, LengthDoc, PeriodDoc, RangeDoc, Recurring, WindowDoc } from '../document.js';
import { optional, record, required, type Fields } from '../shape/record.js';
import { choice, name, number, numeral, spelling } from '../shape/scalars.js';
import { abbreviated, defined, type Shape } from '../shape/shape.js';

export const duration = defined('duration', () =>
  numeral('a duration, such as 20m', {
    anyOf: [{ type: 'string', pattern: '[A-Za-z:]|^\\s*0\\s*$' }, { const: 0 }],
    examples: ['90s', '20m', '1h30m', '2d'],
  }),
);

export const amount = defined('amount', () =>
  numeral('an amount, such as 0.25', { type: ['number', 'string'], minimum: 0 }),
);

export const timestamp = defined('timestamp', () =>
  spelling('a date and time, such as 2027-03-01T08:00:00Z', { type: 'string', examples: ['2027-03-01T08:00:00Z'] }),
);

export function count(minimum: number, maximum?: number): Shape<number> {
  return number({ type: 'integer', minimum, ...(maximum !== undefined && { maximum }) });
}

export const team = optional(name, 'The team that owns it.');

/** The one value that a range stands for, if it says nothing else. */
export function soleValue<T>({ min, max, ...rest }: { min?: T; max?: T }): T | undefined {
  return min === max && Object.values(rest).every((value) => value == null) ? min : undefined;
}

const limits: Fields<RangeDoc> = {
  min: optional(duration, 'At least this.'),
  max: optional(duration, 'At most this.'),
};

function exactlyOr<T extends RangeDoc>(full: Shape<T | RangeDoc>): Shape<T | RangeDoc> {
  return abbreviated(full, duration, (text): RangeDoc => ({ min: text, max: text }), soleValue);
}

export const range = defined('range', () => exactlyOr(record<RangeDoc>('a range', limits)));

export const length = defined<LengthDoc>('length', () =>
  exactlyOr(
    record<LengthDoc>('a duration', {
      min: limits.min,
      preferred: optional(duration, 'The length to aim for.'),
      max: limits.max,
    }),
  ),
);

export const instant = defined('instant', () =>
  abbreviated<string, InstantDoc>(
    record<EventInstantDoc>('an instant', {
      event: required(name, 'The event that it is measured from.'),
      edge: optional(choice(['start', 'end']), 'Which edge of the event; by default its start.'),
      offset: optional(duration, 'How long after that edge; negative for before.'),
      instance: optional(count(0), 'Which instance of the event, from 0, if it has several.'),
    }),
    timestamp,
    (text) => text,
    (value) => (typeof value === 'string' ? value : undefined),
  ),
);

export const recurrence: Fields<Recurring> = {
  every: optional(duration, 'How often it recurs. Whole days and weeks follow the wall clock.'),
  until: optional(instant, "It recurs while it starts before this; by default the plan's end."),
};

export const periodFields: Fields<PeriodDoc> = {
  start: required(instant, 'When it starts.'),
  end: optional(instant, 'When it ends.'),
  ...recurrence,
};

export const windowFields: Fields<WindowDoc> = {
  start: optional(instant, "The earliest start; by default the plan's."),
  end: optional(instant, "The latest end; by default the plan's."),
};
