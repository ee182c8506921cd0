import { Sparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql.js';
import { usePlan, useVersionedQuery } from '../plan/plan-context.js';
import { Button } from '../ui/button.js';
import { useDialog } from '../ui/dialog.js';
import { PageHeader } from '../ui/page.js';
import { Empty, Loaded } from '../ui/states.js';
import { OptimizationCard } from './optimization-card.js';
import { OptimizationFields } from './optimization.js';
import { StartDialog } from './start-dialog.js';

const Optimizations = graphql(
  `
    query Optimizations($plan: ID!) {
      optimizations(plan: $plan, first: 20) {
        ...OptimizationFields
      }
    }
  `,
  [OptimizationFields],
);

export function OptimizePage(): ReactNode {
  const { id: plan, may } = usePlan();
  const [dialog, open] = useDialog();
  const query = useVersionedQuery(Optimizations, { plan });
  const start = may('EDIT_PLAN') && (
    <Button icon={Sparkles} tone="primary" onClick={() => open((close) => <StartDialog onClose={close} />)}>
      New search
    </Button>
  );
  return (
    <>
      <PageHeader
        title="Optimize"
        about="Searches for a better timeline. The result lands on a branch, for you to compare and merge."
        actions={start}
      />
      <div className="scroll stack narrow">
        <Loaded query={query}>
          {({ optimizations }) =>
            optimizations.length === 0 ? (
              <Empty icon={Sparkles} title="No searches yet">
                <p>
                  First come, first served can leave science undone. A search tries other orders and places, and leaves
                  pinned and frozen work alone.
                </p>
              </Empty>
            ) : (
              optimizations.map((optimization) => <OptimizationCard key={optimization.id} listed={optimization} />)
            )
          }
        </Loaded>
      </div>
      {dialog}
    </>
  );
}
