import type { ReactNode } from 'react';
import { type Draft, requiredText, useDraft } from '../fields/draft.js';
import { NotesField, TextField } from '../fields/text-field.js';
import { FormDialog } from '../ui/dialog.js';

interface Named {
  name: string;
  description: string | null;
}

interface Props {
  title: string;
  initial?: Named;
  onSave: (draft: Draft<Named>) => Promise<void>;
  onClose: () => void;
}

/** For a part that has only a name and a description of its own, such as a mode or a scenario. */
export function NameDialog({ title, initial, onSave, onClose }: Props): ReactNode {
  const draft = useDraft(initial ?? { name: '', description: null });
  return (
    <FormDialog title={title} onSubmit={() => onSave(draft)} onClose={onClose}>
      <TextField label="Name" {...requiredText(draft.bind('name'))} />
      <NotesField {...draft.bind('description')} />
    </FormDialog>
  );
}
