import { Pin } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { formatDuration } from '#schema';
import { graphql } from '../api/graphql.js';
import { mayChange } from '../changes/request-actions.js';
import { pathOfNamed } from '../plan/catalog.js';
import { secondsOf, useClock } from '../plan/clock.js';
import { usePlan, usePlanQuery } from '../plan/plan-context.js';
import { useRequestPanel } from '../requests/request-panels.js';
import { Button } from '../ui/button.js';
import { Facts } from '../ui/page.js';
import { SidePanel } from '../ui/side-panel.js';
import { Loaded } from '../ui/states.js';
import { NeedFields, needText } from './needs.js';
import { WhyHere } from './why-here.js';

const OneTask = graphql(
  `
    query OneTask($plan: ID!, $version: Int, $id: ID!) {
      plan(id: $plan, version: $version) {
        provenance(id: $id) {
          task {
            kind
            model
            start
            end
            needs {
              ...NeedFields
            }
            boundTo {
              item
              instance
            }
            fragments {
              start
              end
            }
          }
          request {
            id
            team
            submitted {
              actor
              at
            }
            handPins {
              task
            }
            decision {
              decided {
                version
              }
            }
            pins {
              element {
                kind
                name
              }
              revision
            }
          }
        }
      }
    }
  `,
  [NeedFields],
);

export function TaskPanel({ id, onPin }: { id: string; onPin: (task: string, start: number) => void }): ReactNode {
  const plan = usePlan();
  const clock = useClock();
  const { show, close } = useRequestPanel();
  const query = usePlanQuery(OneTask, { id });
  return (
    <SidePanel title={query.data?.plan.provenance?.task.model ?? 'Task'} onClose={close}>
      <Loaded query={query}>
        {({ plan: { provenance } }) => {
          if (!provenance) return <p className="muted">This task is not on the timeline at this version.</p>;
          const { task, request } = provenance;
          const modelPage = pathOfNamed(plan, task.kind, task.model);
          return (
            <>
              <Facts
                of={{
                  When: clock.span(task.start, task.end),
                  Length: formatDuration(secondsOf(task.end) - secondsOf(task.start)),
                  Fragments: task.fragments?.map(({ start, end }) => <p key={start}>{clock.span(start, end)}</p>),
                  Needs: task.needs.map(needText).join(', '),
                  'Tied to': task.boundTo.map(({ instance }) => instance).join(', '),
                  Model: modelPage && <Link href={modelPage}>{task.model}</Link>,
                  Request: (
                    <button type="button" className="link" onClick={() => show(request.id)}>
                      {request.id}
                    </button>
                  ),
                  'Asked by': `${request.submitted.actor}, ${clock.at(request.submitted.at)}`,
                  'Decided in': request.decision && `version ${request.decision.decided.version}`,
                  Pinned: request.handPins.some((pin) => pin.task === id) && 'By hand',
                }}
              />
              {mayChange(plan, request) && (
                <Button icon={Pin} onClick={() => onPin(id, secondsOf(task.start))}>
                  Pin to a time
                </Button>
              )}
              {plan.replayed === undefined && <WhyHere task={id} start={task.start} />}
              {request.pins.length > 0 && (
                <details>
                  <summary>The revisions that it was scheduled with</summary>
                  {request.pins.map(({ element, revision }, index) => (
                    <p key={index}>
                      {element.name ?? "Another team's model"}{' '}
                      <small>
                        {element.kind.toLowerCase()}, revision {revision}
                      </small>
                    </p>
                  ))}
                </details>
              )}
            </>
          );
        }}
      </Loaded>
    </SidePanel>
  );
}
