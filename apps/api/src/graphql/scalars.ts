import { GraphQLError, GraphQLScalarType } from 'graphql';

const DATE_TIME = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/;

function parseDateTime(value: unknown): Date {
  const day = typeof value === 'string' ? DATE_TIME.exec(value)?.[1] : undefined;
  const date = new Date(day === undefined ? NaN : (value as string));
  // `Date` takes 30 February for a day in March.
  if (Number.isNaN(date.getTime()) || !new Date(day ?? '').toISOString().startsWith(day ?? '')) {
    throw new GraphQLError('An Instant is a date and time with an offset, such as "2027-03-01T08:00:00Z".');
  }
  return date;
}

/** Resolvers are given a `Date`. They give either the seconds of a timeline, or the text of an event's time. */
export const InstantScalar = new GraphQLScalarType({
  name: 'Instant',
  description: 'A date and time with an offset, such as `2027-03-01T08:00:00Z`. The server writes it in UTC.',
  specifiedByURL: 'https://www.rfc-editor.org/rfc/rfc3339#section-5.6',
  serialize: (value) =>
    typeof value === 'number' ? new Date(value * 1000).toISOString().replace('.000Z', 'Z') : value,
  parseValue: parseDateTime,
});

export const JsonScalar = new GraphQLScalarType({ name: 'JSON', description: 'Any JSON value.' });

export const secondsOf = (date: Date): number => date.getTime() / 1000;
