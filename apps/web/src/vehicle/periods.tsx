import type { ReactNode } from 'react';
import type { Schema } from '../api/graphql.js';
import { PartsTable } from '../editing/parts-table.js';
import type { EditingProps } from '../editing/use-edit.js';
import { SelectField } from '../fields/choice-fields.js';
import { useDraft } from '../fields/draft.js';
import { AmountField } from '../fields/number-fields.js';
import { NotesField } from '../fields/text-field.js';
import { MomentField } from '../fields/time-fields.js';
import type { Model, Period } from '../models/model.js';
import { momentText } from '../models/words.js';
import { FormDialog } from '../ui/dialog.js';
import { RecurrenceFields, recurrenceText } from './recurrence.js';

type Owner = Model<'Resource' | 'Event'>;

export function Periods({ owner }: { owner: Owner }): ReactNode {
  const isEvent = owner.__typename === 'Event';
  return (
    <PartsTable
      noun="period"
      title={isEvent ? 'When it happens' : 'Periods'}
      about={
        isEvent
          ? 'An instance without an end has no length.'
          : 'Times at which it differs from the usual. Where two overlap, the later in the list wins.'
      }
      parts={owner.periods}
      columns={{
        Start: ({ start }) => momentText(start),
        End: ({ end }) => momentText(end),
        Repeats: recurrenceText,
        ...(!isEvent && {
          [owner.kind === 'CONDITION' ? 'State' : 'Capacity']: ({ state, capacity }: Period) => state ?? capacity,
        }),
        Note: ({ description }) => description,
      }}
      dialog={(period, props) => <PeriodDialog owner={owner} period={period} {...props} />}
    />
  );
}

function PeriodDialog({ owner, period, edit, onClose }: EditingProps & { owner: Owner; period?: Period }): ReactNode {
  const { bind, values, set, changes } = useDraft<Omit<Schema<'UpdatePeriodInput'>, 'id'>>(period ?? {});
  const resource = owner.__typename === 'Resource' ? owner : undefined;
  const save = (): Promise<void> =>
    edit(
      period
        ? { updatePeriod: { ...changes, id: period.id } }
        : { addPeriod: { ...values, start: values.start ?? {}, parent: owner.id } },
    );
  return (
    <FormDialog title={`A period of ${owner.name}`} onSubmit={save} onClose={onClose}>
      <MomentField label="Start" required calendarOnly={!resource} {...bind('start')} />
      <MomentField label="End" required={!!resource} calendarOnly={!resource} {...bind('end')} />
      {resource?.kind === 'CONDITION' && (
        <SelectField label="State" options={resource.states ?? []} {...bind('state')} />
      )}
      {resource?.kind === 'NONDEPLETABLE' && <AmountField label="Capacity" required {...bind('capacity')} />}
      <RecurrenceFields values={values} set={set} calendarOnly={!resource} />
      <NotesField label="Note" {...bind('description')} />
    </FormDialog>
  );
}
