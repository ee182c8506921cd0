import { createContext, type ReactNode, use, useEffect, useMemo, useState } from 'react';
import { call, newId } from '../api/client.js';
import { graphql, type ResultOf } from '../api/graphql.js';
import { connected, follow } from '../api/socket.js';
import { usePlan } from '../plan/plan-context.js';
import { useValue } from '../ui/value.js';

/** Well within the minute after which the server takes a silent tab to have gone. */
const REPEAT_MILLISECONDS = 25_000;
const SESSION = newId();

const Presence = graphql(`
  subscription Presence($plan: ID!) {
    presence(plan: $plan) {
      session
      user
      displayName
      model
      selection
    }
  }
`);

const SetPresence = graphql(`
  mutation SetPresence($plan: ID!, $session: ID!, $model: ID, $selection: [ID!]!, $present: Boolean!) {
    setPresence(plan: $plan, session: $session, model: $model, selection: $selection, present: $present) {
      __typename
    }
  }
`);

export type Person = ResultOf<typeof Presence>['presence'][number];

interface Whereabouts {
  model?: string;
  element?: string;
}

const PresenceContext = createContext<{ others: Person[]; moveTo: (place: Whereabouts) => void }>({
  others: [],
  moveTo: () => undefined,
});

/** Presence is a courtesy that is soon repeated, so a failure to send it is not worth a word. */
function announce(plan: string, present: boolean, { model, element }: Whereabouts = {}): void {
  call(SetPresence, { plan, session: SESSION, model, selection: element ? [element] : [], present }, true).catch(
    () => undefined,
  );
}

export function PresenceProvider({ children }: { children: ReactNode }): ReactNode {
  const plan = usePlan().id;
  const [others, setOthers] = useState<Person[]>([]);
  const [place, moveTo] = useState<Whereabouts>({});
  const online = useValue(connected);

  useEffect(() => {
    const stop = follow(
      Presence,
      () => ({ plan }),
      ({ presence }) => setOthers(presence.filter(({ session }) => session !== SESSION)),
    );
    const leave = (): void => announce(plan, false);
    addEventListener('pagehide', leave);
    return () => {
      stop();
      leave();
      removeEventListener('pagehide', leave);
    };
  }, [plan]);

  useEffect(() => {
    if (!online) return;
    // Waiting a moment keeps quick moves from overtaking each other on the way.
    const first = setTimeout(() => announce(plan, true, place), 150);
    const again = setInterval(() => announce(plan, true, place), REPEAT_MILLISECONDS);
    return () => {
      clearTimeout(first);
      clearInterval(again);
    };
  }, [plan, place, online]);

  return <PresenceContext value={useMemo(() => ({ others, moveTo }), [others])}>{children}</PresenceContext>;
}

export const useOthers = (): Person[] => use(PresenceContext).others;

/** Tells the others what this tab has open. */
export function useWhereabouts(model: string, element?: string): void {
  const { moveTo } = use(PresenceContext);
  useEffect(() => {
    moveTo({ model, element });
    return () => moveTo({});
  }, [moveTo, model, element]);
}
