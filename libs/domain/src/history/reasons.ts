import { modelEver } from '../elements/catalog.js';
import { isTaskModel, teamOf } from '../elements/element.js';
import { stepOf } from '../elements/events.js';
import type { Viewer } from '../members/viewer.js';
import { receiptOf } from '../plan/commands.js';
import type { Envelope } from '../plan/event.js';
import type { PlanEvent } from '../plan/evolve.js';

/**
 * Whether someone who sees all of an event may also read its reason. That speaks for the whole command, of which this
 * event may be only a side effect, such as the mending of one team's request when another team withdraws its own.
 */
export function maySeeReason(viewer: Viewer, event: Envelope & PlanEvent): boolean {
  const receipt = receiptOf(viewer.state, event);
  if (viewer.seesAll || (receipt?.first === event.version && receipt.last === event.version)) return true;
  if (event.type === 'RequestWithdrawn') return !event.data.cascaded;
  const step = stepOf(event);
  if (!step || (step.verb === 'changed' && step.data.follows)) return false;
  const model = modelEver(viewer.state, step.data.model)?.root;
  return model !== undefined && isTaskModel(model) && viewer.teams.includes(teamOf(model) ?? '');
}
