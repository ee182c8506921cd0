import type { ReactNode } from 'react';
import { parseInstant } from '#schema';
import type { Schema } from '../api/graphql.js';
import { usePlan } from '../plan/plan-context.js';
import { SelectField } from './choice-fields.js';
import { type FieldProps, partsOf } from './draft.js';
import { CountField, DurationField } from './number-fields.js';
import { TextField } from './text-field.js';

export function InstantField({
  placeholder = 'YYYY-MM-DD hh:mm',
  ...props
}: FieldProps<string> & { placeholder?: string }): ReactNode {
  const bad = !!props.value && parseInstant(props.value) === undefined;
  return (
    <TextField
      {...props}
      placeholder={placeholder}
      problem={bad && 'Write a date and time, such as 2027-03-01 08:00 or 2027-060T08:00.'}
    />
  );
}

const EDGES = [['END', 'Its end']] as const;

/** A time on the clock, or one that is counted from an event. */
export function MomentField({
  label,
  required,
  placeholder,
  calendarOnly,
  ...bound
}: FieldProps<Schema<'MomentInput'>> & { placeholder?: string; calendarOnly?: boolean }): ReactNode {
  const { events, timeZone } = usePlan();
  const { value, onChange } = bound;
  const part = partsOf(bound);
  const eventField = (
    <SelectField
      label={`${label}: counted from`}
      none="The calendar"
      options={events.map(({ name }) => [name, `Event: ${name}`] as const)}
      value={value?.event}
      onChange={(event) => onChange(event ? { ...value, time: null, event } : null)}
    />
  );
  if (!value?.event) {
    return (
      <div className="columns">
        <InstantField
          label={label}
          hint={`In ${timeZone}, unless it has an offset.`}
          required={required}
          placeholder={placeholder}
          {...part('time')}
        />
        {events.length > 0 && !calendarOnly && eventField}
      </div>
    );
  }
  return (
    <div className="stack tight">
      <div className="columns">
        <DurationField label={`${label}: offset`} placeholder="e.g. 2h or -30m" signed {...part('offset')} />
        {eventField}
      </div>
      <div className="columns">
        <SelectField
          label={`${label}: edge`}
          none="Its start"
          options={EDGES}
          value={value.edge === 'END' ? 'END' : null}
          onChange={part('edge').onChange}
        />
        <CountField
          label={`${label}: instance`}
          hint="From 0. Needed if the event happens more than once."
          {...part('instance')}
        />
      </div>
    </div>
  );
}
