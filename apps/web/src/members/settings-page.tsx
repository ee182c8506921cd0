import { Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Schema } from '../api/graphql.js';
import { type EditingProps, useEdit } from '../editing/use-edit.js';
import { pick, useDraft } from '../fields/draft.js';
import { timeText } from '../models/words.js';
import { usePlan } from '../plan/plan-context.js';
import { HeaderFields } from '../plans/header-fields.js';
import { Button } from '../ui/button.js';
import { FormDialog, useDialog } from '../ui/dialog.js';
import { Facts, PageHeader, Section } from '../ui/page.js';
import { Members } from './members.js';

export function SettingsPage(): ReactNode {
  const { id, name, description, start, end, timeZone, may } = usePlan();
  const edit = useEdit();
  const [dialog, open] = useDialog();
  const change = may('EDIT_PLAN') && (
    <Button icon={Pencil} onClick={() => open((close) => <HeaderDialog edit={edit} onClose={close} />)}>
      Change
    </Button>
  );
  return (
    <>
      <PageHeader title="Settings" />
      <div className="scroll stack narrow">
        <Section title="Plan" actions={change}>
          <Facts
            of={{
              Name: name,
              Id: <code>{id}</code>,
              Start: timeText(start),
              End: timeText(end),
              'Time zone': timeZone,
              Description: description,
            }}
          />
        </Section>
        <Members />
      </div>
      {dialog}
    </>
  );
}

function HeaderDialog({ edit, onClose }: EditingProps): ReactNode {
  const draft = useDraft<Schema<'PlanInput'>>(pick(usePlan(), ['name', 'description', 'start', 'end', 'timeZone']));
  return (
    <FormDialog title="Plan" onSubmit={() => edit({ updatePlan: draft.changes })} onClose={onClose}>
      <HeaderFields draft={draft} />
    </FormDialog>
  );
}
