import { lastChangeIn, mentionOf } from '../editing/conflicts.js';
import { authorOf, locate } from '../elements/catalog.js';
import { type Placed, stepOf } from '../elements/events.js';
import { removedNameKey } from '../elements/evolve.js';
import type { Stamp } from '../plan/event.js';
import type { Conflict } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';
import type { Transaction } from '../plan/transaction.js';

type Unseen = (stamp: Stamp | undefined) => stamp is Stamp;

/**
 * Files that were never pulled have no version, so their author may have seen nothing but their own earlier pushes.
 * This finds where a push's events would overwrite any other work.
 */
export function overwrittenEdits({ before, events, context }: Transaction): Conflict[] {
  const unseen: Unseen = (stamp): stamp is Stamp =>
    stamp !== undefined && !(stamp.pushed && stamp.actor === context.actor.user);
  return events.flatMap((event): Conflict[] => {
    const step = stepOf(event);
    if (step?.verb === 'added') return broughtBack(before, step.data, unseen);
    if (!step || (step.verb === 'changed' && step.data.follows)) return [];
    const old = locate(before, step.verb === 'removed' ? step.data.element.id : step.data.element);
    if (!old) return [];
    const element = mentionOf(old.element);
    if (step.verb === 'removed' || step.verb === 'moved') {
      const by = step.verb === 'moved' ? old.place.moved : lastChangeIn(before, old.element, unseen);
      return unseen(by) ? [{ element, by }] : [];
    }
    const changes = step.verb === 'changed' ? step.data.changes : { name: step.data };
    return Object.entries(changes).flatMap(([field, { to }]) => {
      const theirs = old.element.fields[field];
      const by = theirs === undefined ? old.place.set?.[field] : authorOf(old.place, field);
      return unseen(by) ? [{ element, field, yours: to, theirs, by }] : [];
    });
  });
}

function broughtBack(before: PlanState, { element, parent }: Placed, unseen: Unseen): Conflict[] {
  const by = before.places.get(before.removedNames.get(removedNameKey(element, parent)) ?? '')?.removed;
  return unseen(by) ? [{ element: mentionOf(element), removed: true, by }] : [];
}
