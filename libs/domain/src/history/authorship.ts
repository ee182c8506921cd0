import type { JsonValue } from '#schema';
import { mentionOf } from '../editing/conflicts.js';
import { authorOf, modelEver } from '../elements/catalog.js';
import { nameOf, walk } from '../elements/element.js';
import type { Viewer } from '../members/viewer.js';
import type { Stamp } from '../plan/event.js';
import type { Mention } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';

export interface Authorship {
  element: Mention;
  /** A field without a value was cleared. */
  fields: { field: string; value?: JsonValue; set: Stamp }[];
}

/** The id given, if a model has or had it. Otherwise those of all that have that name, or had it when deleted. */
export function modelsMeant(state: PlanState, idOrName: string): string[] {
  if (modelEver(state, idOrName)) return [idOrName];
  const models = [...state.models.values(), ...state.removedModels.values()];
  return models.flatMap(({ root }) => (nameOf(root) === idOrName.normalize() ? root.id : []));
}

/** Who last set each field of a model and of its parts, as far as the viewer may see them. */
export function authorshipOf(viewer: Viewer, id: string): Authorship[] {
  const { models, places } = viewer.state;
  const model = models.get(id)?.root;
  if (!model || !viewer.seesOutside(model)) return [];
  const inside = viewer.seesInside(model);
  return [...walk(inside ? model : viewer.outsideOf(model))].flatMap((element) => {
    const place = places.get(element.id);
    if (!place) return [];
    const names = Object.keys({ ...element.fields, ...(inside && place.set) });
    const fields = names.map((field) => ({ field, value: element.fields[field], set: authorOf(place, field) }));
    return { element: mentionOf(element), fields };
  });
}
