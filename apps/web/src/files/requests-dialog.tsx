import { type ReactNode, useState } from 'react';
import { importRequests, type TableOptions } from '#schema/import';
import { Refusal } from '../api/refusal.js';
import { useDraft } from '../fields/draft.js';
import { usePlan } from '../plan/plan-context.js';
import { submitRequest } from '../requests/submit.js';
import { FormDialog } from '../ui/dialog.js';
import { messageOf } from '../ui/states.js';
import { toast } from '../ui/toasts.js';
import { counted, phrase } from '../ui/words.js';
import { FileField } from './file-field.js';
import { momentOf } from './fragment-edits.js';
import { given, imported, type Nullable, ReadingNotice, TableFields, useReading } from './reading.js';

export function RequestsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { outbox } = usePlan();
  const [file, setFile] = useState<File>();
  const [done, setDone] = useState<number>();
  const table = useDraft<Nullable<TableOptions>>({});
  const reading = useReading(file, table.values, (source) => importRequests(source, given(table.values)));

  /** Ids that the plan has are passed over, so a file that failed halfway can be mended and sent again. */
  const save = async (): Promise<void> => {
    const { requests = [] } = imported(reading).fragment;
    let known = 0;
    for (const [index, { id, kind, model, window, priority, description }] of requests.entries()) {
      setDone(index / requests.length);
      const bounds = window && { start: momentOf(window.start), end: momentOf(window.end) };
      await submitRequest(outbox, {
        id,
        model,
        priority,
        description,
        kind: kind === 'activity' ? 'ACTIVITY' : 'SEQUENCE',
        window: bounds,
      }).catch((error: unknown) => {
        if (!(error instanceof Refusal && error.code === 'NAME_TAKEN'))
          throw new Error(`Request ${id}: ${messageOf(error)} Those before it were submitted.`);
        known++;
      });
    }
    toast(
      phrase(
        [`${counted(requests.length - known, 'request')} submitted.`, known > 0 && `The plan had ${known} already.`],
        ' ',
      ),
    );
  };
  return (
    <FormDialog title="Import requests" action="Submit them" wide onSubmit={save} onClose={onClose}>
      <FileField
        label="File"
        hint="A table with the columns id, sequence or activity, and if you like start, end and priority."
        onChange={([chosen]) => setFile(chosen)}
      />
      <ReadingNotice reading={reading} noun="request" />
      <TableFields draft={table} reading={reading} />
      {done !== undefined && <progress aria-label="Submitted" value={done} />}
    </FormDialog>
  );
}
