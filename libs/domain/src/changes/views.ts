import { placementId, type Reason } from '#schema';
import type { Viewer } from '../members/viewer.js';
import type { HandPin, RequestRecord } from '../requests/records.js';
import { accessTo, splitPins } from '../requests/views.js';

const HIDDEN: Reason = { code: 'hidden', message: 'It no longer fits where it is. A planner can see why.', about: [] };

/** The verifier's words may name anything on the timeline, so those that touch another team's work are withheld. */
export function viewBreakage(viewer: Viewer, record: RequestRecord, reasons: readonly Reason[]): readonly Reason[] {
  if (viewer.seesAll || reasons.length === 0) return reasons;
  if (accessTo(viewer, record) !== 'all' || splitPins(viewer, record).closed.length > 0) return [HIDDEN];
  const foreign = [...viewer.state.requests.values()].flatMap((other) =>
    viewer.seesTeam(other.team) && splitPins(viewer, other).closed.length === 0
      ? []
      : [other.id, placementId(other.id)],
  );
  const shown = reasons.filter(({ message }) => !foreign.some((id) => message.includes(id)));
  return shown.length === reasons.length ? shown : [...shown, HIDDEN];
}

/** The id of a task spells out the items that lead to it, which may be the insides of a service. */
export function viewHandPins(viewer: Viewer, record: RequestRecord): readonly HandPin[] {
  const pins = record.handPins ?? [];
  if (viewer.seesAll || pins.length === 0) return pins;
  if (accessTo(viewer, record) !== 'all') return [];
  if (splitPins(viewer, record).closed.length === 0) return pins;
  return pins.flatMap(({ task, start, end }) => (task === placementId(record.id) ? { task, start, end } : []));
}
