import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { call, newId } from '../api/client.js';
import { graphql, type Schema } from '../api/graphql.js';
import { accepted, FailureFields } from '../api/refusal.js';
import { useDraft } from '../fields/draft.js';
import { TextField } from '../fields/text-field.js';
import { FormDialog } from '../ui/dialog.js';
import { HeaderFields } from './header-fields.js';
import { planIdFor, planPath } from './plan-id.js';

const CreatePlan = graphql(
  `
    mutation CreatePlan($plan: ID!, $commandId: ID, $input: PlanInput!) {
      createPlan(plan: $plan, commandId: $commandId, input: $input) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

const dateIn = (days: number): string => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

export function NewPlanDialog({ taken, onClose }: { taken: string[]; onClose: () => void }): ReactNode {
  const [, navigate] = useLocation();
  const [dates] = useState(() => ({ start: dateIn(1), end: dateIn(8) }));
  const draft = useDraft<Schema<'PlanInput'>>(dates);
  const [id, setId] = useState<string | null>(null);
  const suggested = planIdFor(draft.values.name ?? '', taken);
  const create = async (): Promise<void> => {
    const plan = id ?? suggested;
    accepted((await call(CreatePlan, { plan, commandId: newId(), input: draft.values })).createPlan);
    navigate(planPath(plan));
  };
  return (
    <FormDialog title="New plan" action="Create" onSubmit={create} onClose={onClose}>
      <HeaderFields draft={draft} />
      <TextField
        label="Id"
        hint="For addresses and the command line. It cannot be changed."
        placeholder={suggested}
        value={id}
        onChange={setId}
      />
    </FormDialog>
  );
}
