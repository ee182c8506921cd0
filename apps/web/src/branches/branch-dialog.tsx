import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { graphql } from '../api/graphql.js';
import { FailureFields } from '../api/refusal.js';
import { CheckField } from '../fields/choice-fields.js';
import { requiredText, useDraft } from '../fields/draft.js';
import { CountField } from '../fields/number-fields.js';
import { TextField } from '../fields/text-field.js';
import { InstantField } from '../fields/time-fields.js';
import { usePlan } from '../plan/plan-context.js';
import { planPath } from '../plans/plan-id.js';
import { FormDialog } from '../ui/dialog.js';

const Branch = graphql(
  `
    mutation Branch($plan: ID!, $commandId: ID, $id: ID!, $version: Int, $nextPeriod: NextPeriodInput) {
      result: branchPlan(plan: $plan, commandId: $commandId, id: $id, version: $version, nextPeriod: $nextPeriod) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

export function BranchDialog({ onClose }: { onClose: () => void }): ReactNode {
  const plan = usePlan();
  const [, navigate] = useLocation();
  const { bind, values } = useDraft({ id: `${plan.id}-what-if`, version: plan.replayed ?? null });
  const period = useDraft({ start: plan.end, end: '' });
  const [isNext, setNext] = useState<boolean | null>(null);
  const branch = async (): Promise<void> => {
    await plan.outbox.send(Branch, { ...values, nextPeriod: isNext ? period.values : null });
    navigate(planPath(values.id));
  };
  return (
    <FormDialog title="New branch" action="Branch" onSubmit={branch} onClose={onClose}>
      <div className="columns">
        <TextField label="Id" {...requiredText(bind('id'))} />
        <CountField label="From version" placeholder="the latest" {...bind('version')} />
      </div>
      <CheckField
        label="Begin the next planning period"
        hint="It takes the models, and leaves the requests behind."
        value={isNext}
        onChange={setNext}
      />
      {isNext && (
        <div className="columns">
          <InstantField label="Start" {...requiredText(period.bind('start'))} />
          <InstantField label="End" {...requiredText(period.bind('end'))} />
        </div>
      )}
    </FormDialog>
  );
}
