import { CloudCheck, CloudOff, CloudUpload } from 'lucide-react';
import type { ReactNode } from 'react';
import { connected } from '../api/socket.js';
import { usePlan } from '../plan/plan-context.js';
import { useValue } from '../ui/value.js';
import { counted } from '../ui/words.js';

export function ConnectionBanner(): ReactNode {
  const waiting = useValue(usePlan().outbox.waiting);
  if (useValue(connected)) return null;
  return (
    <p className="banner" role="alert">
      <CloudOff aria-hidden /> The connection is lost. Reconnecting…{' '}
      {waiting > 0 && `${counted(waiting, 'change')} will be sent when it is back. Keep this tab open.`}
    </p>
  );
}

export function SaveState(): ReactNode {
  const saving = useValue(usePlan().outbox.waiting) > 0;
  const online = useValue(connected);
  const [Icon, words] = !online ? [CloudOff, 'Offline'] : saving ? [CloudUpload, 'Saving…'] : [CloudCheck, 'Saved'];
  return (
    <span className="row muted save-state wide-only">
      <Icon aria-hidden /> {words}
    </span>
  );
}
