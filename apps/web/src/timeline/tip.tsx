import type { ReactNode } from 'react';
import { formatDuration } from '#schema';
import { type Clock, useClock } from '../plan/clock.js';
import { numberText, phrase } from '../ui/words.js';
import { type Bar, barText } from './chart.js';
import { type PlacedLane, type Scale, valueAt } from './geometry.js';

/** What is under the pointer. */
export interface Spot {
  x: number;
  y: number;
  placed?: PlacedLane;
  bar?: Bar;
}

function linesOf({ x, placed, bar }: Spot, scale: Scale, clock: Clock): string[] {
  if (placed && bar && bar.count > 1)
    return [barText(placed.lane, bar), clock.span(bar.start, bar.end), 'Click to zoom in.'];
  if (bar)
    return [
      bar.label ?? '',
      `${clock.span(bar.start, bar.end)} (${formatDuration(bar.end - bar.start)})`,
      bar.task ?? '',
    ];
  if (!placed?.lane.value) return [];
  const { value, capacity, unit } = placed.lane;
  const at = scale.instantAt(x);
  return [
    phrase([numberText(valueAt(value, at)), capacity && `of ${numberText(valueAt(capacity, at))}`, unit], ' '),
    clock.at(at),
  ];
}

export function Tip({
  spot,
  scale,
  height,
  dropAt,
}: {
  spot: Spot;
  scale: Scale;
  height: number;
  dropAt?: number;
}): ReactNode {
  const clock = useClock();
  const [title, ...rest] = dropAt === undefined ? linesOf(spot, scale, clock) : [`Pin at ${clock.at(dropAt)}`];
  if (!title) return null;
  const place = {
    ...(spot.x < scale.width / 2 ? { left: spot.x + 14 } : { right: scale.width - spot.x + 14 }),
    ...(spot.y < height - 110 ? { top: spot.y + 16 } : { bottom: height - spot.y + 12 }),
  };
  return (
    <div className="tip" role="tooltip" style={place}>
      <strong>{title}</strong>
      {rest.map((line, index) => (
        <small key={index}>{line}</small>
      ))}
    </div>
  );
}
