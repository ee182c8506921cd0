import { useDroppable } from '@dnd-kit/core';
import { type ReactNode, useId } from 'react';
import type { Requirement } from '../models/model.js';
import { useWorkbench } from '../models/workbench.js';
import { OutlineRow } from './outline-row.js';
import { isGroup, type Slot, type Tree } from './tree.js';
import './outline.css';

export interface OutlineActions {
  change: (requirement: Requirement) => void;
  move: (id: string, slot: Slot) => void;
  remove: (id: string) => void;
}

/** Without actions it can only be read. */
interface Props {
  tree: Tree;
  actions?: OutlineActions;
}

export function Outline({ tree, actions }: Props): ReactNode {
  const empty = tree.membersOf(tree.root).length === 0;
  return (
    <div className="outline">
      {empty && !actions ? (
        <p className="muted">It needs nothing else.</p>
      ) : (
        <Members tree={tree} actions={actions} parent={tree.root} />
      )}
      {actions && !empty && (
        <small>Double-click a line to change it. Drag it, or press Alt and an arrow key, to move it.</small>
      )}
    </div>
  );
}

function Members({ tree, actions, parent }: Props & { parent: string }): ReactNode {
  const members = tree.membersOf(parent);
  return (
    <ul>
      {members.map((member) => (
        <li key={member.id} className={member.kind.toLowerCase()}>
          <OutlineRow requirement={member} tree={tree} actions={actions} />
          {isGroup(member) && <Members tree={tree} actions={actions} parent={member.id} />}
        </li>
      ))}
      {actions && <End parent={parent} isRoot={parent === tree.root} empty={members.length === 0} />}
    </ul>
  );
}

/** Takes drops at the end of a group, and when clicked makes that the place where picked things go. */
function End({ parent, isRoot, empty }: { parent: string; isRoot: boolean; empty: boolean }): ReactNode {
  const { setNodeRef, isOver } = useDroppable({ id: useId(), data: { parent } satisfies Slot });
  const { select } = useWorkbench();
  return (
    <li ref={setNodeRef} className="end" data-over={isOver}>
      {(isRoot || empty) && (
        <button type="button" onClick={() => select(parent)}>
          {isRoot ? 'Pick from the list at the right, or drag things here' : 'Drop its members here'}
        </button>
      )}
    </li>
  );
}
