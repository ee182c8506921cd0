import { type Edge, EdgeLabelRenderer, type EdgeProps } from '@xyflow/react';
import type { ReactNode } from 'react';
import { Company, useWorkbench } from '../models/workbench.js';
import type { linkShape } from './link-shape.js';
import type { Link } from './links.js';
import { useNetwork, useTrouble } from './network-context.js';
import { relationSentence } from './relations/kinds.js';

type Data = { link: Link; shape: ReturnType<typeof linkShape> };

export type RelationEdgeType = Edge<Data, 'relation'>;

export function RelationEdge({ data }: EdgeProps<RelationEdgeType>): ReactNode {
  const { link, shape } = data as Data;
  const { relation } = link;
  const { openRelation } = useNetwork();
  const { selected } = useWorkbench();
  const trouble = useTrouble(relation);
  const state = { 'data-faulty': trouble.length > 0, 'data-selected': selected === relation.id };
  return (
    <>
      <g className="relation-line" {...state}>
        <path d={shape.path} fill="none" strokeDasharray={link.dashed ? '5 4' : undefined} />
        {link.directed && (
          <path d="M0,0 L-9,-4 L-9,4 Z" transform={`translate(${shape.tip.x} ${shape.tip.y}) rotate(${shape.angle})`} />
        )}
      </g>
      <EdgeLabelRenderer>
        <button
          type="button"
          className="relation-label nodrag nopan"
          {...state}
          // The list of relationships has the same, in a better order for a keyboard.
          tabIndex={-1}
          title={[relationSentence(relation), ...trouble].join('\n')}
          style={{ transform: `translate(-50%, -50%) translate(${shape.label.x}px, ${shape.label.y}px)` }}
          onClick={() => openRelation(relation)}
        >
          {link.label}
          <Company at={relation.id} />
        </button>
      </EdgeLabelRenderer>
    </>
  );
}
