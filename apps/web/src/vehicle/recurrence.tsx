import type { ReactNode } from 'react';
import type { Schema } from '../api/graphql.js';
import { DurationField } from '../fields/number-fields.js';
import { MomentField } from '../fields/time-fields.js';
import { momentText } from '../models/words.js';
import { phrase } from '../ui/words.js';

type Recurring = Pick<Schema<'PeriodInput'>, 'every' | 'until'>;

export const recurrenceText = ({ every, until }: Recurring): string =>
  every ? phrase([`every ${every}`, until && `until ${momentText(until)}`], ' ') : 'once';

export function RecurrenceFields({
  values,
  set,
  calendarOnly,
}: {
  calendarOnly?: boolean;
  values: Recurring;
  set: (changes: Recurring) => void;
}): ReactNode {
  return (
    <>
      <DurationField
        label="Repeat every"
        placeholder="e.g. 92m or 1d"
        value={values.every}
        onChange={(every) => set(every ? { every } : { every, until: null })}
      />
      {values.every && (
        <MomentField
          calendarOnly={calendarOnly}
          label="Until"
          placeholder="the plan's end"
          value={values.until}
          onChange={(until) => set({ until })}
        />
      )}
    </>
  );
}
