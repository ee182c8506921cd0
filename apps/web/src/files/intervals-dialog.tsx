import { type ReactNode, useState } from 'react';
import { type ImportTarget, importIntervals, type IntervalOptions, type TableOptions } from '#schema/import';
import { useEdit } from '../editing/use-edit.js';
import { CheckField, SelectField } from '../fields/choice-fields.js';
import { requiredText, useDraft } from '../fields/draft.js';
import { TextField } from '../fields/text-field.js';
import { InstantField } from '../fields/time-fields.js';
import { usePlan } from '../plan/plan-context.js';
import { FormDialog } from '../ui/dialog.js';
import { toast } from '../ui/toasts.js';
import { counted } from '../ui/words.js';
import { FileField } from './file-field.js';
import { editsOf } from './fragment-edits.js';
import { given, imported, type Nullable, ReadingNotice, TableFields, useReading } from './reading.js';

const TARGETS = [
  ['event', 'Instances of an event'],
  ['condition', 'Periods of a condition'],
  ['resource', "Periods of a resource's capacity"],
] as const;

type Values = Nullable<Record<'state' | 'stateColumn' | 'capacity' | 'capacityColumn' | 'default', string>>;

export function IntervalsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const plan = usePlan();
  const edit = useEdit();
  const [file, setFile] = useState<File>();
  const target = useDraft<Pick<ImportTarget, 'kind' | 'name'>>({ kind: 'event', name: '' });
  const values = useDraft<Values>({});
  const choice = useDraft<Nullable<Omit<IntervalOptions, keyof TableOptions>>>({});
  const table = useDraft<Nullable<TableOptions>>({});
  const { kind, name } = target.values;
  const settings = {
    target: { kind, name: name || 'imported', ...given(values.values) },
    options: given<IntervalOptions>({ ...table.values, ...choice.values }),
  };
  const reading = useReading(file, settings, (source) => importIntervals(source, settings.target, settings.options));
  const columns = reading?.ok ? reading.columns : [];
  const names = (kind === 'event' ? plan.events : plan.resources).map((model) => model.name);

  const save = async (): Promise<void> => {
    const { fragment, count } = imported(reading);
    await edit(...editsOf(fragment, plan));
    toast(`${counted(count, 'interval')} imported.`);
  };
  return (
    <FormDialog title="Import intervals" action="Import" wide onSubmit={save} onClose={onClose}>
      <FileField label="File" hint="Its form is detected." onChange={([chosen]) => setFile(chosen)} />
      <ReadingNotice reading={reading} noun="interval" />
      <div className="columns">
        <SelectField
          label="They become"
          options={TARGETS}
          value={kind}
          onChange={(next) => target.set({ kind: next ?? 'event' })}
        />
        <TextField
          label="Name"
          hint={names.includes(name) ? 'They are added to those that it has.' : undefined}
          suggestions={names}
          {...requiredText(target.bind('name'))}
        />
        <TextField
          label="Split"
          placeholder="a column"
          hint="One name for each of its values."
          suggestions={columns}
          {...choice.bind('split')}
        />
      </div>
      {kind !== 'event' && (
        <div key={kind} className="columns">
          {kind === 'condition' ? (
            <TextField label="State" placeholder="on" {...values.bind('state')} />
          ) : (
            <TextField label="Capacity" placeholder="1" {...values.bind('capacity')} />
          )}
          <TextField
            label={kind === 'condition' ? 'State column' : 'Capacity column'}
            suggestions={columns}
            {...values.bind(kind === 'condition' ? 'stateColumn' : 'capacityColumn')}
          />
          <TextField
            label="Default"
            hint="Outside the intervals."
            placeholder={kind === 'condition' ? 'off' : '0'}
            {...values.bind('default')}
          />
        </div>
      )}
      <div className="columns">
        <InstantField label="From" placeholder="the first" {...choice.bind('from')} />
        <InstantField label="Until" placeholder="the last" {...choice.bind('until')} />
      </div>
      <CheckField label="Merge" hint="Joins intervals that touch or overlap." {...choice.bind('merge')} />
      <TableFields draft={table} reading={reading} />
    </FormDialog>
  );
}
