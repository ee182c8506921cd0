import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '../api/graphql.js';
import { spoken } from '../ui/words.js';

export const EventFields = graphql(`
  fragment EventFields on PlanEvent {
    version
    type
    actor
    at
    summary
    reason
  }
`);

/** Such as "Request scheduled: ace", where the summary alone would say "request" again. */
export function EventWords({ event: { type, summary, reason } }: { event: ResultOf<typeof EventFields> }): ReactNode {
  const deed = spoken(type);
  const noun = `${deed.split(' ')[0].toLowerCase()} `;
  return (
    <>
      {deed}
      {summary && ': '}
      <span className="muted">{summary.startsWith(noun) ? summary.slice(noun.length) : summary}</span>{' '}
      {reason && <q>{reason}</q>}
    </>
  );
}
