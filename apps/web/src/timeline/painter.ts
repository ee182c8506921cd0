import type { Interval } from '#schema';
import { hueOf } from '../ui/theme.js';
import { type Bar, barText, type Lane } from './chart.js';
import { peakOf, type PlacedLane, type Rectangle, type Scale } from './geometry.js';
import type { Tick } from './ticks.js';
import { union } from './view.js';

/** What the user is looking into. */
export interface Emphasis {
  request: string | null;
  task: string | null;
  /** The requests that stand in the way, and the stretches of time in which they do. */
  blamed: ReadonlySet<string>;
  troubles: Interval[];
  frozen?: Interval;
}

const LIGHT = {
  line: '#dfe3ec',
  grid: '#eef0f6',
  text: '#171c2b',
  note: '#586178',
  muted: '#7b849b',
  accent: '#3451d1',
  bad: '#d0243d',
  event: '#e9b44c',
  bar: '0.83 0.095',
  band: '0.9 0.055',
};
const DARK = {
  line: '#2a3242',
  grid: '#1d2330',
  text: '#f2f4fa',
  note: '#9fa9c0',
  muted: '#8791a9',
  accent: '#93a8ff',
  bad: '#ff7d8b',
  event: '#8a6216',
  bar: '0.5 0.115',
  band: '0.38 0.06',
};

const LEAST_LABELLED_WIDTH = 24;

/** Draws one frame of the chart. */
export class Painter {
  private readonly colors: typeof LIGHT;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly scale: Scale,
    private readonly height: number,
    dark: boolean,
    private readonly emphasis: Emphasis,
  ) {
    this.colors = dark ? DARK : LIGHT;
    context.font = '500 11px "Inter Variable", sans-serif';
    context.textBaseline = 'middle';
  }

  paint(lanes: readonly PlacedLane[], ticks: readonly Tick[]): void {
    const { scale, colors, emphasis } = this;
    for (const { at, major } of ticks)
      this.fill(major ? colors.line : colors.grid, { x: Math.round(scale.x(at)), y: 0, width: 1, height: this.height });
    for (const placed of lanes) {
      if (placed.top > this.height || placed.top + placed.height < 0) continue;
      this.fill(colors.line, { x: 0, y: placed.top + placed.height - 1, width: scale.width, height: 1 });
      this.plot(placed);
      // From the right, so that each bar knows how much of its row is free for its label.
      const limits: number[] = [];
      for (const bar of placed.lane.bars.toReversed()) {
        if (bar.end < scale.view.start || bar.start > scale.view.end) continue;
        const box = placed.rectangleOf(bar);
        this.bar(placed.lane, bar, box, limits[bar.row] ?? scale.width);
        limits[bar.row] = box.x;
      }
    }
    if (emphasis.frozen) this.band(emphasis.frozen, colors.accent);
    for (const trouble of union(emphasis.troubles)) this.band(trouble, colors.bad);
  }

  /** The outline of a task that is being dragged. */
  ghost(box: Rectangle): void {
    this.fill(`${this.colors.accent}44`, box);
    this.outline(this.colors.accent, box);
  }

  private bar(lane: Lane, bar: Bar, box: Rectangle, limit: number): void {
    const { context, colors } = this;
    const { request, task, blamed, troubles } = this.emphasis;
    const meets = ({ start, end }: Interval): boolean => bar.start < end && bar.end > start;
    const isBlamed = blamed.has(bar.request ?? '') && (troubles.length === 0 || troubles.some(meets));
    const ofTask = lane.kind !== 'EVENT' && lane.kind !== 'CONDITION';
    context.globalAlpha = ofTask && request !== null && bar.request !== request && !isBlamed ? 0.35 : 1;
    context.fillStyle = this.colorOf(lane, bar);
    if (box.width < 6) {
      context.fillRect(box.x, box.y, box.width, box.height);
    } else {
      context.beginPath();
      context.roundRect(box.x, box.y, box.width - 1, box.height, 3);
      context.fill();
    }
    if (box.height >= 11 && limit - box.x >= LEAST_LABELLED_WIDTH) this.label(barText(lane, bar), box, limit);
    context.globalAlpha = 1;
    if (isBlamed) this.outline(colors.bad, box);
    else if (task !== null && bar.task === task) this.outline(colors.text, box);
  }

  private colorOf({ kind, states }: Lane, { label }: Bar): string {
    const { colors } = this;
    if (kind === 'EVENT') return colors.event;
    if (label === null) return `${colors.muted}${kind === 'CONDITION' ? '44' : '88'}`;
    return states
      ? `oklch(${colors.band} ${95 + 170 * states.indexOf(label)})`
      : `oklch(${colors.bar} ${hueOf(label)})`;
  }

  /** Inside the bar if it fits, else beside it if there is room before `limit`, and else cut short. */
  private label(text: string, box: Rectangle, limit: number): void {
    const { context, colors } = this;
    const [left, right] = [Math.max(box.x, 0), box.x + box.width];
    const [inside, beside] = [right - left - 9, limit - right - 9];

    const { width } = context.measureText(text);
    const goesInside = width <= inside || inside >= beside;
    const room = goesInside ? inside : beside;
    const kept = Math.floor((text.length * room) / width) - 2;
    if (width > room && kept < 5) return;
    context.fillStyle = goesInside ? colors.text : colors.note;
    context.fillText(
      width <= room ? text : `${text.slice(0, kept)}…`,
      (goesInside ? left : right) + 4,
      box.y + box.height / 2 + 0.5,
    );
  }

  private plot({ lane, plot }: PlacedLane): void {
    const { context, colors, scale } = this;
    const floor = plot.top + plot.height;
    const peak = peakOf(lane) || 1;
    /** From the last point before the view to the first after it. Returns where the line begins and ends. */
    const trace = ({ times, values }: NonNullable<Lane['value']>): number[] => {
      const first = Math.max(
        0,
        times.findLastIndex((time) => time < scale.view.start),
      );
      const last = Math.min(times.length - 1, times.findLastIndex((time) => time <= scale.view.end) + 1);
      context.beginPath();
      for (let index = first; index <= last; index++) {
        context.lineTo(scale.x(times[index]), floor - (Math.max(0, values[index]) / peak) * (plot.height - 2));
      }
      return [times[first], times[last]];
    };
    context.lineWidth = 1;
    if (lane.capacity) {
      trace(lane.capacity);
      context.strokeStyle = `${colors.muted}aa`;
      context.stroke();
    }
    if (!lane.value) return;
    const ends = trace(lane.value);
    context.strokeStyle = `${colors.accent}cc`;
    context.stroke();
    for (const time of ends.toReversed()) context.lineTo(scale.x(time), floor);
    context.fillStyle = `${colors.accent}2b`;
    context.fill();
  }

  private band({ start, end }: Interval, color: string): void {
    const [left, right] = [this.scale.clampedX(start), this.scale.clampedX(end)];
    this.fill(`${color}17`, { x: left, y: 0, width: right - left, height: this.height });
    for (const x of [left, right]) this.fill(color, { x, y: 0, width: 1, height: this.height });
  }

  private fill(color: string, { x, y, width, height }: Rectangle): void {
    this.context.fillStyle = color;
    this.context.fillRect(x, y, width, height);
  }

  private outline(color: string, { x, y, width, height }: Rectangle): void {
    Object.assign(this.context, { strokeStyle: color, lineWidth: 2 }).strokeRect(x, y, width - 1, height);
  }
}
