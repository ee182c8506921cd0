import type { ReactNode } from 'react';
import { findModel } from '../plan/catalog.js';
import { usePlan } from '../plan/plan-context.js';
import { Avatar } from '../ui/avatar.js';
import { useOthers } from './presence.js';

const MOST_SHOWN = 6;

/** Who else is in the plan, or at one model or element of it. */
export function People({ at }: { at?: string }): ReactNode {
  const plan = usePlan();
  const here = useOthers().filter(({ model, selection }) => at === undefined || model === at || selection.includes(at));
  const people = [...new Map(here.map((person) => [person.user, person])).values()];
  if (people.length === 0) return null;
  return (
    <span className="people">
      {people.slice(0, MOST_SHOWN).map(({ user, displayName, model }) => {
        const name = displayName ?? user;
        const place = at === undefined ? (findModel(plan, model)?.name ?? 'this plan') : undefined;
        return <Avatar key={user} name={name} label={place ? `${name} is in ${place}` : `${name} is here`} />;
      })}
      {people.length > MOST_SHOWN && <span className="muted">+{people.length - MOST_SHOWN}</span>}
    </span>
  );
}
