import { Inbox, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { graphql, type Schema } from '../api/graphql.js';
import { BrokenNotice } from '../changes/broken-notice.js';
import { useClock } from '../plan/clock.js';
import { usePlan, usePlanQuery } from '../plan/plan-context.js';
import { Button } from '../ui/button.js';
import { PageHeader, Table } from '../ui/page.js';
import { Search } from '../ui/search.js';
import { Segmented } from '../ui/segmented.js';
import { Empty, Loaded } from '../ui/states.js';
import { usePages } from '../ui/use-pages.js';
import { RequestPanels, useRequestPanel } from './request-panels.js';
import { Status } from './status.js';

const Requests = graphql(`
  query Requests($plan: ID!, $version: Int, $status: [RequestStatus!], $after: String) {
    plan(id: $plan, version: $version) {
      all: requestCount
      queued: requestCount(status: [QUEUED])
      scheduled: requestCount(status: [SCHEDULED])
      unscheduled: requestCount(status: [REJECTED, UNDECIDED, FAILED])
      requests(status: $status, after: $after) {
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          id
          model
          status
          team
          submitted {
            actor
          }
          broken {
            __typename
          }
          placement {
            start
            end
          }
          reasons {
            message
          }
        }
      }
    }
  }
`);

const FILTERS = {
  all: ['All', null],
  scheduled: ['Scheduled', ['SCHEDULED']],
  unscheduled: ['Not scheduled', ['REJECTED', 'UNDECIDED', 'FAILED']],
  queued: ['Queued', ['QUEUED']],
} satisfies Record<string, [string, Schema<'RequestStatus'>[] | null]>;

type Filter = keyof typeof FILTERS;

export function RequestsPage(): ReactNode {
  const { may } = usePlan();
  const clock = useClock();
  const panel = useRequestPanel();
  const [filter, setFilter] = useState<Filter>('all');
  const [sought, setSought] = useState('');
  const [after, pager] = usePages(filter);
  const query = usePlanQuery(Requests, { status: FILTERS[filter][1], after });
  const options = (Object.keys(FILTERS) as Filter[]).map(
    (key) => [key, `${FILTERS[key][0]} ${query.data?.plan[key].toLocaleString('en') ?? ''}`] as const,
  );

  return (
    <div className="split">
      <div className="pane">
        <PageHeader
          title="Requests"
          about="Each is decided in turn, whole or not at all, and moves nothing that is already scheduled."
          actions={
            may('REQUEST') && (
              <Button icon={Plus} tone="primary" onClick={panel.compose}>
                New request
              </Button>
            )
          }
        />
        <BrokenNotice />
        <div className="toolbar">
          <Segmented label="Status" options={options} value={filter} onChange={setFilter} />
          <form
            onSubmit={(event) => {
              event.preventDefault();
              if (sought.trim()) panel.show(sought.trim());
            }}
          >
            <Search label="Open by id" value={sought} onChange={setSought} />
          </form>
        </div>
        <div className="scroll">
          <Loaded query={query}>
            {({ plan: { requests } }) =>
              requests.nodes.length === 0 ? (
                <Empty icon={Inbox} title="No requests here">
                  <p>A request asks for an activity or a sequence to be put on the timeline.</p>
                </Empty>
              ) : (
                <div className="card flush">
                  <Table head={['Request', 'Model', 'Status', 'Outcome', 'By']}>
                    {requests.nodes.map((request) => (
                      <tr key={request.id} aria-current={request.id === panel.request}>
                        <td>
                          <button type="button" className="link" onClick={() => panel.show(request.id)}>
                            {request.id}
                          </button>
                        </td>
                        <td>{request.model}</td>
                        <td className="time">
                          <Status of={request} />
                        </td>
                        <td className="muted">
                          <span className="two-lines">
                            {request.placement
                              ? clock.span(request.placement.start, request.placement.end)
                              : request.reasons.at(0)?.message}
                          </span>
                        </td>
                        <td className="time">{request.team ?? request.submitted.actor}</td>
                      </tr>
                    ))}
                  </Table>
                  {pager(requests.pageInfo)}
                </div>
              )
            }
          </Loaded>
        </div>
      </div>
      <RequestPanels />
    </div>
  );
}
