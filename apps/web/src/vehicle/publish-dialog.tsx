import { type ReactNode, useState } from 'react';
import { graphql, type ResultOf } from '../api/graphql.js';
import { FailureFields, FaultFields, faultText } from '../api/refusal.js';
import { NotesField } from '../fields/text-field.js';
import type { Mode } from '../models/model.js';
import { usePlan, useVersionedQuery } from '../plan/plan-context.js';
import { FormDialog } from '../ui/dialog.js';
import { Loaded, Notice } from '../ui/states.js';
import { toast } from '../ui/toasts.js';
import { counted } from '../ui/words.js';

const Impact = graphql(
  `
    query Impact($plan: ID!, $mode: ID!) {
      modeImpact(plan: $plan, mode: $mode) {
        faults {
          ...FaultFields
        }
        usedBy {
          name
        }
        misfits {
          request
          reasons
        }
      }
    }
  `,
  [FaultFields],
);

const Publish = graphql(
  `
    mutation Publish($plan: ID!, $commandId: ID, $baseVersion: Int!, $mode: ID!, $note: String!) {
      result: publishMode(plan: $plan, commandId: $commandId, baseVersion: $baseVersion, mode: $mode, note: $note) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

/** `baseVersion` is that of the draft that the expert saw, so that nobody else's later change is published unseen. */
export function PublishDialog({
  mode,
  baseVersion,
  onClose,
}: {
  mode: Mode;
  baseVersion: number;
  onClose: () => void;
}): ReactNode {
  const { id: plan, outbox } = usePlan();
  const impact = useVersionedQuery(Impact, { plan, mode: mode.id });
  const [note, setNote] = useState<string | null>(null);
  const number = mode.versions.length + 1;
  const publish = async (): Promise<void> => {
    await outbox.send(Publish, { baseVersion, mode: mode.id, note: note ?? '' });
    toast(`Version ${number} of ${mode.name} is published.`);
  };
  return (
    <FormDialog
      title={`Publish “${mode.name}” as version ${number}`}
      action="Publish"
      onSubmit={publish}
      onClose={onClose}
    >
      <Loaded query={impact}>{({ modeImpact }) => <Consequences impact={modeImpact} />}</Loaded>
      <NotesField label="What changed" required value={note} onChange={setNote} />
    </FormDialog>
  );
}

function Consequences({
  impact: { faults, usedBy, misfits },
}: {
  impact: ResultOf<typeof Impact>['modeImpact'];
}): ReactNode {
  if (faults.length > 0)
    return (
      <Notice tone="bad">
        {faults.map((fault, index) => (
          <p key={index}>{faultText(fault)}</p>
        ))}
      </Notice>
    );
  const users = usedBy.map(({ name }) => name ?? "another team's model");
  return (
    <>
      <p>
        {users.length > 0
          ? `Used by ${counted(users.length, 'model')}: ${users.join(', ')}.`
          : 'No model uses this mode yet.'}
      </p>
      {misfits.length === 0 ? (
        <Notice tone="good">Everything that is scheduled would still fit.</Notice>
      ) : (
        <Notice tone="warn">
          <p>
            {counted(misfits.length, 'scheduled request')} would no longer fit. Each keeps its old version until it is
            rescheduled.
          </p>
          {misfits.slice(0, 20).map(({ request, reasons }, index) => (
            <p key={index}>
              <strong>{request}</strong>: {reasons[0]}
            </p>
          ))}
        </Notice>
      )}
    </>
  );
}
