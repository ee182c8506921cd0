import { Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql.js';
import { DifferenceFields, DifferenceView } from '../history/difference.js';
import { usePlan, usePlanQuery, useVersionedQuery } from '../plan/plan-context.js';
import { useRequestPanel } from '../requests/request-panels.js';
import { Button } from '../ui/button.js';
import { FormDialog, useDialog } from '../ui/dialog.js';
import { Loaded, Notice } from '../ui/states.js';
import { counted } from '../ui/words.js';
import { Repair } from './operations.js';

const Broken = graphql(`
  query Broken($plan: ID!, $version: Int) {
    plan(id: $plan, version: $version) {
      timeline {
        broken {
          id
        }
      }
    }
  }
`);

const RepairPreview = graphql(
  `
    query RepairPreview($plan: ID!) {
      repairPreview(plan: $plan) {
        version
        left {
          id
        }
        difference {
          ...DifferenceFields
        }
      }
    }
  `,
  [DifferenceFields],
);

export function BrokenNotice(): ReactNode {
  const { may } = usePlan();
  const { show } = useRequestPanel();
  const [dialog, open] = useDialog();
  const broken = usePlanQuery(Broken, {}).data?.plan.timeline.broken ?? [];
  return (
    <>
      {broken.length > 0 && (
        <div className="toolbar">
          <Notice tone="warn">
            <span className="row wrap">
              A change of the plan has broken {counted(broken.length, 'request')}:
              {broken.slice(0, 5).map(({ id }) => (
                <button key={id} type="button" className="link" onClick={() => show(id)}>
                  {id}
                </button>
              ))}
            </span>
          </Notice>
          {may('EDIT_PLAN') && (
            <Button icon={Wrench} onClick={() => open((close) => <RepairDialog onClose={close} />)}>
              Preview a repair
            </Button>
          )}
        </div>
      )}
      {dialog}
    </>
  );
}

function RepairDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { id: plan, outbox } = usePlan();
  const query = useVersionedQuery(RepairPreview, { plan });
  const baseVersion = query.data?.repairPreview.version ?? 0;
  return (
    <FormDialog
      title="Repair the timeline"
      action="Repair"
      wide
      readOnly={!query.data}
      onSubmit={() => outbox.send(Repair, { baseVersion })}
      onClose={onClose}
    >
      <Loaded query={query}>
        {({ repairPreview: { difference, left } }) => (
          <>
            <p className="muted">As few requests as possible move. Nothing changes until you say so.</p>
            {left.length > 0 && (
              <Notice tone="warn">No place was found for {left.map(({ id }) => id).join(', ')}.</Notice>
            )}
            <DifferenceView difference={difference} />
          </>
        )}
      </Loaded>
    </FormDialog>
  );
}
