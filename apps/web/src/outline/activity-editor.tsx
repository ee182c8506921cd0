import { Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { useEdit, useEditable } from '../editing/use-edit.js';
import { ModelDialog } from '../models/model-dialogs.js';
import type { Model } from '../models/model.js';
import { OpenModel } from '../models/open-model.js';
import { rangeText } from '../models/words.js';
import { Button } from '../ui/button.js';
import { useDialog } from '../ui/dialog.js';
import { Section } from '../ui/page.js';
import { OutlineEditor } from './outline-editor.js';

export function ActivityEditor({ id }: { id: string }): ReactNode {
  return (
    <OpenModel id={id} type="Activity">
      {(activity) => (
        <OutlineEditor root={id} requirements={activity.allRequirements}>
          {(outline) => (
            <>
              <Length activity={activity} />
              <Section
                title="What it needs"
                about="Everything here must hold. Of a “one of” group, the first member that fits is taken."
              >
                {outline}
              </Section>
            </>
          )}
        </OutlineEditor>
      )}
    </OpenModel>
  );
}

function lengthText({ length, allRequirements }: Model<'Activity'>): string {
  if (length) return `Takes ${rangeText(length)}.`;
  return allRequirements.some(({ kind }) => kind === 'DURATION')
    ? 'As the durations below say.'
    : 'No duration is set, so it takes one second, unless a mode that it uses or a relationship asks for more.';
}

function Length({ activity }: { activity: Model<'Activity'> }): ReactNode {
  const edit = useEdit();
  const [dialog, open] = useDialog();
  const change = useEditable() && (
    <Button
      icon={Pencil}
      onClick={() => open((close) => <ModelDialog shelf="activities" model={activity} edit={edit} onClose={close} />)}
    >
      Change
    </Button>
  );
  return (
    <Section title="How long" about={lengthText(activity)} actions={change}>
      {dialog}
    </Section>
  );
}
