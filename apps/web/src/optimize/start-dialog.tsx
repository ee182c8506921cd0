import type { ReactNode } from 'react';
import { graphql, type Schema } from '../api/graphql.js';
import { FailureFields } from '../api/refusal.js';
import { SelectField } from '../fields/choice-fields.js';
import { useDraft } from '../fields/draft.js';
import { CountField } from '../fields/number-fields.js';
import { usePlan } from '../plan/plan-context.js';
import { FormDialog } from '../ui/dialog.js';

const Start = graphql(
  `
    mutation Start($plan: ID!, $commandId: ID, $goal: OptimizationGoal!, $resource: String, $seconds: Int) {
      result: startOptimization(
        plan: $plan
        commandId: $commandId
        goal: $goal
        resource: $resource
        seconds: $seconds
      ) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

const GOALS = [
  ['PRIORITY', 'The most priority scheduled'],
  ['USE', 'The most use of a resource'],
  ['FINISH', 'The most priority, then the earliest finish'],
] as const;

export function StartDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { outbox, resources } = usePlan();
  const { bind, values, set } = useDraft<{
    goal: Schema<'OptimizationGoal'>;
    resource: string | null;
    seconds: number | null;
  }>({ goal: 'PRIORITY', resource: null, seconds: 60 });
  const held = resources.filter(({ kind }) => kind === 'NONDEPLETABLE').map(({ name }) => name);
  return (
    <FormDialog
      title="Search for a better timeline"
      action="Start"
      onSubmit={() => outbox.send(Start, values)}
      onClose={onClose}
    >
      <SelectField
        label="Goal"
        options={GOALS}
        value={values.goal}
        onChange={(goal) => goal && set({ goal, resource: null })}
      />
      {values.goal === 'USE' && (
        <SelectField
          label="Resource"
          hint="Its amount times the hours for which it is held, such as crew hours."
          options={held}
          {...bind('resource')}
        />
      )}
      <CountField label="Seconds to search" required {...bind('seconds')} />
    </FormDialog>
  );
}
