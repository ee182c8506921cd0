import { useReactFlow } from '@xyflow/react';
import { Globe } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { DragArea } from '../editing/drag-area.js';
import type { Edit } from '../editing/outbox.js';
import { type Offer, Palette } from '../editing/palette.js';
import { useComing } from '../editing/use-coming.js';
import { useEdit, useEditable } from '../editing/use-edit.js';
import type { Item, Scenario } from '../models/model.js';
import { SHELVES } from '../models/shelves.js';
import { useWorkbench } from '../models/workbench.js';
import { type Catalog, SHELF_OF } from '../plan/catalog.js';
import { usePlan } from '../plan/plan-context.js';
import { useDialog } from '../ui/dialog.js';
import { attempt, toastError } from '../ui/toasts.js';
import { freeName } from '../ui/words.js';
import { Canvas, FIT } from './canvas.js';
import { ItemDialog } from './item-dialog.js';
import { automaticLayout, freePlace, NODE, placesOf, type Point } from './layout.js';
import { type Network, NetworkContext } from './network-context.js';
import { RelationDialog } from './relation-dialog.js';
import { RelationList } from './relation-list.js';
import { itemRemoval } from './removal.js';

type NewItem = Pick<Item, 'kind' | 'model'>;

function offersFor({ activities, sequences, events }: Catalog, sequence: string): Record<string, Offer<NewItem>[]> {
  const offers = (
    kind: Item['kind'],
    models: { name: string }[],
    icon = SHELVES[SHELF_OF[kind]].icon,
  ): Offer<NewItem>[] => models.map(({ name }) => ({ label: name, icon, payload: { kind, model: name } }));
  const others = sequences.filter(({ name }) => name !== sequence);
  return {
    Activities: offers('ACTIVITY', activities),
    Sequences: offers(
      'SEQUENCE',
      others.filter((each) => !each.public),
    ),
    Services: offers(
      'SEQUENCE',
      others.filter((each) => each.public),
      Globe,
    ),
    Events: offers('EVENT', events),
  };
}

const rounded = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });

export function ScenarioEditor({ sequence, scenario }: { sequence: string; scenario: Scenario }): ReactNode {
  const plan = usePlan();
  const edit = useEdit();
  const editable = useEditable();
  const { select } = useWorkbench();
  const { screenToFlowPosition, fitView } = useReactFlow();
  const [dialog, open] = useDialog();
  const [coming, whileComing] = useComing<{ name: string; place: Point }>(({ name }) =>
    scenario.items.some((item) => item.name === name),
  );
  const places = useMemo(() => placesOf(scenario), [scenario]);

  /** Items that were laid out automatically are fixed where they are, or they would jump when one is moved. */
  const placing = (moved: ReadonlyMap<string, Point>): Edit[] =>
    scenario.items.flatMap(({ id, position }) => {
      const place = moved.get(id) ?? (position ? undefined : places.get(id));
      return place ? { positionItem: { id, position: rounded(place) } } : [];
    });
  const add = (item: NewItem, place: Point): Promise<void> => {
    const name = freeName(
      item.model,
      [...scenario.items, ...coming].map((other) => other.name),
    );
    return whileComing(
      { name, place },
      edit(...placing(new Map()), { addItem: { ...item, name, parent: scenario.id, position: rounded(place) } }),
    );
  };
  const drop = (item: NewItem, _: unknown, point: Point): void => {
    const { x, y } = screenToFlowPosition(point);
    attempt(add(item, { x: x - NODE.width / 2, y: y - NODE.height / 3 }));
  };
  const thenFit = (work: Promise<void>): void => attempt(work.then(() => setTimeout(() => void fitView(FIT), 50)));

  const network: Network = {
    sequence,
    scenario,
    openItem(item) {
      select(item.id);
      open((close) => <ItemDialog scenario={scenario} item={item} edit={edit} onClose={close} />);
    },
    openRelation(subject) {
      if (!Array.isArray(subject)) select(subject.id);
      open((close) => <RelationDialog scenario={scenario} subject={subject} edit={edit} onClose={close} />);
    },
  };

  return (
    <NetworkContext value={network}>
      <DragArea onDrop={drop}>
        <div className="workspace">
          <div className="pane">
            <Canvas
              places={places}
              onMove={(moved) => edit(...placing(moved)).catch(toastError)}
              onRemove={(item) => attempt(edit(...itemRemoval(scenario, item)))}
            />
            <RelationList onTidy={() => thenFit(edit(...placing(automaticLayout(scenario))))} />
          </div>
          {editable && (
            <Palette
              groups={offersFor(plan, sequence)}
              onPick={(item) =>
                thenFit(add(item, freePlace([...places.values(), ...coming.map(({ place }) => place)])))
              }
            />
          )}
        </div>
      </DragArea>
      {dialog}
    </NetworkContext>
  );
}
