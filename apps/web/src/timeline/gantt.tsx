import { ChartGantt } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Interval } from '#schema';
import { useClock } from '../plan/clock.js';
import { Empty, ErrorNotice, Loading } from '../ui/states.js';
import { useSize } from '../ui/use-size.js';
import { numberText, phrase } from '../ui/words.js';
import { type LaneKind, useChart } from './chart.js';
import { peakOf, PlacedLane, Scale, Stack } from './geometry.js';
import { type Handlers, Surface } from './surface.js';
import { ticksOf } from './ticks.js';
import type { Emphasis } from './painter.js';

const LABELS_WIDTH = 168;

interface Props extends Handlers {
  kinds: LaneKind[];
  search: string;
  view: Interval;
  emphasis: Emphasis;
  /** The names of the resources and equipment that a rejection blames. */
  blamedLanes: ReadonlySet<string>;
}

/** Only the lanes on the screen exist. Labels are elements, and all else is drawn on one canvas. */
export function Gantt({ kinds, search, view, emphasis, blamedLanes, ...handlers }: Props): ReactNode {
  const [scroller, setScroller] = useState<HTMLElement | null>(null);
  const { width, height } = useSize(scroller);
  const [scrolled, setScrolled] = useState(0);
  const [counts, setCounts] = useState<number[]>([]);
  const stack = new Stack(kinds, counts);
  const { data, error, isPlaceholderData } = useChart({
    kinds,
    search,
    view,
    lanes: [stack.positionAt(scrolled), stack.positionAt(scrolled + height)],
  });
  const chart = data?.plan.timeline.chart;
  if (chart && chart.laneCounts !== counts) setCounts(chart.laneCounts);

  const scale = new Scale(view, Math.max(1, width - LABELS_WIDTH));
  const clock = useClock();
  const ticks = ticksOf(view, scale.width, clock);
  const lanes = chart?.lanes.map((lane) => new PlacedLane(lane, stack.topOf(lane.position) - scrolled, scale)) ?? [];

  return (
    <div className="gantt">
      <div className="axis" aria-hidden>
        <strong style={{ width: LABELS_WIDTH }}>
          {clock.date(Math.floor(view.start))} <small>{clock.zone.name.split('/').at(-1)?.replaceAll('_', ' ')}</small>
        </strong>
        <div>
          {ticks.map(({ at, label, major }) => (
            <span key={at} data-major={major} style={{ left: scale.x(at) }}>
              {label}
            </span>
          ))}
        </div>
      </div>
      <div ref={setScroller} className="lanes" onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollTop)}>
        <div style={{ height: Math.max(height, stack.height) }}>
          <div className="frame" style={{ height }}>
            <ul aria-label="Lanes" style={{ width: LABELS_WIDTH }}>
              {lanes.map(({ lane, top, height: laneHeight }) => (
                <li
                  key={lane.kind + lane.name}
                  title={lane.name}
                  data-blamed={blamedLanes.has(lane.name)}
                  style={{ top, height: laneHeight }}
                >
                  <span className="clip">{lane.name}</span>
                  {lane.value && (
                    <small>
                      {phrase(
                        [lane.kind === 'DEPLETABLE' ? 'level' : 'use', `0–${numberText(peakOf(lane))}`, lane.unit],
                        ' ',
                      )}
                    </small>
                  )}
                </li>
              ))}
            </ul>
            <Surface lanes={lanes} scale={scale} height={height} ticks={ticks} emphasis={emphasis} {...handlers} />
          </div>
        </div>
      </div>
      <div className="over">
        {!chart && (error ? <ErrorNotice error={error} /> : <Loading />)}
        {chart && stack.height === 0 && (
          <Empty icon={ChartGantt} title="Nothing to show here">
            <p>
              {search
                ? 'No lane has that in its name.'
                : 'Add resources and equipment, build a model, and submit a request for it.'}
            </p>
          </Empty>
        )}
      </div>
      {isPlaceholderData && (
        <div className="catching-up">
          <Loading />
        </div>
      )}
      {chart?.partial && (
        <small className="footnote">Only the work of your teams is counted. More may be in use than is shown.</small>
      )}
    </div>
  );
}
