import type { Interval } from '#schema';
import type { Bar, Lane, LaneKind } from './chart.js';
import { lengthOf } from './view.js';

const LANE_HEIGHTS: Record<LaneKind, number> = {
  EVENT: 26,
  CONDITION: 26,
  NONDEPLETABLE: 66,
  DEPLETABLE: 66,
  EQUIPMENT: 66,
  REQUEST: 56,
};
const PLOT_HEIGHT = 22;
const PADDING = 4;

/** Where lanes lie from top to bottom, worked out from how many there are of each kind. */
export class Stack {
  constructor(
    private readonly kinds: readonly LaneKind[],
    private readonly counts: readonly number[],
  ) {}

  get height(): number {
    return this.topOf(Infinity);
  }

  topOf(position: number): number {
    let [top, left] = [0, position];
    this.kinds.forEach((kind, index) => {
      const count = Math.min(left, this.counts[index] ?? 0);
      top += count * LANE_HEIGHTS[kind];
      left -= count;
    });
    return top;
  }

  /** Past the last lane it counts on, as there may be lanes that are not known yet. */
  positionAt(y: number): number {
    let [position, left] = [0, y];
    for (const [index, kind] of this.kinds.entries()) {
      const count = this.counts[index] ?? 0;
      if (left < count * LANE_HEIGHTS[kind]) return position + Math.floor(left / LANE_HEIGHTS[kind]);
      position += count;
      left -= count * LANE_HEIGHTS[kind];
    }
    return position + Math.floor(left / LANE_HEIGHTS.REQUEST);
  }
}

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Turns times into pixels and back. */
export class Scale {
  readonly secondsPerPixel: number;

  constructor(
    readonly view: Interval,
    readonly width: number,
  ) {
    this.secondsPerPixel = lengthOf(view) / width;
  }

  x(instant: number): number {
    return (instant - this.view.start) / this.secondsPerPixel;
  }

  /** Cut off just outside the canvas, which draws badly at the huge coordinates of a deep zoom. */
  clampedX(instant: number): number {
    return Math.max(-20, Math.min(this.width + 20, this.x(instant)));
  }

  instantAt(x: number): number {
    return this.view.start + x * this.secondsPerPixel;
  }
}

/** A lane at its place on the canvas: rows of bars, and under them a plot if it has one. */
export class PlacedLane {
  readonly height: number;
  readonly plot: { top: number; height: number };
  private readonly rowHeight: number;

  constructor(
    readonly lane: Lane,
    readonly top: number,
    private readonly scale: Scale,
  ) {
    this.height = LANE_HEIGHTS[lane.kind];
    const plotHeight = !lane.value ? 0 : lane.bars.length === 0 ? this.height - 3 * PADDING : PLOT_HEIGHT;
    this.plot = { top: top + this.height - plotHeight - 1, height: plotHeight };
    const rows = 1 + lane.bars.reduce((most, { row }) => Math.max(most, row), 0);
    this.rowHeight = Math.min(26, (this.height - plotHeight - 2 * PADDING) / rows);
  }

  rectangleOf({ start, end, row }: Pick<Bar, 'start' | 'end' | 'row'>): Rectangle {
    const x = this.scale.clampedX(start);
    const right = this.scale.clampedX(end);
    return {
      x,
      y: this.top + PADDING + row * this.rowHeight,
      width: Math.max(1.5, right - x),
      height: this.rowHeight - 1,
    };
  }

  barAt(x: number, y: number): Bar | undefined {
    const meets = (bar: Bar, slack: number): boolean => {
      const box = this.rectangleOf(bar);
      return x >= box.x - slack && x <= box.x + box.width + slack && y >= box.y && y <= box.y + box.height + 1;
    };
    return this.lane.bars.findLast((bar) => meets(bar, 0)) ?? this.lane.bars.findLast((bar) => meets(bar, 3));
  }
}

/** The value of a plot's line at an instant. */
export function valueAt({ times, values }: NonNullable<Lane['value']>, instant: number): number {
  const index = Math.max(
    0,
    times.findLastIndex((time) => time <= instant),
  );
  const share = index + 1 < times.length ? (instant - times[index]) / (times[index + 1] - times[index] || 1) : 0;
  return values[index] + share * ((values[index + 1] ?? 0) - values[index]);
}

/** A series has a few points for each column of the screen, so it fits in a call's arguments. */
export const peakOf = ({ value, capacity }: Lane): number =>
  Math.max(0, ...(value?.values ?? []), ...(capacity?.values ?? []));
