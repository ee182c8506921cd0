import { type ReactNode, useState } from 'react';
import { graphql } from '../api/graphql.js';
import { ConflictFields, FailureFields } from '../api/refusal.js';
import { BothValues } from '../editing/conflict-dialog.js';
import { CheckField } from '../fields/choice-fields.js';
import { DifferenceFields, DifferenceView } from '../history/difference.js';
import { usePlan, useVersionedQuery } from '../plan/plan-context.js';
import { FormDialog } from '../ui/dialog.js';
import { Loaded, Notice } from '../ui/states.js';
import { toast } from '../ui/toasts.js';
import { counted } from '../ui/words.js';

const MergePreview = graphql(
  `
    query MergePreview($plan: ID!, $branch: ID!) {
      mergePreview(plan: $plan, branch: $branch) {
        branchVersion
        conflicts {
          ...ConflictFields
        }
        difference {
          ...DifferenceFields
        }
      }
    }
  `,
  [ConflictFields, DifferenceFields],
);

const Merge = graphql(
  `
    mutation Merge($plan: ID!, $commandId: ID, $branch: ID!, $branchVersion: Int, $force: Boolean!) {
      result: mergeBranch(
        plan: $plan
        commandId: $commandId
        branch: $branch
        branchVersion: $branchVersion
        force: $force
      ) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

export function MergeDialog({ branch, onClose }: { branch: string; onClose: () => void }): ReactNode {
  const { id: plan, outbox } = usePlan();
  const query = useVersionedQuery(MergePreview, { plan, branch });
  const [force, setForce] = useState<boolean | null>(null);
  const merge = async (): Promise<void> => {
    await outbox.send(Merge, { branch, branchVersion: query.data?.mergePreview.branchVersion, force: !!force });
    toast(`${branch} is merged.`);
  };
  return (
    <FormDialog
      title={`Merge ${branch} into this plan`}
      action="Merge"
      wide
      readOnly={!query.data}
      onSubmit={merge}
      onClose={onClose}
    >
      <Loaded query={query}>
        {({ mergePreview: { conflicts, difference } }) => (
          <>
            {conflicts.length > 0 && (
              <>
                <Notice tone="warn">
                  {counted(conflicts.length, 'conflict')}. “Theirs” is this plan's value, and “yours” the branch's.
                </Notice>
                {conflicts.slice(0, 50).map((conflict, index) => (
                  <BothValues key={index} conflict={conflict} />
                ))}
                <CheckField label="Take the branch's side in every conflict" value={force} onChange={setForce} />
              </>
            )}
            <DifferenceView difference={difference} />
          </>
        )}
      </Loaded>
    </FormDialog>
  );
}
