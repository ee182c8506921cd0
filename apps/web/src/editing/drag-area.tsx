import {
  DndContext,
  type DragEndEvent,
  DragOverlay,
  PointerSensor,
  pointerWithin,
  useDndContext,
  useSensor,
} from '@dnd-kit/core';
import type { ReactNode } from 'react';

export interface Dragged<Payload> {
  label: string;
  payload: Payload;
}

interface Props<Payload, Target> {
  /** `target` is the data of the droppable, and `point` is on the screen. */
  onDrop: (payload: Payload, target: Target, point: { x: number; y: number }) => void;
  children: ReactNode;
}

/** A press becomes a drag only once it moves, so that what can be dragged can also be clicked. */
const SENSOR = { activationConstraint: { distance: 5 } };

export function DragArea<Payload, Target>({ onDrop, children }: Props<Payload, Target>): ReactNode {
  const sensor = useSensor(PointerSensor, SENSOR);
  const end = ({ active, over, activatorEvent, delta }: DragEndEvent): void => {
    if (!over) return;
    const { clientX, clientY } = activatorEvent as PointerEvent;
    const { payload } = active.data.current as Dragged<Payload>;
    onDrop(payload, over.data.current as Target, { x: clientX + delta.x, y: clientY + delta.y });
  };
  return (
    <DndContext sensors={[sensor]} collisionDetection={pointerWithin} onDragEnd={end}>
      {children}
      <DragOverlay dropAnimation={null}>
        <Ghost />
      </DragOverlay>
    </DndContext>
  );
}

function Ghost(): ReactNode {
  const dragged = useDndContext().active?.data.current as Dragged<unknown> | undefined;
  return <span className="ghost">{dragged?.label}</span>;
}
