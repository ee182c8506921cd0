import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { TextField } from '../fields/text-field.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { attempt, toast } from '../ui/toasts.js';

interface Props {
  user: string;
  label: string;
  link: string;
  onClose: () => void;
  /** What the link lets its holder do. */
  children: ReactNode;
}

export function LinkDialog({ user, label, link, onClose, children }: Props): ReactNode {
  const copy = (): void => attempt(navigator.clipboard.writeText(link).then(() => toast('The link is copied.')));
  return (
    <Dialog title={`Send this link to ${user}`} onClose={onClose}>
      <div className="dialog-body stack">
        <p>It is shown only this once. {children}</p>
        <TextField label={label} readOnly value={link} onChange={() => undefined} />
      </div>
      <footer>
        <span className="spacer" />
        {isSecureContext && (
          <Button icon={Copy} onClick={copy}>
            Copy
          </Button>
        )}
        <Button tone="primary" onClick={onClose}>
          Done
        </Button>
      </footer>
    </Dialog>
  );
}
