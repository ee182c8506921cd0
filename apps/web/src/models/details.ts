import type { Schema } from '../api/graphql.js';
import type { Edit } from '../editing/outbox.js';
import { pick } from '../fields/draft.js';
import type { Shelf } from '../plan/catalog.js';
import type { AnyModel } from './model.js';

/** The own fields of any kind of model. A form holds only those of its kind. */
export type Details = Omit<
  Schema<'UpdateResourceInput'> &
    Schema<'UpdateEquipmentInput'> &
    Schema<'UpdateActivityInput'> &
    Pick<Schema<'UpdateSequenceInput'>, 'public' | 'separation'>,
  'id' | 'name'
> & { name: string };

export function detailsOf(shelf: Shelf, model: AnyModel | undefined): Details {
  if (!model) return shelf === 'resources' ? { name: '', kind: 'NONDEPLETABLE' } : { name: '' };
  const common = pick(model, ['name', 'description', 'team']);
  switch (model.__typename) {
    case 'Activity':
      return { ...common, duration: model.length };
    case 'Sequence':
      return { ...common, ...pick(model, ['duration', 'separation', 'public']) };
    case 'Equipment':
      return { ...common, count: model.count };
    case 'Resource':
      return {
        ...common,
        ...pick(model, ['kind', 'unit', 'restricted', 'capacity', 'initial', 'integrates', 'states', 'default']),
      };
    case 'Event':
      return { name: model.name };
  }
}

export function creation(shelf: Shelf, id: string, details: Details): Edit {
  const input = { ...details, id };
  switch (shelf) {
    case 'activities':
      return { createActivity: input };
    case 'sequences':
      return { createSequence: { ...input, scenarios: [{}] } };
    case 'equipment':
      return { createEquipment: input };
    case 'resources':
      return { createResource: { ...input, kind: input.kind ?? 'NONDEPLETABLE' } };
    case 'events':
      return { createEvent: input };
  }
}

/** An event has no field but its name. */
export function update(shelf: Shelf, id: string, changes: Partial<Details>, name: string): Edit {
  const input = { ...changes, id };
  switch (shelf) {
    case 'activities':
      return { updateActivity: input };
    case 'sequences':
      return { updateSequence: input };
    case 'equipment':
      return { updateEquipment: input };
    case 'resources':
      return { updateResource: input };
    case 'events':
      return { renameModel: { id, name } };
  }
}
