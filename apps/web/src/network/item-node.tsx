import { Handle, type Node, type NodeProps, Position } from '@xyflow/react';
import { Anchor, CircleAlert, Globe, Layers, Pin, Repeat, SquareArrowOutUpRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useEditable } from '../editing/use-edit.js';
import type { Item } from '../models/model.js';
import { SHELVES } from '../models/shelves.js';
import { Company, Faults } from '../models/workbench.js';
import { pathOfNamed, SHELF_OF } from '../plan/catalog.js';
import { usePlan } from '../plan/plan-context.js';
import { Badge } from '../ui/states.js';
import { useNetwork, useTrouble } from './network-context.js';
import { RELATION_KINDS } from './relations/kinds.js';
import { repeatText, timesText } from './repeat-fields.js';

export type ItemNodeType = Node<{ item: Item }, 'item'>;

export function ItemNode({ data: { item } }: NodeProps<ItemNodeType>): ReactNode {
  const plan = usePlan();
  const editable = useEditable();
  const trouble = useTrouble(item);
  const { id, name, kind, model, repeat } = item;
  const Icon = SHELVES[SHELF_OF[kind]].icon;
  const path = pathOfNamed(plan, kind, model);
  return (
    <div
      className={`item ${kind.toLowerCase()}`}
      data-optional={item.optional === true || repeat?.min === 0}
      data-existing={!!item.existing || kind === 'EVENT'}
      data-faulty={trouble.length > 0}
      title={trouble.join('\n') || (item.description ?? undefined)}
    >
      <div className="row">
        {trouble.length > 0 ? (
          <CircleAlert className="problem" role="img" aria-label="Something is wrong" />
        ) : (
          <Icon aria-hidden />
        )}
        <strong className="two-lines grow">{name}</strong>
        {path && (
          <Link href={path} className="nodrag" title={`Open ${model}`} aria-label={`Open ${model}`}>
            <SquareArrowOutUpRight aria-hidden />
          </Link>
        )}
      </div>
      {model !== name && <small className="clip">{model}</small>}
      <Marks item={item} />
      <Faults of={id} />
      <span className="company">
        <Company at={id} />
      </span>
      <Handle type="target" position={Position.Left} isConnectableStart={false} />
      <Handle
        type="source"
        position={Position.Right}
        isConnectable={editable}
        title="Drag to another item to relate them"
      />
    </div>
  );
}

function Marks({ item }: { item: Item }): ReactNode {
  const { scenario, openRelation } = useNetwork();
  const { sequences } = usePlan();
  const embedded = item.kind === 'SEQUENCE' ? sequences.find(({ name }) => name === item.model) : undefined;
  const own = scenario.relations.filter(({ items }) => items.length === 1 && items[0] === item.name);
  return (
    <div className="marks">
      {scenario.hook === item.name && (
        <Badge tone="info">
          <Anchor aria-hidden /> hook
        </Badge>
      )}
      {item.repeat && (
        <Badge title={repeatText(item.repeat)}>
          <Repeat aria-hidden /> {timesText(item.repeat)} {item.repeat.cyclic && `every ${item.repeat.cyclic.every}`}
        </Badge>
      )}
      {item.optional && <Badge>optional</Badge>}
      {item.existing && (
        <Badge>
          <Pin aria-hidden /> {item.existing === 'EACH' ? 'pre-existing, each' : 'pre-existing'}
        </Badge>
      )}
      {embedded?.public && (
        <Badge>
          <Globe aria-hidden /> service
        </Badge>
      )}
      {embedded && embedded.scenarios.length > 1 && (
        <Badge>
          <Layers aria-hidden /> {embedded.scenarios.length} scenarios
        </Badge>
      )}
      {embedded?.scenarios.some(({ hook }) => hook) && (
        <Badge title="Relationships apply to its hook">
          <Anchor aria-hidden /> hooked
        </Badge>
      )}
      {own.map((relation) => (
        <button key={relation.id} type="button" className="badge info nodrag" onClick={() => openRelation(relation)}>
          {RELATION_KINDS[relation.kind].label(relation)}
        </button>
      ))}
    </div>
  );
}
