import { Pencil, Plus, SlidersHorizontal, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { newId } from '../api/client.js';
import { NameDialog } from '../editing/name-dialog.js';
import { useEdit, useEditable } from '../editing/use-edit.js';
import type { Mode, Model } from '../models/model.js';
import { OpenModel } from '../models/open-model.js';
import { Button } from '../ui/button.js';
import { useDialog } from '../ui/dialog.js';
import { Menu } from '../ui/menu.js';
import { Badge, Empty } from '../ui/states.js';
import { attempt } from '../ui/toasts.js';
import { counted } from '../ui/words.js';
import { ModeEditor } from './mode-editor.js';

export function EquipmentEditor({ id }: { id: string }): ReactNode {
  return (
    <OpenModel id={id} type="Equipment">
      {(equipment) => <Modes equipment={equipment} />}
    </OpenModel>
  );
}

function Modes({ equipment: { id: parent, modes, count } }: { equipment: Model<'Equipment'> }): ReactNode {
  const edit = useEdit();
  const editable = useEditable();
  const [dialog, open] = useDialog();
  const [chosen, choose] = useState<string>();
  const mode = modes.find(({ id }) => id === chosen) ?? modes.at(0);

  const add = (): void => {
    const id = newId();
    open((close) => (
      <NameDialog
        title="New mode"
        onSave={({ values }) => edit({ addMode: { ...values, id, parent } }).then(() => choose(id))}
        onClose={close}
      />
    ));
  };
  const rename = (renamed: Mode): void =>
    open((close) => (
      <NameDialog
        title="Mode"
        initial={renamed}
        onSave={({ changes }) => edit({ updateMode: { ...changes, id: renamed.id } })}
        onClose={close}
      />
    ));

  return (
    <>
      <div className="tab-bar">
        <div className="tabs" role="group" aria-label="Modes">
          {modes.map(({ id, name, current, draft }) => (
            <button key={id} type="button" aria-pressed={id === mode?.id} onClick={() => choose(id)}>
              {name} {current && <Badge>v{current.number}</Badge>}{' '}
              {draft?.unpublished && <Badge tone="warn">Draft</Badge>}
            </button>
          ))}
        </div>
        <Badge>{counted(count ?? 1, 'unit')}</Badge>
        {editable && (
          <Button icon={Plus} tone="quiet" onClick={add}>
            Add mode
          </Button>
        )}
        {editable && mode && (
          <Menu
            label="More about this mode"
            items={[
              { label: 'Rename or describe', icon: Pencil, run: () => rename(mode) },
              { label: 'Remove', icon: Trash2, run: () => attempt(edit({ removeMode: { id: mode.id } })) },
            ]}
          />
        )}
      </div>
      {mode ? (
        <ModeEditor key={mode.id} mode={mode} />
      ) : (
        <Empty icon={SlidersHorizontal} title="No modes yet">
          <p>
            A mode is one way to use the equipment, such as “record”. Activities can ask for it once it is published.
          </p>
        </Empty>
      )}
      {dialog}
    </>
  );
}
