import { Maximize2, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatDuration } from '#schema';
import { clockStyle, useClock } from '../plan/clock.js';
import { usePlan } from '../plan/plan-context.js';
import { IconButton } from '../ui/button.js';
import { Segmented } from '../ui/segmented.js';
import { useValue } from '../ui/value.js';
import type { Viewing } from './use-view.js';
import { lengthOf, zoomed } from './view.js';

export function ViewControls({ whole, view, changeView }: Viewing): ReactNode {
  const { timeZone } = usePlan();
  const clock = useClock();
  const style = useValue(clockStyle);
  const length = lengthOf(view);
  const unit = [86_400, 3600, 60].find((size) => length >= 2 * size) ?? 1;
  const styles = [
    ['utc', 'UTC'],
    ['doy', 'Day of year'],
    ['zone', timeZone],
  ] as const;
  return (
    <div className="view-controls">
      <IconButton icon={ZoomOut} label="Zoom out" onClick={() => changeView((current) => zoomed(current, 2))} />
      <span className="muted time" title="Hold Ctrl and scroll to zoom. Drag to pan.">
        {formatDuration(Math.round(length / unit) * unit)}
      </span>
      <IconButton icon={ZoomIn} label="Zoom in" onClick={() => changeView((current) => zoomed(current, 0.5))} />
      <IconButton icon={Maximize2} label="Show the whole plan" onClick={() => changeView(() => whole)} />
      <input
        type="range"
        aria-label="Start of the view"
        aria-valuetext={clock.at(view.start)}
        min={whole.start}
        max={whole.end - length}
        step="any"
        disabled={length >= lengthOf(whole)}
        value={view.start}
        onChange={({ target: { valueAsNumber: start } }) => changeView(() => ({ start, end: start + length }))}
      />
      <Segmented
        label="Clock"
        options={timeZone === 'UTC' ? styles.slice(0, 2) : styles}
        value={timeZone === 'UTC' && style === 'zone' ? 'utc' : style}
        onChange={clockStyle.set}
      />
    </div>
  );
}
