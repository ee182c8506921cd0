import { type ReactNode, useState } from 'react';
import { formatInstant, type Instant, parseInstant } from '#schema';
import { InstantField } from '../fields/time-fields.js';
import { useClock } from '../plan/clock.js';
import { usePlan } from '../plan/plan-context.js';
import { ChangeDialog } from './change-dialog.js';
import { Pin } from './operations.js';

export function PinDialog({ task, start, onClose }: { task: string; start: Instant; onClose: () => void }): ReactNode {
  const { outbox } = usePlan();
  const clock = useClock();
  const [from, setFrom] = useState<string | null>(clock.written(start));
  const [to, setTo] = useState<string | null>(null);
  const instant = (text: string | null): string | null =>
    text && formatInstant(parseInstant(text, clock.zone) as Instant);
  return (
    <ChangeDialog
      title="Pin the task"
      action="Pin"
      onSubmit={(options) => outbox.send(Pin, { ...options, task, start: instant(from), end: instant(to) })}
      onClose={onClose}
    >
      <p>
        <code>{task}</code> is fixed at this time, and the rest of its request is fitted around it.
      </p>
      <div className="columns">
        <InstantField label={`Start (${clock.zone.name})`} required={!to} value={from} onChange={setFrom} />
        <InstantField label="End" placeholder="as it falls" value={to} onChange={setTo} />
      </div>
    </ChangeDialog>
  );
}
