import { useDraggable, useDroppable } from '@dnd-kit/core';
import { ArrowDown, ArrowUp, IndentDecrease, IndentIncrease, Pencil, Trash2 } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useId, useRef } from 'react';
import type { Requirement } from '../models/model.js';
import { Company, Faults, useFaults, useWorkbench } from '../models/workbench.js';
import { usePlan } from '../plan/plan-context.js';
import { IconButton } from '../ui/button.js';
import { Menu } from '../ui/menu.js';
import type { OutlineActions } from './outline.js';
import type { Slot, Tree } from './tree.js';
import { ICONS, requirementText } from './words.js';

const MOVES = [
  { key: 'ArrowUp', direction: 'up', label: 'Move up', icon: ArrowUp },
  { key: 'ArrowDown', direction: 'down', label: 'Move down', icon: ArrowDown },
  { key: 'ArrowRight', direction: 'in', label: 'Move into the group above', icon: IndentIncrease },
  { key: 'ArrowLeft', direction: 'out', label: 'Move out of its group', icon: IndentDecrease },
] as const;

interface Props {
  requirement: Requirement;
  tree: Tree;
  actions?: OutlineActions;
}

export function OutlineRow({ requirement, tree, actions }: Props): ReactNode {
  const { id, kind, resource, equipment, description } = requirement;
  const { selected, select, reasons } = useWorkbench();
  const label = requirementText(requirement, usePlan().resources.find(({ name }) => name === resource)?.unit);
  const slot: Slot = { parent: tree.parentOf(id), beforeId: id };
  const { setNodeRef: setDragRef, listeners } = useDraggable({
    id: useId(),
    data: { label, payload: id },
    disabled: !actions,
  });
  const { setNodeRef: setDropRef, isOver } = useDroppable({ id: useId(), data: slot, disabled: !actions });
  const faulty = useFaults(id).length > 0 || reasons.some(({ about }) => about.includes(resource ?? equipment ?? ''));
  const Icon = ICONS[kind];

  // A row that moves is rendered anew, which would leave the keyboard nowhere.
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (selected === id && document.activeElement === document.body) button.current?.focus();
  });

  const moves = MOVES.flatMap((move) => {
    const to = tree.step(id, move.direction);
    return to && actions ? { ...move, run: () => actions.move(id, to) } : [];
  });
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.altKey && event.key.startsWith('Arrow')) moves.find(({ key }) => key === event.key)?.run();
    else if (event.key === 'Enter') actions?.change(requirement);
    else if (event.key === 'Delete' || event.key === 'Backspace') actions?.remove(id);
    else return;
    event.preventDefault();
    select(id);
  };

  return (
    <div ref={setDropRef} className="line" data-over={isOver} data-faulty={faulty}>
      <div ref={setDragRef} {...listeners} className="grow">
        <button
          ref={button}
          type="button"
          aria-pressed={selected === id}
          onClick={() => select(id)}
          onDoubleClick={() => actions?.change(requirement)}
          onKeyDown={onKeyDown}
        >
          <Icon aria-hidden />
          <span>
            {label} {description && <small>{description}</small>}
            <Faults of={id} />
          </span>
        </button>
      </div>
      <Company at={id} />
      {actions && <IconButton icon={Pencil} label={`Change: ${label}`} onClick={() => actions.change(requirement)} />}
      {actions && (
        <Menu
          label={`More: ${label}`}
          items={[...moves, { label: 'Remove', icon: Trash2, run: () => actions.remove(id) }]}
        />
      )}
    </div>
  );
}
