import { Plus, Snowflake } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { useSearchParams } from 'wouter';
import type { Interval } from '#schema';
import { BrokenNotice } from '../changes/broken-notice.js';
import { FreezeDialog } from '../changes/freeze-dialog.js';
import { PinDialog } from '../changes/pin-dialog.js';
import { CheckField } from '../fields/choice-fields.js';
import { secondsOf, useClock } from '../plan/clock.js';
import { usePlan, usePlanQuery } from '../plan/plan-context.js';
import { RequestPanels, useRequestPanel } from '../requests/request-panels.js';
import { OneRequest, type Reason } from '../requests/request.js';
import { Button } from '../ui/button.js';
import { useDialog } from '../ui/dialog.js';
import { PageHeader } from '../ui/page.js';
import { Search } from '../ui/search.js';
import { Segmented } from '../ui/segmented.js';
import { Badge } from '../ui/states.js';
import { preference, useValue } from '../ui/value.js';
import type { LaneKind } from './chart.js';
import { Gantt } from './gantt.js';
import { TaskPanel } from './task-panel.js';
import { TaskTable } from './task-table.js';
import { useView, type Viewing } from './use-view.js';
import { ViewControls } from './view-controls.js';
import { around } from './view.js';
import './timeline.css';

const grouping = preference('timeline', ['resource', 'equipment', 'request', 'table']);
const GROUPINGS = [
  ['resource', 'By resource'],
  ['equipment', 'By equipment'],
  ['request', 'By request'],
  ['table', 'Table'],
] as const;
const KINDS: Record<string, LaneKind[]> = {
  resource: ['NONDEPLETABLE', 'DEPLETABLE'],
  equipment: ['EQUIPMENT'],
  request: ['REQUEST'],
};

/** More events than this would push the tasks off the screen, so they start hidden. */
const FEW_EVENTS = 8;

const spansOf = (spans: readonly { start: string | null; end: string | null }[]): Interval[] =>
  spans.flatMap(({ start, end }) => (start && end ? { start: secondsOf(start), end: secondsOf(end) } : []));

export function TimelinePage(): ReactNode {
  const {
    may,
    events,
    timeline: { freeze },
  } = usePlan();
  const clock = useClock();
  const viewing = useView();
  const panel = useRequestPanel();
  const by = useValue(grouping);
  const [search, setSearch] = useState(useSearchParams()[0].get('find') ?? '');
  const [withEvents, setWithEvents] = useState(events.length <= FEW_EVENTS);
  const [reasons, setReasons] = useState<Reason[]>([]);
  const [dialog, open] = useDialog();
  useFocus(viewing, reasons);

  const pin = (task: string, start: number): void =>
    open((close) => <PinDialog task={task} start={start} onClose={close} />);
  const actions = (
    <>
      {may('EDIT_PLAN') && (
        <Button icon={Snowflake} onClick={() => open((close) => <FreezeDialog onClose={close} />)}>
          Freeze
        </Button>
      )}
      {may('REQUEST') && (
        <Button icon={Plus} tone="primary" onClick={panel.compose}>
          New request
        </Button>
      )}
    </>
  );
  return (
    <div className="split">
      <div className="pane">
        <PageHeader title="Timeline" actions={actions}>
          {freeze && <Badge tone="info">Frozen until {clock.at(freeze.until)}</Badge>}
        </PageHeader>
        <BrokenNotice />
        <div className="toolbar">
          <Segmented label="Lanes" options={GROUPINGS} value={by} onChange={grouping.set} />
          {by !== 'table' && <Search label="Find a lane" value={search} onChange={setSearch} />}
          {by !== 'table' && events.length > 0 && (
            <CheckField label="Events" value={withEvents} onChange={(on) => setWithEvents(!!on)} />
          )}
        </div>
        {by === 'table' ? (
          <TaskTable view={viewing.view} />
        ) : (
          <Gantt
            key={`${by} ${withEvents}`}
            kinds={[...(withEvents ? ['EVENT' as const] : []), 'CONDITION', ...KINDS[by]]}
            search={search}
            view={viewing.view}
            emphasis={{
              request: panel.request,
              task: panel.task,
              blamed: new Set(reasons.flatMap(({ requests }) => requests ?? [])),
              troubles: spansOf(reasons),
              frozen: freeze ? { start: viewing.whole.start, end: secondsOf(freeze.until) } : undefined,
            }}
            blamedLanes={new Set(reasons.flatMap(({ about }) => about))}
            onView={viewing.changeView}
            onSelect={panel.show}
            onPin={may('REQUEST') ? pin : undefined}
          />
        )}
        <ViewControls {...viewing} />
      </div>
      {panel.task === null ? (
        <RequestPanels onReasons={setReasons} />
      ) : (
        <TaskPanel key={panel.task} id={panel.task} onPin={pin} />
      )}
      {dialog}
    </div>
  );
}

/** Brings into view the request in the side panel, or the times that keep it off the timeline. */
function useFocus({ changeView }: Viewing, reasons: readonly Reason[]): void {
  const { request, task } = useRequestPanel();
  const wanted = request !== null && task === null;
  const found = usePlanQuery(OneRequest, { id: request ?? '' }, wanted).data?.plan.request;
  const spans = spansOf(wanted && found?.id === request && found.placement ? [found.placement] : reasons);
  const [start, end] = [Math.min(...spans.map((span) => span.start)), Math.max(...spans.map((span) => span.end))];
  const focus = useEffectEvent((span: Interval) => changeView(() => around(span)));
  useEffect(() => {
    if (start <= end) focus({ start, end });
  }, [start, end]);
}
