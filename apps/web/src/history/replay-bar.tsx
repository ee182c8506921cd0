import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql.js';
import { useClock } from '../plan/clock.js';
import { usePlan, useVersionedQuery } from '../plan/plan-context.js';
import { Button, IconButton } from '../ui/button.js';
import { EventFields, EventWords } from './event-words.js';

const OneEvent = graphql(
  `
    query OneEvent($plan: ID!, $after: String) {
      plan(id: $plan) {
        history(after: $after, first: 1) {
          nodes {
            remaining
            ...EventFields
          }
        }
      }
    }
  `,
  [EventFields],
);

/** `version` follows the slider at once, and the pages a moment later. */
export function ReplayBar({ version }: { version: number }): ReactNode {
  const { id, replay, replayed = version, latestVersion } = usePlan();
  const clock = useClock();
  const event = useVersionedQuery(OneEvent, { plan: id, after: String(replayed - 1) }).data?.plan.history.nodes.at(0);
  return (
    <section className="replay-bar" aria-label="Replay">
      <div className="row">
        <strong className="time">
          Version {version} of {latestVersion}
        </strong>
        <p className="clip grow" role="status">
          {event && (
            <>
              {event.actor}, {clock.at(event.at)}: <EventWords event={event} />
              {event.remaining > 0 && (
                <span className="muted">
                  {' '}
                  (part of a change that takes effect at version {event.version + event.remaining})
                </span>
              )}
            </>
          )}
        </p>
        <Button onClick={() => replay(undefined)}>Back to today</Button>
      </div>
      <div className="row">
        <IconButton
          icon={ChevronLeft}
          label="One version back"
          disabled={version <= 1}
          onClick={() => replay(version - 1)}
        />
        <input
          type="range"
          aria-label="Version"
          min={1}
          max={latestVersion}
          value={version}
          onChange={({ target }) => replay(target.valueAsNumber)}
        />
        <IconButton
          icon={ChevronRight}
          label="One version on"
          disabled={version >= latestVersion}
          onClick={() => replay(version + 1)}
        />
      </div>
    </section>
  );
}
