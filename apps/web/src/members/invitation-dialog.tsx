import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { TextField } from '../fields/text-field.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { attempt, toast } from '../ui/toasts.js';

export interface Invitation {
  user: string;
  link: string;
  expiresAt: string | null;
}

export function InvitationDialog({ user, link, expiresAt, onClose }: Invitation & { onClose: () => void }): ReactNode {
  const copy = (): void => attempt(navigator.clipboard.writeText(link).then(() => toast('The link is copied.')));
  return (
    <Dialog title={`Send this link to ${user}`} onClose={onClose}>
      <div className="dialog-body stack">
        <p>
          It is shown only this once. Whoever has it can work in this plan as {user}
          {expiresAt && `, until ${expiresAt.slice(0, 10)}`}.
        </p>
        <TextField label="Invitation link" readOnly value={link} onChange={() => undefined} />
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
