import { GitMerge, Square } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Link } from 'wouter';
import { call } from '../api/client.js';
import { graphql } from '../api/graphql.js';
import { accepted, FailureFields } from '../api/refusal.js';
import { follow } from '../api/socket.js';
import { MergeDialog } from '../branches/merge-dialog.js';
import { useClock } from '../plan/clock.js';
import { usePlan } from '../plan/plan-context.js';
import { planPath } from '../plans/plan-id.js';
import { Button } from '../ui/button.js';
import { useDialog } from '../ui/dialog.js';
import { Section, Table } from '../ui/page.js';
import { Badge, Notice } from '../ui/states.js';
import { attempt } from '../ui/toasts.js';
import { counted, numberText, spoken } from '../ui/words.js';
import { type Optimization, OptimizationFields } from './optimization.js';

const Progress = graphql(
  `
    subscription Progress($plan: ID!, $id: ID!) {
      optimizationUpdates(plan: $plan, id: $id) {
        ...OptimizationFields
      }
    }
  `,
  [OptimizationFields],
);

const Stop = graphql(
  `
    mutation Stop($plan: ID!, $id: ID!, $keepBest: Boolean!) {
      cancelOptimization(plan: $plan, id: $id, keepBest: $keepBest) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

const TONES = { QUEUED: 'info', RUNNING: 'info', DONE: 'good', CANCELLED: undefined, FAILED: 'bad' } as const;

const isUnfinished = ({ status }: Optimization): boolean => status === 'QUEUED' || status === 'RUNNING';

export function OptimizationCard({ listed }: { listed: Optimization }): ReactNode {
  const { id: plan, may } = usePlan();
  const clock = useClock();
  const [dialog, open] = useDialog();
  const [live, setLive] = useState(listed);
  const shown = isUnfinished(listed) ? live : listed;
  const { id, goal, resource, status, branch, progress, failure } = shown;
  const running = isUnfinished(shown);
  useEffect(
    () =>
      running
        ? follow(
            Progress,
            () => ({ plan, id }),
            (data) => setLive(data.optimizationUpdates),
          )
        : undefined,
    [plan, id, running],
  );

  const stop = (keepBest: boolean): void =>
    attempt(call(Stop, { plan, id, keepBest }).then((data) => accepted(data.cancelOptimization)));
  const measure = goal === 'USE' ? `Hours of ${resource}` : 'Priority';
  return (
    <Section
      title={goal === 'FINISH' ? 'Earliest finish' : measure}
      about={`${shown.requestedBy}, ${clock.at(shown.requestedAt)}`}
      actions={<Badge tone={TONES[status]}>{spoken(status)}</Badge>}
    >
      {running && <progress aria-label="Progress" value={progress?.share} />}
      {failure && <Notice tone="bad">{failure}</Notice>}
      {progress && (
        <Table head={['Timeline', measure, 'Requests scheduled', ...(goal === 'FINISH' ? ['Last end'] : [])]}>
          {(
            [
              ['At the start', progress.baseline],
              [`Best of ${counted(progress.steps, 'step')}`, progress.best],
            ] as const
          ).map(([label, score], index) => (
            <tr key={index} className="time">
              <td>{label}</td>
              <td>{numberText(score.value)}</td>
              <td>{numberText(score.scheduled)}</td>
              {goal === 'FINISH' && <td>{score.end && clock.at(score.end)}</td>}
            </tr>
          ))}
        </Table>
      )}
      {running && may('EDIT_PLAN') && (
        <div className="row">
          {progress && (
            <Button icon={Square} onClick={() => stop(true)}>
              Stop and keep the best
            </Button>
          )}
          <Button onClick={() => stop(false)}>Cancel</Button>
        </div>
      )}
      {status === 'DONE' && (
        <div className="row">
          {may('EDIT_PLAN') && (
            <Button icon={GitMerge} onClick={() => open((close) => <MergeDialog branch={branch} onClose={close} />)}>
              Compare and merge
            </Button>
          )}
          <Link className="button" href={planPath(branch)}>
            Open the branch
          </Link>
        </div>
      )}
      {dialog}
    </Section>
  );
}
