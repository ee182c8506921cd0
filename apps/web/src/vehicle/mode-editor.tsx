import { Archive, Rocket } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql.js';
import { FailureFields } from '../api/refusal.js';
import { useEditable, useSeenVersion } from '../editing/use-edit.js';
import type { Mode } from '../models/model.js';
import { Faults } from '../models/workbench.js';
import { OutlineEditor } from '../outline/outline-editor.js';
import { Outline } from '../outline/outline.js';
import { Tree } from '../outline/tree.js';
import { useClock } from '../plan/clock.js';
import { usePlan } from '../plan/plan-context.js';
import { Button } from '../ui/button.js';
import { FormDialog, useDialog } from '../ui/dialog.js';
import { Section } from '../ui/page.js';
import { Badge } from '../ui/states.js';
import { PublishDialog } from './publish-dialog.js';

const Retire = graphql(
  `
    mutation Retire($plan: ID!, $commandId: ID, $mode: ID!, $number: Int) {
      result: retireMode(plan: $plan, commandId: $commandId, mode: $mode, number: $number) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

export function ModeEditor({ mode }: { mode: Mode }): ReactNode {
  const editable = useEditable();
  const [dialog, open] = useDialog();
  const seen = useSeenVersion();
  const { draft } = mode;
  const publish = editable && (
    <Button
      icon={Rocket}
      tone="primary"
      disabled={!draft?.unpublished}
      onClick={() => open((close) => <PublishDialog mode={mode} baseVersion={seen} onClose={close} />)}
    >
      Publish
    </Button>
  );
  return (
    <OutlineEditor root={mode.id} requirements={draft?.allRequirements ?? []} inMode>
      {(outline) => (
        <>
          {mode.description && <p className="prose">{mode.description}</p>}
          {draft && (
            <Section
              title="Draft"
              about={
                draft.unpublished ? 'No request uses this until it is published.' : 'The same as the published version.'
              }
              actions={publish}
            >
              <Faults of={mode.id} />
              {outline}
            </Section>
          )}
          {mode.versions.toReversed().map((version) => (
            <Version key={version.number} mode={mode} version={version} />
          ))}
          {dialog}
        </>
      )}
    </OutlineEditor>
  );
}

function Version({ mode, version }: { mode: Mode; version: Mode['versions'][number] }): ReactNode {
  const { number, note, published, retired, allRequirements } = version;
  const { outbox } = usePlan();
  const editable = useEditable();
  const clock = useClock();
  const [dialog, open] = useDialog();
  const retire = (): Promise<unknown> => outbox.send(Retire, { mode: mode.id, number });
  const confirm = (close: () => void): ReactNode => (
    <FormDialog title={`Retire version ${number}?`} action="Retire" danger onSubmit={retire} onClose={close}>
      <p>New requests will use the latest version that is left. What is scheduled keeps this one.</p>
    </FormDialog>
  );
  const actions = (
    <>
      {mode.current?.number === number && <Badge tone="good">In use</Badge>}
      {retired ? (
        <Badge>Retired by {retired.actor}</Badge>
      ) : (
        editable && (
          <Button icon={Archive} tone="quiet" onClick={() => open(confirm)}>
            Retire
          </Button>
        )
      )}
    </>
  );
  return (
    <Section
      title={`Version ${number}`}
      about={`${note} — ${published.actor}, ${clock.at(published.at)}`}
      actions={actions}
    >
      <Outline tree={new Tree(mode.id, allRequirements)} />
      {dialog}
    </Section>
  );
}
