import { OUTSIDE_FIELDS, type Viewer } from '../members/viewer.js';
import { modelEver } from './catalog.js';
import type { Element } from './element.js';
import type { About, Changed, Placed, Renamed } from './events.js';

/** Events are judged by whom their model belongs to now, or belonged to when it was deleted. */
export function modelOf({ state }: Viewer, id: string): Element | undefined {
  return modelEver(state, id)?.root;
}

export function discloseIfVisible<Data extends About>(data: Data, viewer: Viewer): Data | undefined {
  const model = modelOf(viewer, data.model);
  return model && (data.element === data.model ? viewer.seesOutside(model) : viewer.seesInside(model))
    ? data
    : undefined;
}

/** A mode's draft may be hidden, but its name and its being there are not, once it has been published. */
function isPublishedMode({ state }: Viewer, id: string): boolean {
  return state.modeVersions.has(id);
}

export function discloseRenamed(data: Renamed, viewer: Viewer): Renamed | undefined {
  return isPublishedMode(viewer, data.element) ? data : discloseIfVisible(data, viewer);
}

export function discloseAdded(data: Placed, viewer: Viewer): Placed | undefined {
  const model = modelOf(viewer, data.model);
  if (!model || viewer.seesInside(model)) return model && data;
  const { element, parent } = data;
  if (isPublishedMode(viewer, element.id)) {
    return { model: data.model, parent, element: { ...element, fields: { name: element.fields.name }, children: [] } };
  }
  const known = parent === undefined && viewer.seesOutside(model);
  return known ? { model: data.model, element: viewer.outsideOf(element) } : undefined;
}

export function discloseChanged(data: Changed, viewer: Viewer): Changed | undefined {
  const model = modelOf(viewer, data.model);
  if (!model || !discloseIfVisible(data, viewer)) return undefined;
  if (model.kind === 'equipment' || viewer.seesInside(model)) return data;
  const changes = Object.entries(data.changes).filter(([field]) => OUTSIDE_FIELDS.includes(field));
  return changes.length > 0 ? { ...data, changes: Object.fromEntries(changes) } : undefined;
}
