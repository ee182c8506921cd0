import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { graphql } from '../api/graphql.js';
import { FailureFields } from '../api/refusal.js';
import { outboxOf } from '../editing/outbox.js';
import { TextField } from '../fields/text-field.js';
import { planIdFor, planPath } from '../plans/plan-id.js';
import { FormDialog } from '../ui/dialog.js';
import { Notice } from '../ui/states.js';
import { toast } from '../ui/toasts.js';
import { counted } from '../ui/words.js';
import { FileField } from './file-field.js';
import { fileInput } from './file-input.js';

const Push = graphql(
  `
    mutation Push($plan: ID!, $commandId: ID, $files: [FileInput!]!) {
      result: push(plan: $plan, commandId: $commandId, files: $files) {
        ... on Pushed {
          changes
          submitted
          notes
        }
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

type Props = { onClose: () => void } & ({ plan: string; taken?: never } | { plan?: never; taken: string[] });

/** Brings a plan in line with documents, or makes a new plan of them under an id that is not `taken`. */
export function PushDialog({ plan, taken = [], onClose }: Props): ReactNode {
  const [, navigate] = useLocation();
  const [chosen, choose] = useState<File[]>([]);
  const [id, setId] = useState<string | null>(null);
  const suggested = planIdFor(chosen.at(0)?.name.replace(/\.\w+$/, '') ?? '', taken);
  const push = async (): Promise<void> => {
    const target = plan ?? id ?? suggested;
    const files = await Promise.all(chosen.map((file) => fileInput(file)));
    const { changes, submitted, notes } = await outboxOf(target).send(Push, { files });
    toast(
      [`${counted(changes, 'change')} made, and ${counted(submitted.length, 'request')} submitted.`, ...notes].join(
        ' ',
      ),
    );
    if (!plan) navigate(planPath(target));
  };
  return (
    <FormDialog
      title={plan ? 'Load a plan document' : 'New plan from files'}
      action="Load"
      onSubmit={push}
      onClose={onClose}
    >
      <FileField label="Plan files" hint="YAML or JSON. Several files make one document." multiple onChange={choose} />
      {plan ? (
        <Notice tone="warn">
          The plan is brought in line with the files, so models that they leave out are deleted.
        </Notice>
      ) : (
        <TextField
          label="Id of the plan"
          placeholder={suggested}
          problem={taken.includes(id ?? '') && 'That id is taken.'}
          value={id}
          onChange={setId}
        />
      )}
    </FormDialog>
  );
}
