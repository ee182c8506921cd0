import type { ReactNode } from 'react';
import { newId } from '../api/client.js';
import { DragArea } from '../editing/drag-area.js';
import { Palette } from '../editing/palette.js';
import { useComing } from '../editing/use-coming.js';
import { useEdit, useEditable } from '../editing/use-edit.js';
import type { Requirement } from '../models/model.js';
import { useWorkbench } from '../models/workbench.js';
import { usePlan } from '../plan/plan-context.js';
import { useDialog } from '../ui/dialog.js';
import { attempt } from '../ui/toasts.js';
import { needsDetails, type NewRequirement, offersFor } from './offers.js';
import { Outline, type OutlineActions } from './outline.js';
import { RequirementDialog } from './requirement-dialog.js';
import { isGroup, type Slot, Tree } from './tree.js';

interface Props {
  root: string;
  requirements: Requirement[];
  inMode?: boolean;
  /** Lays the page out around the outline. */
  children: (outline: ReactNode) => ReactNode;
}

/** Edits what an activity or the draft of a mode requires. */
export function OutlineEditor({ root, requirements, inMode = false, children }: Props): ReactNode {
  const plan = usePlan();
  const edit = useEdit();
  const editable = useEditable();
  const { selected, select } = useWorkbench();
  const [dialog, open] = useDialog();
  const [coming, whileComing] = useComing<string>((id) => requirements.some((each) => each.id === id));
  const tree = new Tree(root, requirements);

  const add = (requirement: NewRequirement, slot: Slot): void => {
    const save = async (values: NewRequirement): Promise<void> => {
      const id = newId();
      if (isGroup(values)) select(id);
      await whileComing(id, edit({ addRequirement: { ...values, ...slot, id } }));
    };
    if (!needsDetails(plan, requirement)) return attempt(save(requirement));
    open((close) => (
      <RequirementDialog
        initial={requirement}
        inMode={inMode}
        action="Add"
        onSave={({ values }) => save(values)}
        onClose={close}
      />
    ));
  };

  const actions: OutlineActions = {
    change: (requirement) =>
      open((close) => (
        <RequirementDialog
          initial={requirement}
          inMode={inMode}
          action="Save"
          onSave={({ changes }) => edit({ updateRequirement: { ...changes, id: requirement.id } })}
          onClose={close}
        />
      )),
    move: (id, slot) => attempt(edit({ moveRequirement: { id, ...slot } })),
    remove: (id) => attempt(edit({ removeRequirement: { id } })),
  };

  const drop = (dragged: NewRequirement | string, slot: Slot): void => {
    if (typeof dragged !== 'string') add(dragged, slot);
    else if (!tree.holds(dragged, slot.parent) && slot.beforeId !== dragged) actions.move(dragged, slot);
  };

  return (
    <DragArea onDrop={drop}>
      <div className="workspace">
        <div className="scroll stack narrow">
          {children(<Outline tree={tree} actions={editable ? actions : undefined} />)}
        </div>
        {editable && (
          <Palette
            groups={offersFor(plan, inMode)}
            onPick={(requirement) =>
              add(requirement, selected && coming.includes(selected) ? { parent: selected } : tree.slotAt(selected))
            }
          />
        )}
      </div>
      {dialog}
    </DragArea>
  );
}
