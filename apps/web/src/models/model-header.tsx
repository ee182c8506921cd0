import { CalendarPlus, Copy, History, MessageSquare, Pencil, Trash2 } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { useEdit, useEditable } from '../editing/use-edit.js';
import { findModel, type Shelf } from '../plan/catalog.js';
import { usePlan } from '../plan/plan-context.js';
import { People } from '../together/people.js';
import { Button } from '../ui/button.js';
import { FormDialog, useDialog } from '../ui/dialog.js';
import { Menu } from '../ui/menu.js';
import { PageHeader } from '../ui/page.js';
import { Badge } from '../ui/states.js';
import { counted } from '../ui/words.js';
import { CopyDialog, ModelDialog } from './model-dialogs.js';
import type { AnyModel } from './model.js';
import { SHELVES } from './shelves.js';
import { useWorkbench } from './workbench.js';

const SHELF: Record<AnyModel['__typename'], Shelf> = {
  Activity: 'activities',
  Sequence: 'sequences',
  Equipment: 'equipment',
  Resource: 'resources',
  Event: 'events',
};

interface Props {
  model: AnyModel;
  commenting: boolean;
  onComments: (open: boolean) => void;
  onRequest: () => void;
}

export function ModelHeader({ model, commenting, onComments, onRequest }: Props): ReactNode {
  const { may } = usePlan();
  const [, navigate] = useLocation();
  const [dialog, open] = useDialog();
  const edit = useEdit();
  const editable = useEditable();
  const discussed = useWorkbench().threads.filter(({ resolved }) => !resolved).length;
  const shelf = SHELF[model.__typename];

  const remove = async (): Promise<void> => {
    await edit({ deleteModel: { id: model.id } });
    navigate(`/${shelf}`);
  };
  const confirmRemoval = (close: () => void): ReactNode => (
    <FormDialog title={`Delete ${model.name}?`} action="Delete" danger onSubmit={remove} onClose={close}>
      <p>Its history is kept, and you can undo this.</p>
    </FormDialog>
  );

  const actions = (
    <>
      <Button
        icon={MessageSquare}
        tone="quiet"
        title="Comments"
        aria-pressed={commenting}
        onClick={() => onComments(!commenting)}
      >
        <span className="unseen">Comments</span> {discussed || null}
      </Button>
      {editable && (
        <Button
          icon={Pencil}
          onClick={() => open((close) => <ModelDialog shelf={shelf} model={model} edit={edit} onClose={close} />)}
        >
          Details
        </Button>
      )}
      {(shelf === 'activities' || shelf === 'sequences') && may('REQUEST') && (
        <Button icon={CalendarPlus} tone="primary" onClick={onRequest}>
          Schedule
        </Button>
      )}
      <Menu
        label="More about this model"
        items={[
          {
            label: 'Show its history',
            icon: History,
            run: () => navigate(`/history?model=${encodeURIComponent(model.id)}`),
          },
          may(SHELVES[shelf].permission) &&
            !model.closed && {
              label: 'Make a copy',
              icon: Copy,
              run: () => open((close) => <CopyDialog shelf={shelf} model={model} edit={edit} onClose={close} />),
            },
          editable && { label: 'Delete', icon: Trash2, run: () => open(confirmRemoval) },
        ]}
      />
      {dialog}
    </>
  );
  return (
    <PageHeader
      title={model.name}
      actions={actions}
      about={
        <>
          {model.description}
          {model.description && model.usedBy.length > 0 && ' · '}
          <UsedBy users={model.usedBy} />
        </>
      }
    >
      {model.team && <Badge>Team {model.team}</Badge>}
      {model.__typename === 'Sequence' && model.public && <Badge tone="info">Public service</Badge>}
      {model.faults.length > 0 && <Badge tone="bad">{counted(model.faults.length, 'fault')}</Badge>}
      {!editable && <Badge>Read only</Badge>}
      <People at={model.id} />
    </PageHeader>
  );
}

function UsedBy({ users }: { users: AnyModel['usedBy'] }): ReactNode {
  const plan = usePlan();
  const shown = users.slice(0, 4).flatMap(({ id }) => findModel(plan, id) ?? []);
  if (users.length === 0) return null;
  return (
    <>
      Used by{' '}
      {shown.map(({ id, name, path }, index) => (
        <Fragment key={id}>
          {index > 0 && ', '}
          <Link href={path}>{name}</Link>
        </Fragment>
      ))}
      {users.length > shown.length &&
        `${shown.length > 0 ? ' and ' : ''}${counted(users.length - shown.length, 'other model')}`}
      .
    </>
  );
}
