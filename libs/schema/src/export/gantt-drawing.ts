/** The parts of a chart. Horizontal places are percentages, so a plot can be made wider without stretching its text. */
import type { Instant } from '../plan.js';
import { ticksOf } from './gantt-axis.js';
import type { Bar, Gantt, GanttRow } from './gantt-layout.js';
import { escaped } from './markup.js';

export const PLOT_WIDTH = 960;
const AXIS_HEIGHT = 38;
const LANE_HEIGHT = 22;
const BAR_HEIGHT = 18;
const ROW_PADDING = 4;
const TICK_SPACING = 84;
/** Of an average character at the chart's size of type. */
const CHARACTER_WIDTH = 7;
const LONGEST_LABEL = 40;

const COLOURS = [
  '#7fb3e6',
  '#f5b26b',
  '#8fd19e',
  '#ef9a9a',
  '#c3aee8',
  '#7fd3d0',
  '#e6d36e',
  '#f2a7d0',
  '#b5c77a',
  '#cfae94',
  '#a7b6f2',
  '#f7c9a8',
];

export const CHART_STYLE = [
  'svg{font:12px system-ui,sans-serif}text{fill:#1c2430}',
  '.band{fill:#f3f5f8}.grid{stroke:#d9dee6}.faint{fill:#5b6675}',
  '.bar{fill:#cfd5de;stroke:#8892a0;stroke-width:.75}.name{pointer-events:none}',
  ...COLOURS.map((colour, index) => `.c${index}{fill:${colour};stroke:${darker(colour)}}`),
].join('');

function darker(colour: string): string {
  return colour.replace(/\w\w/g, (channel) => Math.round(parseInt(channel, 16) * 0.7).toString(16));
}

export const colourClass = (colour: number | undefined): string =>
  colour === undefined ? 'bar' : `bar c${colour % COLOURS.length}`;

export function shortened(label: string): string {
  const characters = [...label];
  return characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL - 1).join('')}…` : label;
}

/** A guess, in pixels. The scripts from U+2E80 on are mostly twice as wide. */
export const widthOfText = (text: string): number =>
  CHARACTER_WIDTH * (text.length + (text.match(/[\u2e80-\ud7ff]/g)?.length ?? 0));

export class Drawing {
  readonly height: number;
  readonly labelWidth: number;
  private readonly rows: (GanttRow & { top: number; height: number })[];

  constructor(private readonly gantt: Gantt) {
    let bottom = AXIS_HEIGHT;
    this.rows = gantt.rows.map((row) => {
      const height = row.lanes.length * LANE_HEIGHT + ROW_PADDING;
      return { ...row, top: (bottom += height) - height, height };
    });
    this.height = bottom + ROW_PADDING;
    this.labelWidth =
      20 + gantt.rows.reduce((widest, { label }) => Math.max(widest, widthOfText(shortened(label))), 60);
  }

  bands(): string {
    return this.rows
      .flatMap(({ top, height }, index) =>
        index % 2 ? [] : `<rect class="band" y="${top}" width="100%" height="${height}"/>`,
      )
      .join('');
  }

  labels(): string {
    const labels = this.rows.map(
      ({ label, top }) =>
        `<text x="8" y="${top + 17}">${escaped(shortened(label))}<title>${escaped(label)}</title></text>`,
    );
    return `<text class="faint" x="8" y="${AXIS_HEIGHT - 8}">${escaped(this.gantt.zone.name)}</text>${labels.join('\n')}`;
  }

  /** For a plot that is `zoom` times the usual width. */
  axis(zoom: number): string {
    const ticks = ticksOf(this.gantt, this.gantt.zone, (zoom * PLOT_WIDTH) / TICK_SPACING).map(({ at, date, time }) => {
      const x = `${this.percent(at)}%`;
      const texts = [time, date]
        .filter(Boolean)
        .map((text, line) => `<text class="faint" x="${x}" dx="4" y="${AXIS_HEIGHT - 8 - 15 * line}">${text}</text>`);
      return `<line class="grid" x1="${x}" x2="${x}" y1="${AXIS_HEIGHT - 20}" y2="${this.height}"/>${texts.join('')}`;
    });
    return ticks.join('\n');
  }

  /** Bars that would be too narrow for a name even at `zoom` go without. */
  bars(zoom: number): string {
    return this.rows
      .flatMap(({ lanes, top }) =>
        lanes.flatMap((bars, lane) => bars.map((bar) => this.bar(bar, top + ROW_PADDING + lane * LANE_HEIGHT, zoom))),
      )
      .join('\n');
  }

  private bar({ start, end, label, tip, colour }: Bar, y: number, zoom: number): string {
    const x = this.percent(start);
    const title = `<title>${escaped(tip)}</title>`;
    if (start === end) {
      return `<svg x="${x}%" y="${y}" overflow="visible"><path class="${colourClass(colour)}" d="M0 2l7 7-7 7-7-7z">${title}</path></svg>`;
    }
    const width = Math.max(1e-5, Number((this.percent(end) - x).toFixed(5)));
    const box = `x="${x}%" y="${y}" width="${width}%" height="${BAR_HEIGHT}"`;
    const rectangle = `<rect class="${colourClass(colour)}" ${box}>${title}</rect>`;
    if ((width / 100) * zoom * PLOT_WIDTH < 3 * CHARACTER_WIDTH) return rectangle;
    return `${rectangle}<svg class="name" ${box}><text x="4" y="13">${escaped(label)}</text></svg>`;
  }

  private percent(instant: Instant): number {
    const { start, end } = this.gantt;
    return Number((100 * Math.max(0, Math.min(1, (instant - start) / (end - start)))).toFixed(5));
  }
}
