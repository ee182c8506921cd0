import { GitBranch, GitMerge } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { graphql } from '../api/graphql.js';
import { useClock } from '../plan/clock.js';
import { usePlan, useVersionedQuery } from '../plan/plan-context.js';
import { planPath } from '../plans/plan-id.js';
import { Button } from '../ui/button.js';
import { useDialog } from '../ui/dialog.js';
import { PageHeader, Table } from '../ui/page.js';
import { Badge, Empty, Loaded, Notice } from '../ui/states.js';
import { BranchDialog } from './branch-dialog.js';
import { MergeDialog } from './merge-dialog.js';

const Branches = graphql(`
  query Branches($plan: ID!) {
    plan(id: $plan) {
      branches {
        id
        origin {
          version
          nextPeriod
          branched {
            actor
            at
          }
        }
      }
    }
  }
`);

export function BranchesPage(): ReactNode {
  const { id: plan, origin, may, myPermissions } = usePlan();
  const clock = useClock();
  const [dialog, open] = useDialog();
  const query = useVersionedQuery(Branches, { plan });
  const create = myPermissions.includes('EDIT_PLAN') && (
    <Button icon={GitBranch} tone="primary" onClick={() => open((close) => <BranchDialog onClose={close} />)}>
      New branch
    </Button>
  );
  return (
    <>
      <PageHeader
        title="Branches"
        about="A branch is a copy of the plan in which to try things, or to begin the next period."
        actions={create}
      />
      <div className="scroll stack">
        {origin && (
          <Notice>
            This plan was branched from <Link href={planPath(origin.plan, '/branches')}>{origin.plan}</Link> at version{' '}
            {origin.version}.{!origin.nextPeriod && ' Go there to compare and merge it.'}
          </Notice>
        )}
        <Loaded query={query}>
          {({ plan: { branches } }) =>
            branches.length === 0 ? (
              <Empty icon={GitBranch} title="No branches">
                <p>What if the launch slips a day? Branch the plan and see, while work goes on here.</p>
              </Empty>
            ) : (
              <div className="card flush">
                <Table head={['Branch', 'From version', 'Made', '']}>
                  {branches.map(({ id, origin: from }) => (
                    <tr key={id}>
                      <td>
                        <Link href={planPath(id)}>{id}</Link> {from?.nextPeriod && <Badge>Next period</Badge>}
                      </td>
                      <td>{from?.version}</td>
                      <td className="muted">{from && `${from.branched.actor}, ${clock.at(from.branched.at)}`}</td>
                      <td className="actions">
                        {may('EDIT_PLAN') && !from?.nextPeriod && (
                          <Button
                            icon={GitMerge}
                            onClick={() => open((close) => <MergeDialog branch={id} onClose={close} />)}
                          >
                            Compare and merge
                          </Button>
                        )}
                      </td>
                    </tr>
                  ))}
                </Table>
              </div>
            )
          }
        </Loaded>
      </div>
      {dialog}
    </>
  );
}
