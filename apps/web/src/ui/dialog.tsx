import * as Radix from '@radix-ui/react-dialog';
import { X } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Button, IconButton } from './button.js';
import { ErrorNotice } from './states.js';
import { toastError } from './toasts.js';

interface Props {
  title: string;
  wide?: boolean;
  onClose: () => void;
  children: ReactNode;
}

/** Open for as long as it is rendered. Radix's own overlay would add an inline style sheet. */
export function Dialog({ title, wide, onClose, children }: Props): ReactNode {
  const [opener] = useState(document.activeElement);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <div className="backdrop" />
        <Radix.Content
          className={`dialog ${wide ? 'wide' : ''}`}
          aria-describedby={undefined}
          onInteractOutside={(event) => event.preventDefault()}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
          // React passes events up through portals, to editors that have keys of their own.
          onKeyDown={(event) => event.key !== 'Escape' && event.stopPropagation()}
        >
          <Radix.Title>{title}</Radix.Title>
          {children}
          <Radix.Close asChild>
            <IconButton icon={X} label="Close" />
          </Radix.Close>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

interface FormProps extends Props {
  action?: string;
  danger?: boolean;
  /** Shows the values, and offers no way to change them. */
  readOnly?: boolean;
  /** The dialog closes when this succeeds, and else shows why it did not. */
  onSubmit: () => Promise<unknown>;
  /** More buttons, at the left of the footer. */
  extra?: ReactNode;
}

export function FormDialog({
  action = 'Save',
  danger,
  readOnly,
  onSubmit,
  extra,
  children,
  ...dialog
}: FormProps): ReactNode {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<unknown>();
  const open = useRef(true);
  useEffect(() => () => void (open.current = false), []);

  const submit = async (): Promise<void> => {
    setBusy(true);
    setError(undefined);
    try {
      await onSubmit();
      if (open.current) dialog.onClose();
    } catch (failure) {
      if (open.current) setError(failure);
      else toastError(failure);
    }
    setBusy(false);
  };

  return (
    <Dialog {...dialog}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          if (!busy) void submit();
        }}
      >
        <div className="dialog-body">
          <fieldset className="stack" disabled={readOnly}>
            {children}
          </fieldset>
        </div>
        {error !== undefined && <ErrorNotice error={error} />}
        <footer>
          {!readOnly && extra}
          <span className="spacer" />
          <Button onClick={dialog.onClose}>{readOnly ? 'Done' : busy ? 'Hide' : 'Cancel'}</Button>
          {!readOnly && (
            <Button type="submit" tone={danger ? 'danger' : 'primary'} aria-busy={busy}>
              {action}
            </Button>
          )}
        </footer>
      </form>
    </Dialog>
  );
}

/** Holds the one dialog that a component has open. Render the first value, and call the second to open one. */
export function useDialog(): [ReactNode, (render: (close: () => void) => ReactNode) => void] {
  const [dialog, setDialog] = useState<ReactNode>();
  return [
    dialog,
    (render) => {
      const opened: ReactNode = render(() => setDialog((current) => (current === opened ? undefined : current)));
      setDialog(opened);
    },
  ];
}
