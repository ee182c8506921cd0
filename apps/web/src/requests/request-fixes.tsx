import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { call } from '../api/client.js';
import { graphql, type Schema } from '../api/graphql.js';
import { Reschedule, Withdraw } from '../changes/operations.js';
import { pick } from '../fields/draft.js';
import { useClock } from '../plan/clock.js';
import { usePlan } from '../plan/plan-context.js';
import { Button } from '../ui/button.js';
import { ErrorNotice, Loading, Notice } from '../ui/states.js';
import { attempt } from '../ui/toasts.js';
import { ExplanationFields } from './explanation.js';
import { Fixes } from './fixes.js';
import type { Request } from './request.js';
import { submitUnderFreeId } from './submit.js';

const ExplainRequest = graphql(
  `
    query ExplainRequest($plan: ID!, $request: ID) {
      explain(plan: $plan, request: $request) {
        ...ExplanationFields
      }
    }
  `,
  [ExplanationFields],
);

/** What would let a refused request fit, as the plan is now. */
export function RequestFixes({
  request,
  onReplaced,
}: {
  request: Request;
  onReplaced: (id: string) => void;
}): ReactNode {
  const { id: plan, outbox } = usePlan();
  const clock = useClock();
  const { id } = request;
  const { data, error } = useQuery({
    queryKey: ['fixes', plan, id, request.decision],
    queryFn: () => call(ExplainRequest, { plan, request: id }),
    gcTime: 0,
  });

  const reschedule = (): Promise<unknown> => outbox.send(Reschedule, { request: id, cascade: false });
  /** A request's window never changes, so a new request takes its place. */
  const replace = async (window: Schema<'BoundsInput'>): Promise<void> => {
    const replacement = await submitUnderFreeId(
      outbox,
      { ...pick(request, ['id', 'kind', 'model', 'priority', 'description']), window },
      request.team,
    );
    await outbox.send(Withdraw, {
      request: id,
      cascade: false,
      reason: `Replaced by ${replacement}, with a wider window`,
    });
    onReplaced(replacement);
  };

  if (!data) return error ? <ErrorNotice error={error} /> : <Loading label="Looking for fixes…" />;
  const { placement } = data.explain;
  if (!placement) return <Fixes explanation={data.explain} onWindow={replace} onRoom={reschedule} />;
  return (
    <Notice tone="good">
      <div className="stack tight">
        <p>As the plan is now, it would fit {clock.span(placement.start, placement.end)}.</p>
        <Button onClick={() => attempt(reschedule())}>Schedule it now</Button>
      </div>
    </Notice>
  );
}
