import { type ReactNode, useState } from 'react';
import { formatInstant, type Instant, parseInstant } from '#schema';
import { TextField } from '../fields/text-field.js';
import { InstantField } from '../fields/time-fields.js';
import { secondsOf, useClock } from '../plan/clock.js';
import { usePlan } from '../plan/plan-context.js';
import { Button } from '../ui/button.js';
import { FormDialog } from '../ui/dialog.js';
import { attempt } from '../ui/toasts.js';
import { Freeze, Unfreeze } from './operations.js';

export function FreezeDialog({ onClose }: { onClose: () => void }): ReactNode {
  const {
    outbox,
    timeline: { freeze },
  } = usePlan();
  const clock = useClock();
  const [until, setUntil] = useState(freeze && clock.written(secondsOf(freeze.until)));
  const [reason, setReason] = useState<string | null>(null);
  const save = (): Promise<unknown> =>
    outbox.send(Freeze, { reason, until: formatInstant(parseInstant(until ?? '', clock.zone) as Instant) });
  const lift = freeze && <Button onClick={() => attempt(outbox.send(Unfreeze, {}).then(onClose))}>Unfreeze</Button>;
  return (
    <FormDialog title="Freeze the timeline" action="Freeze" extra={lift} onSubmit={save} onClose={onClose}>
      <p>Nothing is added, moved or withdrawn before this time, until a planner unfreezes it.</p>
      <InstantField label={`Up to (${clock.zone.name})`} required value={until} onChange={setUntil} />
      <TextField label="Reason" value={reason} onChange={setReason} />
    </FormDialog>
  );
}
