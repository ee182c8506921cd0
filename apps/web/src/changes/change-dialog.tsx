import { type ReactNode, useState } from 'react';
import { Refusal } from '../api/refusal.js';
import { CheckField } from '../fields/choice-fields.js';
import { TextField } from '../fields/text-field.js';
import { FormDialog } from '../ui/dialog.js';

interface Props {
  title: string;
  action: string;
  danger?: boolean;
  onSubmit: (options: { reason: string | null; cascade: boolean }) => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

/** Confirms a change of the timeline. If others rely on what would go, it says who, and only then offers to take them too. */
export function ChangeDialog({ onSubmit, children, ...dialog }: Props): ReactNode {
  const [reason, setReason] = useState<string | null>(null);
  const [cascade, setCascade] = useState<boolean>();
  const submit = (): Promise<unknown> =>
    onSubmit({ reason, cascade: cascade ?? false }).catch((error: unknown) => {
      if (error instanceof Refusal && error.code === 'IN_USE') setCascade(false);
      throw error;
    });
  return (
    <FormDialog {...dialog} onSubmit={submit}>
      {children}
      <TextField label="Reason" hint="It is kept in the history." value={reason} onChange={setReason} />
      {cascade !== undefined && (
        <CheckField
          label="Withdraw the requests that rely on it too"
          value={cascade}
          onChange={(on) => setCascade(!!on)}
        />
      )}
    </FormDialog>
  );
}
