import { Wrench } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Schema } from '../api/graphql.js';
import { ChangeDialog } from '../changes/change-dialog.js';
import { Withdraw } from '../changes/operations.js';
import type { Edit } from '../editing/outbox.js';
import { useClock } from '../plan/clock.js';
import { usePlan } from '../plan/plan-context.js';
import { Button } from '../ui/button.js';
import { useDialog } from '../ui/dialog.js';
import { attempt } from '../ui/toasts.js';
import type { Explanation, Fix } from './explanation.js';

interface Props {
  explanation: Explanation;
  /** Asks for the same again within a wider window. */
  onWindow: (window: Schema<'BoundsInput'>) => Promise<unknown> | void;
  /** Asks again, once the models or the timeline have made room. */
  onRoom: () => Promise<unknown> | void;
}

export function Fixes({ explanation: { fixes, version }, onWindow, onRoom }: Props): ReactNode {
  const { outbox, may } = usePlan();
  const clock = useClock();
  const [dialog, open] = useDialog();
  const [busy, setBusy] = useState(false);

  const run = (work: () => Promise<unknown> | void) => (): void => {
    setBusy(true);
    attempt(Promise.resolve(work()).finally(() => setBusy(false)));
  };
  const confirmWithdrawal = (requests: string[], dependents: string[]) => (): void => {
    const withdraw = async ({ reason, cascade }: { reason: string | null; cascade: boolean }): Promise<unknown> => {
      // The later may rely on the earlier, and would already have gone with them.
      for (const request of requests.toReversed())
        await outbox.send(Withdraw, { request, reason, cascade: cascade || dependents.length > 0 });
      return onRoom();
    };
    open((close) => (
      <ChangeDialog title="Withdraw to make room" action="Withdraw" danger onSubmit={withdraw} onClose={close}>
        <p>These leave the timeline: {[...requests, ...dependents].join(', ')}.</p>
      </ChangeDialog>
    ));
  };
  /** Nothing, if the fix is not this user's to make. */
  const actionOf = (fix: Fix): (() => void) | undefined => {
    if (fix.__typename === 'WithdrawalFix')
      return fix.requests.length > 0 ? confirmWithdrawal(fix.requests, fix.dependents) : undefined;
    if (fix.__typename === 'WindowFix' && fix.sequenceWindow === null) {
      return run(() => onWindow({ start: { time: fix.window.start }, end: { time: fix.window.end } }));
    }
    const allowed = fix.edits.length > 0 && may(fix.__typename === 'CapacityFix' ? 'EDIT_VEHICLE' : 'EDIT_TASKS');
    return allowed ? run(() => outbox.edit(version, fix.edits as Edit[]).then(onRoom)) : undefined;
  };

  if (fixes.length === 0) return <p className="muted">No single change was found that lets it fit.</p>;
  return (
    <section className="stack tight" aria-label="Fixes">
      <h3>Any one of these lets it fit</h3>
      {fixes.map((fix) => {
        const apply = actionOf(fix);
        return (
          <article key={fix.message} className="card fix">
            <p>{fix.message}</p>
            <div className="row">
              <small className="grow">
                It then fits <span className="whole">{clock.span(fix.placement.start, fix.placement.end)}.</span>
              </small>
              {apply ? (
                <Button icon={Wrench} disabled={busy} onClick={apply}>
                  Apply
                </Button>
              ) : (
                <small>Ask a planner.</small>
              )}
            </div>
          </article>
        );
      })}
      {dialog}
    </section>
  );
}
