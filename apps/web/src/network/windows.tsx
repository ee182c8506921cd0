import { Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Schema } from '../api/graphql.js';
import { PartsTable } from '../editing/parts-table.js';
import { type EditingProps, useEdit, useEditable } from '../editing/use-edit.js';
import { useDraft } from '../fields/draft.js';
import { CountField } from '../fields/number-fields.js';
import { NotesField } from '../fields/text-field.js';
import { MomentField } from '../fields/time-fields.js';
import { ModelDialog } from '../models/model-dialogs.js';
import type { Model } from '../models/model.js';
import { momentText, rangeText } from '../models/words.js';
import { Button } from '../ui/button.js';
import { FormDialog, useDialog } from '../ui/dialog.js';
import { Facts, Section } from '../ui/page.js';

type Sequence = Model<'Sequence'>;

export function WindowsAndLimits({ sequence }: { sequence: Sequence }): ReactNode {
  const edit = useEdit();
  const [dialog, open] = useDialog();
  const change = useEditable() && (
    <Button
      icon={Pencil}
      onClick={() => open((close) => <ModelDialog shelf="sequences" model={sequence} edit={edit} onClose={close} />)}
    >
      Change
    </Button>
  );
  return (
    <div className="workspace">
      <div className="scroll stack narrow">
        <PartsTable
          noun="window"
          title="Windows"
          about="Each performance lies in one window, and they are tried in order. With none, it may be anywhere in the plan."
          parts={sequence.windows}
          columns={{
            From: ({ start }) => momentText(start) || "the plan's start",
            To: ({ end }) => momentText(end) || "the plan's end",
            'Most performances': ({ maxPerformances }) => maxPerformances ?? 'no limit',
            Note: ({ description }) => description,
          }}
          dialog={(part, props) => <WindowDialog parent={sequence.id} part={part} {...props} />}
        />
        <Section
          title="Limits on performances"
          about="A performance is one appearance of the sequence on the timeline."
          actions={change}
        >
          <Facts
            of={{
              Length: rangeText(sequence.duration) || 'Any',
              'Gap between': rangeText(sequence.separation) || 'None: they may overlap',
            }}
          />
        </Section>
      </div>
      {dialog}
    </div>
  );
}

function WindowDialog({
  parent,
  part,
  edit,
  onClose,
}: EditingProps & { parent: string; part?: Sequence['windows'][number] }): ReactNode {
  const { bind, values, changes } = useDraft<Schema<'WindowInput'>>(part ?? {});
  const save = (): Promise<void> =>
    edit(part ? { updateWindow: { ...changes, id: part.id } } : { addWindow: { ...values, parent } });
  return (
    <FormDialog title="Window" onSubmit={save} onClose={onClose}>
      <MomentField label="From" placeholder="the plan's start" {...bind('start')} />
      <MomentField label="To" placeholder="the plan's end" {...bind('end')} />
      <CountField label="Most performances" placeholder="no limit" {...bind('maxPerformances')} />
      <NotesField label="Note" {...bind('description')} />
    </FormDialog>
  );
}
