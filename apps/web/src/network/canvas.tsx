import { useDroppable } from '@dnd-kit/core';
import { Background, Controls, type OnConnectEnd, ReactFlow, useReactFlow } from '@xyflow/react';
import '@xyflow/react/dist/style.css';
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useState } from 'react';
import { useEditable } from '../editing/use-edit.js';
import type { Item } from '../models/model.js';
import { useWorkbench } from '../models/workbench.js';
import { isDark } from '../ui/theme.js';
import { useValue } from '../ui/value.js';
import { ItemNode, type ItemNodeType } from './item-node.js';
import { NODE, type Point } from './layout.js';
import { type Box, linkShape } from './link-shape.js';
import { linksOf } from './links.js';
import { useNetwork } from './network-context.js';
import { RelationEdge, type RelationEdgeType } from './relation-edge.js';

const NODE_TYPES = { item: ItemNode };
const EDGE_TYPES = { relation: RelationEdge };
export const FIT = { maxZoom: 1, padding: '28px' } as const;

/** Past this many items, links go straight rather than look for a way round them. */
const MOST_AVOIDED = 60;

interface Props {
  places: ReadonlyMap<string, Point>;
  onMove: (moved: ReadonlyMap<string, Point>) => Promise<unknown>;
  onRemove: (item: Item) => void;
}

export function Canvas({ places, onMove, onRemove }: Props): ReactNode {
  const { scenario, openItem, openRelation } = useNetwork();
  const { selected, select } = useWorkbench();
  const editable = useEditable();
  const { setNodeRef } = useDroppable({ id: 'canvas' });
  const { fitView } = useReactFlow();
  const [sizes, setSizes] = useState(new Map<string, ItemNodeType['measured']>());
  // Where items are while they are dragged, and until the server has their places.
  const [moving, setMoving] = useState(new Map<string, Point>());
  const itemOf = (id: string | null | undefined): Item | undefined => scenario.items.find((item) => item.id === id);

  const nodes = scenario.items.map((item): ItemNodeType => ({
    id: item.id,
    type: 'item',
    data: { item },
    position: moving.get(item.id) ?? (places.get(item.id) as Point),
    measured: sizes.get(item.id),
    selected: item.id === selected,
    ariaLabel: `Item ${item.name}`,
  }));
  const boxes = new Map<string, Box>(
    nodes.map(({ id, position, measured }) => [
      id,
      { ...position, width: NODE.width, height: measured?.height ?? NODE.height },
    ]),
  );
  const edges = useMemo(() => linksOf(scenario), [scenario]).map((link): RelationEdgeType => {
    const [source, target] = [link.source, link.target].map((id) => boxes.get(id) as Box);
    const others =
      boxes.size > MOST_AVOIDED ? [] : [...boxes.values()].filter((box) => box !== source && box !== target);
    return {
      id: link.id,
      source: link.source,
      target: link.target,
      type: 'relation',
      data: { link, shape: linkShape(source, target, link.bend, others) },
      ariaLabel: link.label,
    };
  });

  const save = (): void => {
    const stillMoving = (current: typeof moving): typeof moving =>
      new Map([...current].filter(([id, place]) => moving.get(id) !== place));
    if (moving.size > 0) void onMove(moving).then(() => setMoving(stillMoving));
  };
  const connect: OnConnectEnd = (event, { fromNode }) => {
    const { clientX, clientY } = 'changedTouches' in event ? event.changedTouches[0] : event;
    const [from, to] = [itemOf(fromNode?.id), itemOf(nodeIdAt(document.elementFromPoint(clientX, clientY)))];
    if (from && to && from !== to) openRelation([from.name, to.name]);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const item =
      event.target instanceof Element && !event.target.closest('a, button') && itemOf(nodeIdAt(event.target));
    if (!item) return;
    if (event.key === 'Enter') openItem(item);
    else if (editable && event.key === 'r' && !event.ctrlKey && !event.metaKey) openRelation([item.name]);
    else if (editable && (event.key === 'Delete' || event.key === 'Backspace')) onRemove(item);
    else return;
    event.preventDefault();
  };

  // The canvas narrows when a side panel opens, which must not hide what the panel speaks of.
  const [frame, setFrame] = useState<HTMLElement | null>(null);
  useEffect(() => {
    setNodeRef(frame);
    const observer = new ResizeObserver(() => void fitView(FIT));
    if (frame) observer.observe(frame);
    return () => observer.disconnect();
  }, [frame, fitView, setNodeRef]);

  return (
    <div
      ref={setFrame}
      className="canvas"
      onKeyDown={onKeyDown}
      onKeyUp={({ key }) => key.startsWith('Arrow') && save()}
    >
      <ReactFlow
        aria-label="Network"
        nodes={nodes}
        edges={edges}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        onNodesChange={(changes) => {
          for (const change of changes) {
            if (change.type === 'dimensions') setSizes((current) => new Map(current).set(change.id, change.dimensions));
            if (change.type === 'position')
              setMoving((current) => (change.position ? new Map(current).set(change.id, change.position) : current));
            if (change.type === 'select' && change.selected) select(change.id);
          }
        }}
        onNodeDragStop={save}
        onNodeDoubleClick={(_, { data }) => openItem(data.item)}
        onPaneClick={() => select(undefined)}
        onConnectEnd={connect}
        nodesDraggable={editable}
        nodesConnectable={editable}
        // The lines of a raised item would cross their own labels.
        elevateNodesOnSelect={false}
        edgesFocusable={false}
        connectOnClick={false}
        zoomOnDoubleClick={false}
        deleteKeyCode={null}
        multiSelectionKeyCode={null}
        selectionKeyCode={null}
        minZoom={0.1}
        fitView
        fitViewOptions={FIT}
        forceColorMode={useValue(isDark) ? 'dark' : 'light'}
      >
        <Background gap={20} />
        <Controls showInteractive={false} fitViewOptions={FIT} />
      </ReactFlow>
      {nodes.length === 0 && editable && (
        <p className="canvas-hint">
          Drag activities, sequences and events here from the list at the right, or click them.
        </p>
      )}
    </div>
  );
}

const nodeIdAt = (element: Element | null): string | null | undefined =>
  element?.closest('.react-flow__node')?.getAttribute('data-id');
