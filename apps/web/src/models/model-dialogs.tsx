import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { newId } from '../api/client.js';
import type { Edit } from '../editing/outbox.js';
import type { EditingProps } from '../editing/use-edit.js';
import { CheckField } from '../fields/choice-fields.js';
import { type Draft, requiredText, useDraft } from '../fields/draft.js';
import { CountField, LengthField, RangeField } from '../fields/number-fields.js';
import { NotesField, TextField } from '../fields/text-field.js';
import { modelPath, type Shelf } from '../plan/catalog.js';
import { usePlan } from '../plan/plan-context.js';
import { FormDialog } from '../ui/dialog.js';
import { freeName } from '../ui/words.js';
import { ResourceFields } from '../vehicle/resource-fields.js';
import { creation, type Details, detailsOf, update } from './details.js';
import type { AnyModel } from './model.js';
import { SHELVES } from './shelves.js';

type Props = EditingProps & { shelf: Shelf };

/** Changes a model's own fields, or creates one if none is given. */
export function ModelDialog({ shelf, model, edit, onClose }: Props & { model?: AnyModel }): ReactNode {
  const plan = usePlan();
  const [, navigate] = useLocation();
  const draft = useDraft(detailsOf(shelf, model));
  const { bind, values } = draft;
  const [id] = useState(model?.id ?? newId());
  const taken = plan[shelf].some((other) => other.name === values.name && other.id !== id);
  const teams = [...plan.myTeams, ...[...plan.activities, ...plan.sequences].flatMap(({ team }) => team ?? [])];

  const save = async (): Promise<void> => {
    if (model) return edit(update(shelf, id, draft.changes, values.name));
    await edit(creation(shelf, id, values));
    navigate(modelPath(shelf, id));
  };
  return (
    <FormDialog
      title={model ? `Details of ${model.name}` : `New ${SHELVES[shelf].one}`}
      action={model ? 'Save' : 'Create'}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField label="Name" problem={taken && 'That name is taken.'} {...requiredText(bind('name'))} />
      <OwnFields shelf={shelf} draft={draft} isNew={!model} />
      {shelf !== 'events' && <NotesField {...bind('description')} />}
      {shelf !== 'events' && (
        <TextField
          label="Team"
          hint={
            SHELVES[shelf].permission === 'EDIT_TASKS'
              ? 'Only this team, planners and auditors see a model that has one.'
              : 'Who looks after it.'
          }
          suggestions={[...new Set(teams)]}
          {...bind('team')}
        />
      )}
    </FormDialog>
  );
}

function OwnFields({ shelf, draft, isNew }: { shelf: Shelf; draft: Draft<Details>; isNew: boolean }): ReactNode {
  const { bind } = draft;
  if (shelf === 'resources') return <ResourceFields draft={draft} isNew={isNew} />;
  if (shelf === 'equipment')
    return <CountField label="Units" placeholder="1" hint="How many tasks can use it at once." {...bind('count')} />;
  if (shelf === 'activities')
    return (
      <LengthField
        label="Duration"
        hint="Leave it empty if it depends on who does it, or on how."
        {...bind('duration')}
      />
    );
  if (shelf === 'events' || isNew) return null;
  return (
    <>
      <RangeField label="Length of a performance" hint="From its first start to its last end." {...bind('duration')} />
      <RangeField
        label="Gap between performances"
        signed
        hint="Without one, performances may overlap."
        {...bind('separation')}
      />
      <CheckField
        label="Offer it as a public service"
        hint="Other teams may use it, and see only its name, description and times."
        {...bind('public')}
      />
    </>
  );
}

export function CopyDialog({ shelf, model, edit, onClose }: Props & { model: AnyModel }): ReactNode {
  const plan = usePlan();
  const [, navigate] = useLocation();
  const { bind, values } = useDraft({
    name: freeName(
      model.name,
      plan[shelf].map(({ name }) => name),
    ),
  });
  const copy = async (): Promise<void> => {
    const copying = { copyModel: { id: model.id, newId: newId(), name: values.name } } satisfies Edit;
    await edit(copying);
    navigate(modelPath(shelf, copying.copyModel.newId));
  };
  return (
    <FormDialog title={`Copy ${model.name}`} action="Copy" onSubmit={copy} onClose={onClose}>
      <TextField label="Name of the copy" {...requiredText(bind('name'))} />
    </FormDialog>
  );
}
