import { GitCompare, Play, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useSearchParams } from 'wouter';
import { graphql } from '../api/graphql.js';
import { findModel } from '../plan/catalog.js';
import { useClock } from '../plan/clock.js';
import { usePlan, useVersionedQuery } from '../plan/plan-context.js';
import { Avatar } from '../ui/avatar.js';
import { Button, IconButton } from '../ui/button.js';
import { Table } from '../ui/page.js';
import { Loaded } from '../ui/states.js';
import { usePages } from '../ui/use-pages.js';
import { EventFields, EventWords } from './event-words.js';

const Events = graphql(
  `
    query Events($plan: ID!, $after: String, $actor: String, $model: ID, $request: ID) {
      plan(id: $plan) {
        history(newestFirst: true, after: $after, actor: $actor, model: $model, request: $request) {
          pageInfo {
            hasNextPage
            endCursor
          }
          nodes {
            ...EventFields
          }
        }
      }
    }
  `,
  [EventFields],
);

export function EventList({ onCompare }: { onCompare: (version: number) => void }): ReactNode {
  const plan = usePlan();
  const clock = useClock();
  const [address, setAddress] = useSearchParams();
  const [actor, setActor] = useState<string | null>(null);
  const filter = { actor, model: address.get('model'), request: address.get('request') };
  const [after, pager] = usePages(JSON.stringify(filter));
  const query = useVersionedQuery(Events, { plan: plan.id, after, ...filter });
  const subject = filter.request ?? (filter.model && (findModel(plan, filter.model)?.name ?? 'one model'));

  return (
    <>
      {(actor ?? subject) && (
        <p className="row">
          {actor && (
            <Button icon={X} onClick={() => setActor(null)}>
              Only by {actor}
            </Button>
          )}
          {subject && (
            <Button icon={X} onClick={() => setAddress({})}>
              Only about {subject}
            </Button>
          )}
        </p>
      )}
      <Loaded query={query}>
        {({ plan: { history } }) => (
          <div className="card flush">
            <Table head={['Version', 'When', 'Who', 'What', '']}>
              {history.nodes.map(({ version, at, actor: who }, index) => (
                <tr key={version} aria-current={version === plan.replayed}>
                  <td className="time muted">{version}</td>
                  <td className="time muted">{clock.at(at)}</td>
                  <td className="time">
                    <span className="row">
                      <Avatar name={who} />{' '}
                      <button
                        type="button"
                        className="link"
                        title="Show only what they did"
                        onClick={() => setActor(who)}
                      >
                        {who}
                      </button>
                    </span>
                  </td>
                  <td>
                    <EventWords event={history.nodes[index]} />
                  </td>
                  <td className="actions">
                    <IconButton
                      icon={GitCompare}
                      label={`Compare version ${version} with today`}
                      onClick={() => onCompare(version)}
                    />
                    <IconButton icon={Play} label={`Replay version ${version}`} onClick={() => plan.replay(version)} />
                  </td>
                </tr>
              ))}
            </Table>
            {history.nodes.length === 0 && <p className="empty muted">No event on this page fits the filter.</p>}
            {pager(history.pageInfo)}
          </div>
        )}
      </Loaded>
    </>
  );
}
