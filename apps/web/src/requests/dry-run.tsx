import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef } from 'react';
import { call } from '../api/client.js';
import { graphql, type Schema } from '../api/graphql.js';
import { useClock } from '../plan/clock.js';
import { usePlan } from '../plan/plan-context.js';
import { ErrorNotice, Loading, Notice } from '../ui/states.js';
import { ExplanationFields } from './explanation.js';
import { Fixes } from './fixes.js';
import { Reasons } from './reasons.js';
import type { Reason } from './request.js';
import { useBlame } from './use-blame.js';

const Try = graphql(
  `
    query Try($plan: ID!, $input: RequestInput!, $team: String, $explain: Boolean!) {
      dryRun(plan: $plan, input: $input, team: $team, explain: $explain) {
        ...ExplanationFields
        occurrences {
          id
          kind
          model
          start
          end
        }
      }
    }
  `,
  [ExplanationFields],
);

const MOST_LISTED = 12;

interface Props {
  /** Each trial has an id of its own, so that trying again asks again. */
  input: Schema<'RequestInput'>;
  team: string | null;
  onReasons?: (reasons: Reason[]) => void;
  onWindow: (window: Schema<'BoundsInput'>) => void;
  onAgain: () => void;
}

/** The answer comes first, and the fixes, which take longer, after it. */
export function DryRun({ input, team, onReasons, onWindow, onAgain }: Props): ReactNode {
  const { id: plan, version } = usePlan();
  const clock = useClock();
  const trial = useQuery({
    queryKey: ['trial', input],
    queryFn: () => call(Try, { plan, input, team, explain: false }),
  });
  const outcome = trial.data?.dryRun;
  const advice = useQuery({
    queryKey: ['advice', input],
    queryFn: () => call(Try, { plan, input, team, explain: true }),
    enabled: outcome?.placement === null,
  });
  useBlame(outcome?.reasons, onReasons);

  // On a low screen, the form fills the panel.
  const answer = useRef<HTMLDivElement>(null);
  useEffect(() => void answer.current?.scrollIntoView({ block: 'nearest' }), [outcome, advice.data]);
  if (!outcome) return trial.error ? <ErrorNotice error={trial.error} /> : <Loading label="Trying…" />;
  const { placement, reasons, status } = outcome;
  const tasks = outcome.occurrences
    .filter(({ kind }) => kind === 'ACTIVITY')
    .toSorted((a, b) => a.start.localeCompare(b.start));
  return (
    <div ref={answer} className="stack">
      {outcome.version < version && <small>The plan has changed since this trial.</small>}
      {placement ? (
        <Notice tone="good">
          <div className="stack tight">
            <strong>
              It would fit {clock.span(placement.start, placement.end)}
              {placement.scenario && `, as ${placement.scenario}`}.
            </strong>
            {tasks.slice(0, MOST_LISTED).map(({ id, model, start, end }) => (
              <p key={id}>
                {model} <small className="whole">{clock.span(start, end)}</small>
              </p>
            ))}
            <small>
              {tasks.length > MOST_LISTED && `And ${tasks.length - MOST_LISTED} more. `}Nothing is booked until you
              submit it.
            </small>
          </div>
        </Notice>
      ) : (
        <Reasons
          title={status === 'REJECTED' ? 'It would not fit.' : 'No place was found, though there may be one.'}
          reasons={reasons}
        />
      )}
      {advice.isLoading && <Loading label="Looking for fixes…" />}
      {advice.error && <ErrorNotice error={advice.error} />}
      {advice.data && <Fixes explanation={advice.data.dryRun} onWindow={onWindow} onRoom={onAgain} />}
    </div>
  );
}
