import type { ReactNode } from 'react';
import type { Schema } from '../api/graphql.js';
import { PartsTable } from '../editing/parts-table.js';
import type { EditingProps } from '../editing/use-edit.js';
import { useDraft } from '../fields/draft.js';
import { AmountField } from '../fields/number-fields.js';
import { NotesField } from '../fields/text-field.js';
import { MomentField } from '../fields/time-fields.js';
import type { Model } from '../models/model.js';
import { momentText } from '../models/words.js';
import { FormDialog } from '../ui/dialog.js';
import { RecurrenceFields, recurrenceText } from './recurrence.js';

type Resource = Model<'Resource'>;

export function Replenishments({ resource }: { resource: Resource }): ReactNode {
  return (
    <PartsTable
      noun="replenishment"
      title="Replenishments"
      about="What would lift the level over the capacity is lost."
      parts={resource.replenish}
      columns={{
        When: ({ at }) => momentText(at),
        Amount: ({ amount }) => amount,
        Repeats: recurrenceText,
        Note: ({ description }) => description,
      }}
      dialog={(part, props) => <ReplenishmentDialog resource={resource} part={part} {...props} />}
    />
  );
}

function ReplenishmentDialog({
  resource,
  part,
  edit,
  onClose,
}: EditingProps & { resource: Resource; part?: Resource['replenish'][number] }): ReactNode {
  const { bind, values, set, changes } = useDraft<Omit<Schema<'UpdateReplenishmentInput'>, 'id'>>(part ?? {});
  const added = { ...values, at: values.at ?? {}, amount: values.amount ?? '', parent: resource.id };
  const save = (): Promise<void> =>
    edit(part ? { updateReplenishment: { ...changes, id: part.id } } : { addReplenishment: added });
  return (
    <FormDialog title={`A replenishment of ${resource.name}`} onSubmit={save} onClose={onClose}>
      <AmountField label="Amount" required {...bind('amount')} />
      <MomentField label="When" required {...bind('at')} />
      <RecurrenceFields values={values} set={set} />
      <NotesField label="Note" {...bind('description')} />
    </FormDialog>
  );
}
