import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { call } from '../api/client.js';
import { graphql } from '../api/graphql.js';
import { usePlan } from '../plan/plan-context.js';
import { Reasons } from '../requests/reasons.js';
import { ReasonFields } from '../requests/request.js';
import { ErrorNotice, Loading } from '../ui/states.js';

const ExplainTask = graphql(
  `
    query ExplainTask($plan: ID!, $task: ID) {
      explain(plan: $plan, task: $task) {
        delays {
          reasons {
            ...ReasonFields
          }
        }
        passedOver {
          label
          reasons {
            ...ReasonFields
          }
        }
      }
    }
  `,
  [ReasonFields],
);

/** It takes several decisions to work out, so it is asked again only when the task has moved. */
export function WhyHere({ task, start }: { task: string; start: string }): ReactNode {
  const { id: plan } = usePlan();
  const { data, error } = useQuery({
    queryKey: ['why', plan, task, start],
    queryFn: () => call(ExplainTask, { plan, task }),
  });
  if (!data) return error ? <ErrorNotice error={error} /> : <Loading label="Working out why it is here…" />;
  const { delays, passedOver } = data.explain;
  const reasons = delays.flatMap((delay) => delay.reasons);
  return (
    <>
      {reasons.length > 0 && <Reasons tone="info" title="Why it starts no earlier" reasons={reasons} />}
      {passedOver.map((passed, index) => (
        <Reasons key={index} tone="info" title={`Why not ${passed.label}`} reasons={passed.reasons} />
      ))}
      {reasons.length + passedOver.length === 0 && <p className="muted">Nothing was found that holds it back.</p>}
    </>
  );
}
