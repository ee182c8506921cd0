import { Ban, PinOff, RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { type OpenPlan, usePlan } from '../plan/plan-context.js';
import type { Request } from '../requests/request.js';
import { Button } from '../ui/button.js';
import { useDialog } from '../ui/dialog.js';
import { attempt } from '../ui/toasts.js';
import { ChangeDialog } from './change-dialog.js';
import { Cancel, Reschedule, Unpin, Withdraw } from './operations.js';

/** Planners act for every team, and task experts for their own. */
export function mayChange({ may, myTeams }: OpenPlan, { team }: { team: string | null }): boolean {
  return may('EDIT_PLAN') || (may('REQUEST') && team !== null && myTeams.includes(team));
}

export function RequestActions({ request }: { request: Request }): ReactNode {
  const plan = usePlan();
  const [dialog, open] = useDialog();
  const { outbox } = plan;
  const { id, status, handPins } = request;
  if (!mayChange(plan, request) || status === 'WITHDRAWN' || status === 'CANCELLED') return null;
  if (status === 'QUEUED')
    return (
      <Button icon={Ban} onClick={() => attempt(outbox.send(Cancel, { request: id }))}>
        Cancel the request
      </Button>
    );

  const reschedule = (close: () => void): ReactNode => (
    <ChangeDialog
      title={`Reschedule ${id}`}
      action="Reschedule"
      onSubmit={(options) => outbox.send(Reschedule, { ...options, request: id })}
      onClose={close}
    >
      <p>It is decided again with today's models. If it then has no place, everything stays as it is.</p>
    </ChangeDialog>
  );
  const withdraw = (close: () => void): ReactNode => (
    <ChangeDialog
      title={`Withdraw ${id}`}
      action="Withdraw"
      danger
      onSubmit={(options) => outbox.send(Withdraw, { ...options, request: id })}
      onClose={close}
    >
      <p>All of its tasks leave the timeline.</p>
    </ChangeDialog>
  );
  return (
    <div className="row wrap">
      <Button icon={RefreshCw} onClick={() => open(reschedule)}>
        Reschedule
      </Button>
      {handPins.length > 0 && (
        <Button icon={PinOff} onClick={() => attempt(outbox.send(Unpin, { request: id }))}>
          Unpin
        </Button>
      )}
      <Button icon={Ban} onClick={() => open(withdraw)}>
        Withdraw
      </Button>
      {dialog}
    </div>
  );
}
