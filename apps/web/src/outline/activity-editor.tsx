import type { ReactNode } from 'react';
import { OpenModel } from '../models/open-model.js';
import { rangeText } from '../models/words.js';
import { Section } from '../ui/page.js';
import { Badge } from '../ui/states.js';
import { OutlineEditor } from './outline-editor.js';

export function ActivityEditor({ id }: { id: string }): ReactNode {
  return (
    <OpenModel id={id} type="Activity">
      {({ allRequirements, length }) => (
        <OutlineEditor root={id} requirements={allRequirements}>
          {(outline) => (
            <Section
              title="What it needs"
              about="Everything here must hold. Of a “one of” group, the first member that fits is taken."
              actions={length && <Badge tone="info">Takes {rangeText(length)}</Badge>}
            >
              {outline}
            </Section>
          )}
        </OutlineEditor>
      )}
    </OpenModel>
  );
}
