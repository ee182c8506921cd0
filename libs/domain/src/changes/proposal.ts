import { modelEver } from '../elements/catalog.js';
import { isReferable } from '../elements/element.js';
import { stepOf } from '../elements/events.js';
import { currentVersion, versionsOf } from '../modes/versions.js';
import type { PlanEvent } from '../plan/evolve.js';
import { refuse } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';
import type { Transaction } from '../plan/transaction.js';
import type { Pins } from '../requests/pins.js';

/** The events of a command that took long to work out, so that was done elsewhere, while the plan went on changing. */
export interface Proposal {
  /** The version that it was worked out on. */
  readVersion: number;
  /** The actor's rights at that version. */
  rights: string;
  events: readonly PlanEvent[];
}

/** Records a proposal, or refuses it as `outdated` if anything that it read has changed. Other edits do not matter. */
export function applyProposal(transaction: Transaction, { readVersion, rights, events }: Proposal): void {
  const { before, state, viewer } = transaction;
  const outdated = (): never =>
    refuse({ kind: 'outdated', message: 'The plan kept changing while this was worked out. Try again.' });
  if (Math.max(before.worldVersion, before.timelineVersion) > readVersion || viewer.rights !== rights) outdated();
  for (const event of events) {
    if (before.version > readVersion && !(isUntouched(before, event, readVersion) && pinsHold(state, event)))
      outdated();
    transaction.emit(event);
  }
}

function isUntouched(state: PlanState, event: PlanEvent, since: number): boolean {
  const step = stepOf(event);
  if (step) {
    // Whether a name is free, or unused, depends on every other model.
    const whole = step.verb === 'added' || step.verb === 'removed' ? step.data.element : undefined;
    if (step.verb === 'renamed' || (whole && isReferable(whole.kind) && whole.kind !== 'item')) return false;
    return (modelEver(state, step.data.model)?.changed.version ?? 0) <= since;
  }
  if (event.type === 'ModePublished')
    return (versionsOf(state, event.data.mode).at(-1)?.published.version ?? 0) <= since;
  const record = 'request' in event.data ? state.requests.get(event.data.request) : undefined;
  return [record?.submitted, record?.decision?.decided, record?.closed].every(
    (stamp) => (stamp?.version ?? 0) <= since,
  );
}

/** A new pin set is read from the models as they stand at its event. */
function pinsHold(state: PlanState, { data }: PlanEvent): boolean {
  const { models = [], modes = [] }: Partial<Pins> = ('pins' in data ? data.pins : undefined) ?? {};
  return (
    models.every(({ id, revision }) => state.models.get(id)?.revision === revision) &&
    modes.every(({ id, number }) => currentVersion(state, id)?.number === number)
  );
}
