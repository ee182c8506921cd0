import type { ReactNode } from 'react';
import { zoneNamed } from '#schema';
import type { Schema } from '../api/graphql.js';
import { type Draft, requiredText } from '../fields/draft.js';
import { NotesField, TextField } from '../fields/text-field.js';
import { InstantField } from '../fields/time-fields.js';

export function HeaderFields({ draft: { bind, values } }: { draft: Draft<Schema<'PlanInput'>> }): ReactNode {
  return (
    <>
      <TextField label="Name" required {...bind('name')} />
      <div className="columns">
        <InstantField label="Start" {...requiredText(bind('start'))} />
        <InstantField label="End" {...requiredText(bind('end'))} />
      </div>
      <ZoneField
        hint="Times that are written without an offset are in this zone."
        value={values.timeZone}
        onChange={bind('timeZone').onChange}
      />
      <NotesField {...bind('description')} />
    </>
  );
}

export function ZoneField(props: {
  hint: string;
  value: string | null | undefined;
  onChange: (zone: string | null) => void;
}): ReactNode {
  const unknown = !!props.value && !zoneNamed(props.value);
  return (
    <TextField
      {...props}
      label="Time zone"
      placeholder="UTC"
      suggestions={Intl.supportedValuesOf('timeZone')}
      problem={unknown && 'Write a zone such as America/Chicago.'}
    />
  );
}
