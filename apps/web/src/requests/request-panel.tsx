import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { mayChange, RequestActions } from '../changes/request-actions.js';
import { momentText } from '../models/words.js';
import { pathOfNamed } from '../plan/catalog.js';
import { useClock } from '../plan/clock.js';
import { usePlan, usePlanQuery } from '../plan/plan-context.js';
import { Facts } from '../ui/page.js';
import { SidePanel } from '../ui/side-panel.js';
import { Loaded, Loading, Notice } from '../ui/states.js';
import { counted } from '../ui/words.js';
import { RequestFixes } from './request-fixes.js';
import { onTimeline, Reasons } from './reasons.js';
import { OneRequest, type Reason, type Request } from './request.js';
import { Status } from './status.js';
import { useBlame } from './use-blame.js';

interface Props {
  id: string;
  onReasons?: (reasons: Reason[]) => void;
  onShow: (id: string) => void;
  onClose: () => void;
}

export function RequestPanel({ id, onReasons, onShow, onClose }: Props): ReactNode {
  const query = usePlanQuery(OneRequest, { id });
  const found = query.data?.plan.request;
  useBlame(found?.broken?.reasons ?? found?.reasons, onReasons);
  return (
    <SidePanel title={`Request ${id}`} onClose={onClose}>
      <Loaded query={query}>
        {({ plan: { request } }) =>
          request ? (
            <>
              <Outcome request={request} onShow={onShow} />
              <Particulars request={request} />
              <RequestActions request={request} />
            </>
          ) : (
            <p className="muted">There is no such request at this version, or it is another team's.</p>
          )
        }
      </Loaded>
    </SidePanel>
  );
}

function Outcome({ request, onShow }: { request: Request } & Pick<Props, 'onShow'>): ReactNode {
  const clock = useClock();
  const plan = usePlan();
  const { status, placement, reasons, broken } = request;
  if (status === 'QUEUED') return <Loading label="Waiting for the scheduler…" />;
  if (broken) return <Reasons tone="warn" title="The plan has changed under it." reasons={broken.reasons} />;
  if (placement)
    return (
      <Notice tone="good">
        Scheduled for <span className="whole">{clock.span(placement.start, placement.end)}.</span>
      </Notice>
    );
  if (status === 'WITHDRAWN' || status === 'CANCELLED') return null;
  return (
    <>
      <Reasons
        title={status === 'REJECTED' ? 'It cannot fit.' : 'No place was found, though there may be one.'}
        reasons={reasons}
      />
      {mayChange(plan, request) && <RequestFixes request={request} onReplaced={onShow} />}
    </>
  );
}

function Particulars({ request }: { request: Request }): ReactNode {
  const plan = usePlan();
  const clock = useClock();
  const [location] = useLocation();
  const { id, kind, model, window, submitted, handPins } = request;
  const modelPage = pathOfNamed(plan, kind, model);
  const search = `?request=${encodeURIComponent(id)}`;
  return (
    <>
      <Facts
        of={{
          Status: <Status of={request} />,
          Model: modelPage ? <Link href={modelPage + search}>{model}</Link> : model,
          Scenario: request.placement?.scenario,
          'Not before': momentText(window?.start),
          'Done by': momentText(window?.end),
          Priority: request.priority,
          Team: request.team,
          Submitted: `${submitted.actor}, ${clock.at(submitted.at)}`,
          'Pinned by hand': handPins.length > 0 && counted(handPins.length, 'task'),
          Frozen: request.frozen && 'It lies in the frozen part.',
          Models: request.outdated && 'They have changed since it was submitted.',
          Note: request.description,
        }}
      />
      <p className="row wrap">
        {location !== '/timeline' && (
          <Link className="button" href={onTimeline(id)}>
            Show on the timeline
          </Link>
        )}
        <Link className="button" href={`/history${search}`}>
          History
        </Link>
      </p>
    </>
  );
}
