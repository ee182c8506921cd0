/** Values within an element. Each keeps its author's spelling, and is both an output and an input. */
import { applyDecorators } from '@nestjs/common';
import { Float, InputType, ObjectType } from '@nestjs/graphql';
import type { Fields } from '#domain';
import type { JsonValue } from '#schema';
import { invalid } from '../graphql/errors.js';
import { Count, enumOf, Name, Nested, OPTIONAL, OPTIONAL_LIST, Typed, withoutNulls } from '../graphql/fields.js';

function InAndOut(name: string, description: string): ClassDecorator {
  return applyDecorators(ObjectType(name, { description }), InputType(`${name}Input`, { description }));
}

const Edge = enumOf('Edge', 'An end of an interval.', ['start', 'end']);

@InAndOut('Position', 'A place on a canvas.')
export class Position {
  @Typed(() => Float, 'From the left.') x!: number;
  @Typed(() => Float, 'From the top.') y!: number;
}

@InAndOut('Range', 'Limits on a duration, such as `90s`, `20m`, `1h30m` or `2d`.')
export class Range {
  @Name('The least.', OPTIONAL) min?: string;
  @Name('The most.', OPTIONAL) max?: string;
}

@InAndOut('Length', "Limits on a task's length.")
export class Length extends Range {
  @Name('The length to aim for.', OPTIONAL) preferred?: string;
}

@InAndOut('Moment', 'An instant as written: either `time`, or an edge of an `event`.')
export class Moment {
  @Name("A date and time. Without an offset it is in the plan's zone.", OPTIONAL) time?: string;
  @Name("The event's name.", OPTIONAL) event?: string;
  @Typed(() => Edge, 'By default, the start.', OPTIONAL) edge?: string;
  @Name('A duration to add, which may be negative.', OPTIONAL) offset?: string;
  @Count('Which instance, from 0, if the event has several.', OPTIONAL) instance?: number;
}

@InAndOut('Bounds', "A stretch of time. An edge that is left out is the plan's.")
export class Bounds {
  @Nested(() => Moment, 'When it opens.', OPTIONAL) start?: Moment;
  @Nested(() => Moment, 'When it closes.', OPTIONAL) end?: Moment;
}

@InAndOut('Cycle', 'Regular slots, each of which an occurrence starts near.')
export class Cycle {
  @Name('From one slot to the next.') every!: string;
  @Name('The wall-clock time of each slot, such as `08:30`.', OPTIONAL) at?: string;
  @Name('The days of the week that have a slot, such as `mon`.', OPTIONAL_LIST) days?: string[];
  @Name('How far a start may be from its slot.', OPTIONAL) variance?: string;
}

@InAndOut('Repeat', 'How often an item occurs, with at most one way to space the occurrences.')
export class Repeat {
  @Count('The fewest occurrences; by default 1.', OPTIONAL) min?: number;
  @Count('The most occurrences.') max!: number;
  @Nested(() => Range, 'From the end of one to the start of the next.', OPTIONAL) separation?: Range;
  @Nested(() => Range, 'How far each overlaps the one before.', OPTIONAL) overlap?: Range;
  @Nested(() => Cycle, 'Each starts near a regular slot.', OPTIONAL) cyclic?: Cycle;
}

const MOMENT_FIELDS = ['start', 'end', 'until', 'at'];

/** GraphQL has no union of a text and an object, nor of a flag and a word, so two kinds of field are respelled. */
export function presentFields(fields: Fields): Record<string, unknown> {
  const shown: Record<string, unknown> = { ...fields };
  for (const field of MOMENT_FIELDS) if (typeof fields[field] === 'string') shown[field] = { time: fields[field] };
  if ('existing' in fields) shown.existing = fields.existing === true ? 'one' : fields.existing || undefined;
  return shown;
}

/** The inverse of `presentFields`. A `null` becomes `undefined`, which clears a field. */
export function acceptFields(input: object): Fields {
  const entries = Object.entries(input).map(([field, given]: [string, unknown]) => {
    const value = withoutNulls(given) ?? undefined;
    if (MOMENT_FIELDS.includes(field) && typeof value === 'object') return [field, acceptMoment(field, value)];
    return [field, field === 'existing' && value === 'one' ? true : value];
  });
  return Object.fromEntries(entries) as Fields;
}

function acceptMoment(field: string, { time, ...relative }: Moment): JsonValue {
  if (time === undefined ? relative.event === undefined : Object.keys(relative).length > 0) {
    throw invalid(`"${field}" needs either a time alone, or an event.`);
  }
  return time ?? relative;
}
