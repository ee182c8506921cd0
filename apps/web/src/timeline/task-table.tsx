import type { ReactNode } from 'react';
import { formatInstant, type Interval } from '#schema';
import { graphql } from '../api/graphql.js';
import { useClock } from '../plan/clock.js';
import { usePlanQuery } from '../plan/plan-context.js';
import { useRequestPanel } from '../requests/request-panels.js';
import { Table } from '../ui/page.js';
import { Loaded } from '../ui/states.js';
import { usePages } from '../ui/use-pages.js';
import { NeedFields, needText } from './needs.js';

const Tasks = graphql(
  `
    query Tasks($plan: ID!, $version: Int, $from: Instant, $to: Instant, $after: String) {
      plan(id: $plan, version: $version) {
        timeline {
          tasks(from: $from, to: $to, after: $after) {
            pageInfo {
              hasNextPage
              endCursor
            }
            nodes {
              id
              request
              model
              start
              end
              needs {
                ...NeedFields
              }
            }
          }
        }
      }
    }
  `,
  [NeedFields],
);

/** The tasks in view, for a keyboard, a screen reader or exact times. */
export function TaskTable({ view }: { view: Interval }): ReactNode {
  const clock = useClock();
  const { task, show } = useRequestPanel();
  const [from, to] = [formatInstant(Math.floor(view.start)), formatInstant(Math.ceil(view.end))];
  const [after, pager] = usePages(from + to);
  return (
    <div className="scroll">
      <Loaded query={usePlanQuery(Tasks, { from, to, after })}>
        {({
          plan: {
            timeline: { tasks },
          },
        }) => (
          <div className="card flush">
            <Table head={['Task', 'When', 'Request', 'Needs']}>
              {tasks.nodes.map(({ id, request, model, start, end, needs }) => (
                <tr key={id} aria-current={id === task}>
                  <td>
                    <button type="button" className="link" onClick={() => show(request, id)}>
                      {model}
                    </button>
                  </td>
                  <td className="time">{clock.span(start, end)}</td>
                  <td>{request}</td>
                  <td className="muted">{needs.map(needText).join(', ')}</td>
                </tr>
              ))}
            </Table>
            {tasks.nodes.length === 0 && (
              <p className="empty muted">No task lies in {clock.span(view.start, view.end)}.</p>
            )}
            {pager(tasks.pageInfo)}
          </div>
        )}
      </Loaded>
    </div>
  );
}
