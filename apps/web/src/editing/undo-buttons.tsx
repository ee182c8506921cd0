import { Redo2, Undo2 } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { graphql } from '../api/graphql.js';
import { FailureFields, Refusal } from '../api/refusal.js';
import { usePlan } from '../plan/plan-context.js';
import { IconButton } from '../ui/button.js';
import { FormDialog, useDialog } from '../ui/dialog.js';
import { toastError } from '../ui/toasts.js';

const Undo = graphql(
  `
    mutation Undo($plan: ID!, $commandId: ID, $skip: Boolean!) {
      result: undo(plan: $plan, commandId: $commandId, skip: $skip) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

const Redo = graphql(
  `
    mutation Redo($plan: ID!, $commandId: ID, $skip: Boolean!) {
      result: redo(plan: $plan, commandId: $commandId, skip: $skip) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

export function UndoButtons(): ReactNode {
  const { outbox, undoable, redoable } = usePlan();
  const [dialog, open] = useDialog();

  const reverse = (operation: typeof Undo): void => {
    const send = (skip: boolean): Promise<unknown> => outbox.send(operation, { skip });
    send(false).catch((error: unknown) => {
      if (!(error instanceof Refusal) || error.code === 'NOT_FOUND') return toastError(error);
      open((close) => (
        <FormDialog
          title="That change cannot be reversed"
          action="Pass over it"
          onSubmit={() => send(true)}
          onClose={close}
        >
          <p>{error.message}</p>
          <p className="muted">Pass over it to leave it as it is, and reach the changes beyond it.</p>
        </FormDialog>
      ));
    });
  };

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : '';
    const typing = event.target instanceof Element && event.target.closest('input, textarea, [role=dialog]');
    if (typing || (key !== 'z' && key !== 'y')) return;
    event.preventDefault();
    const back = key === 'z' && !event.shiftKey;
    if (back ? undoable : redoable) reverse(back ? Undo : Redo);
  });
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);

  return (
    <>
      <IconButton icon={Undo2} label="Undo" disabled={undoable === 0} onClick={() => reverse(Undo)} />
      <IconButton icon={Redo2} label="Redo" disabled={redoable === 0} onClick={() => reverse(Redo)} />
      {dialog}
    </>
  );
}
