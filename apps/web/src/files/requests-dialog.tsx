import { type ReactNode, useState } from 'react';
import { importRequests } from '#schema/import';
import { graphql } from '../api/graphql.js';
import { FailureFields } from '../api/refusal.js';
import { useDraft } from '../fields/draft.js';
import { TextField } from '../fields/text-field.js';
import { usePlan } from '../plan/plan-context.js';
import { FormDialog } from '../ui/dialog.js';
import { toast } from '../ui/toasts.js';
import { counted } from '../ui/words.js';
import { FileField } from './file-field.js';
import { fileInput } from './file-input.js';
import { Preview } from './preview.js';
import { SettingsFields } from './settings-fields.js';
import { type Settings, tableInput, tableOptions } from './settings.js';
import { refuseIfFaulty, useReading } from './use-reading.js';

const ImportRequests = graphql(
  `
    mutation ImportRequests($plan: ID!, $commandId: ID, $file: FileInput!, $options: TableOptionsInput, $team: String) {
      result: importRequests(plan: $plan, commandId: $commandId, file: $file, options: $options, team: $team) {
        ... on Imported {
          count
        }
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

export function RequestsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { outbox, myTeams } = usePlan();
  const [file, setFile] = useState<File>();
  const [team, setTeam] = useState<string | null>(null);
  const settings = useDraft<Settings>({});
  const { encoding } = settings.values;
  const options = tableOptions(settings.values);
  const reading = useReading(file, encoding, options, (source) => importRequests(source, options));

  const save = async (): Promise<void> => {
    refuseIfFaulty(reading);
    const { count } = await outbox.send(ImportRequests, {
      file: await fileInput(file as File, encoding),
      options: tableInput(settings.values),
      team,
    });
    toast(`${counted(count, 'request')} submitted.`);
  };
  return (
    <FormDialog title="Import requests" action="Submit them" wide onSubmit={save} onClose={onClose}>
      <FileField
        label="File"
        hint="A table with the columns id, sequence or activity, and if you like start, end and priority. All rows are submitted, or none."
        onChange={([chosen]) => setFile(chosen)}
      />
      <Preview reading={reading} noun="request" />
      <TextField label="For team" suggestions={myTeams} placeholder={myTeams.at(0)} value={team} onChange={setTeam} />
      <SettingsFields draft={settings} reading={reading} />
    </FormDialog>
  );
}
