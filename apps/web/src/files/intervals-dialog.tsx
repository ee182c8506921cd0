import { type ReactNode, useState } from 'react';
import { type ImportTarget, importIntervals, type IntervalOptions } from '#schema/import';
import { graphql } from '../api/graphql.js';
import { FailureFields } from '../api/refusal.js';
import { useSeenVersion } from '../editing/use-edit.js';
import { CheckField, SelectField } from '../fields/choice-fields.js';
import { useDraft } from '../fields/draft.js';
import { TextField } from '../fields/text-field.js';
import { InstantField } from '../fields/time-fields.js';
import { usePlan } from '../plan/plan-context.js';
import { FormDialog } from '../ui/dialog.js';
import { toast } from '../ui/toasts.js';
import { counted } from '../ui/words.js';
import { FileField } from './file-field.js';
import { fileInput } from './file-input.js';
import { Preview } from './preview.js';
import { SettingsFields } from './settings-fields.js';
import { asEnum, given, type Nullable, type Settings, tableInput, tableOptions } from './settings.js';
import { type Target, TargetFields } from './target-fields.js';
import { columnsOf, refuseIfFaulty, useReading } from './use-reading.js';

const ImportIntervals = graphql(
  `
    mutation ImportIntervals(
      $plan: ID!
      $commandId: ID
      $baseVersion: Int!
      $file: FileInput!
      $target: ImportTargetInput!
      $options: IntervalOptionsInput
      $replace: Boolean!
    ) {
      result: importIntervals(
        plan: $plan
        commandId: $commandId
        baseVersion: $baseVersion
        file: $file
        target: $target
        options: $options
        replace: $replace
      ) {
        ... on Imported {
          count
          events {
            version
          }
        }
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

const UNITS = [
  ['s', 'Seconds'],
  ['m', 'Minutes'],
  ['h', 'Hours'],
  ['d', 'Days'],
] as const;

type Choice = Pick<IntervalOptions, 'from' | 'until' | 'split' | 'merge' | 'durationColumn'>;

export function IntervalsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { outbox } = usePlan();
  const baseVersion = useSeenVersion();
  const [file, setFile] = useState<File>();
  const [replace, setReplace] = useState<boolean | null>(null);
  const target = useDraft<Target>({ kind: 'event', name: '' });
  const choice = useDraft<Nullable<Choice>>({});
  const settings = useDraft<Settings>({});
  const { encoding } = settings.values;
  const previewed = given<ImportTarget>({ ...target.values, name: target.values.name || 'imported' });
  const options = { ...tableOptions(settings.values), ...given<Choice>(choice.values) };
  const reading = useReading(file, encoding, [previewed, options], (source) =>
    importIntervals(source, previewed, options),
  );
  const columns = columnsOf(reading);

  const save = async (): Promise<void> => {
    refuseIfFaulty(reading);
    const { count, events } = await outbox.send(ImportIntervals, {
      baseVersion,
      file: await fileInput(file as File, encoding),
      target: { ...target.values, kind: asEnum(target.values.kind) },
      options: { ...tableInput(settings.values), ...choice.values },
      replace: !!replace,
    });
    toast(events.length > 0 ? `${counted(count, 'interval')} imported.` : 'The plan had all of these already.');
  };
  return (
    <FormDialog title="Import intervals" action="Import" wide onSubmit={save} onClose={onClose}>
      <FileField label="File" hint="Its form is detected." onChange={([chosen]) => setFile(chosen)} />
      <Preview reading={reading} noun="interval" />
      <TargetFields draft={target} columns={columns}>
        <TextField
          label="Split"
          placeholder="a column"
          hint="One name for each of its values."
          suggestions={columns}
          {...choice.bind('split')}
        />
      </TargetFields>
      <div className="columns">
        <InstantField label="From" placeholder="the first" {...choice.bind('from')} />
        <InstantField label="Until" placeholder="the last" {...choice.bind('until')} />
      </div>
      <div className="columns">
        <CheckField label="Merge" hint="Joins intervals that touch or overlap." {...choice.bind('merge')} />
        <CheckField
          label="Replace"
          hint="Removes the periods that are not in the file."
          value={replace}
          onChange={setReplace}
        />
      </div>
      <SettingsFields draft={settings} reading={reading}>
        <TextField label="Duration column" suggestions={columns} {...choice.bind('durationColumn')} />
        <SelectField label="Duration unit" none="Detect" options={UNITS} {...settings.bind('durationUnit')} />
      </SettingsFields>
    </FormDialog>
  );
}
