import { useQuery } from '@tanstack/react-query';
import { Orbit, Plus, Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { call } from '../api/client.js';
import { graphql } from '../api/graphql.js';
import { PushDialog } from '../files/push-dialog.js';
import { AccountMenu, useMe } from '../sign-in/account-menu.js';
import { Brand } from '../ui/brand.js';
import { Button } from '../ui/button.js';
import { useDialog } from '../ui/dialog.js';
import { PageHeader } from '../ui/page.js';
import { Badge, Empty, Loaded } from '../ui/states.js';
import { counted, spoken } from '../ui/words.js';
import { NewPlanDialog } from './new-plan-dialog.js';
import { planPath } from './plan-id.js';

const Plans = graphql(`
  query Plans {
    plans {
      id
      name
      description
      myRoles
      origin {
        plan
        nextPeriod
      }
      timeline {
        start
        end
      }
      requestCount(status: [SCHEDULED])
    }
  }
`);

export function PlansPage(): ReactNode {
  const query = useQuery({ queryKey: ['plans'], queryFn: () => call(Plans, {}) });
  const me = useMe();
  const [dialog, open] = useDialog();
  const taken = query.data?.plans.map(({ id }) => id) ?? [];
  const actions = me && !me.plan && (
    <>
      <Button icon={Upload} onClick={() => open((close) => <PushDialog taken={taken} onClose={close} />)}>
        From files
      </Button>
      <Button
        icon={Plus}
        tone="primary"
        onClick={() => open((close) => <NewPlanDialog taken={taken} onClose={close} />)}
      >
        New plan
      </Button>
    </>
  );
  return (
    <>
      <title>Plans · Satrn</title>
      <header className="top-bar">
        <Brand />
        <span className="spacer" />
        <AccountMenu />
      </header>
      <main className="plans">
        <PageHeader
          title="Plans"
          about="A plan has a vehicle, the models that teams build for it, and one timeline."
          actions={actions}
        />
        <Loaded query={query}>
          {({ plans }) =>
            plans.length === 0 ? (
              <Empty icon={Orbit} title="No plans yet">
                <p>
                  Create one, or ask a planner to add <strong>{me?.user}</strong> as a member.
                </p>
              </Empty>
            ) : (
              <ul className="cards">
                {plans.map(({ id, name, description, myRoles, origin, timeline, requestCount }) => (
                  <li key={id}>
                    <Link href={planPath(id)} className="card stack tight">
                      <h2>
                        {name ?? id} <code className="muted">{id}</code>
                      </h2>
                      <p className="muted">
                        {timeline.start.slice(0, 10)} to {timeline.end.slice(0, 10)}
                      </p>
                      <p className="grow">{description}</p>
                      <p className="row wrap">
                        {origin && !origin.nextPeriod && <Badge tone="warn">Branch of {origin.plan}</Badge>}
                        {myRoles.map((role) => (
                          <Badge key={role} tone="info">
                            {spoken(role)}
                          </Badge>
                        ))}
                        <Badge>{counted(requestCount, 'request')} scheduled</Badge>
                      </p>
                    </Link>
                  </li>
                ))}
              </ul>
            )
          }
        </Loaded>
      </main>
      {dialog}
    </>
  );
}
