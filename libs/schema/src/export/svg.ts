import type { Plan } from '../plan.js';
import type { Result } from '../timeline.js';
import { CHART_STYLE, colourClass, Drawing, PLOT_WIDTH, shortened, widthOfText } from './gantt-drawing.js';
import { layOut, type GanttOptions } from './gantt-layout.js';
import { escaped } from './markup.js';

const TITLE_HEIGHT = 30;
const MARGIN = 12;
const LEGEND_LINE = 20;
/** With more activities than this, colours repeat too often for a legend to tell anything. */
const MOST_IN_LEGEND = 24;

/** A Gantt chart as one image. */
export function timelineToSvg(plan: Plan, results: readonly Result[], options: GanttOptions = {}): string {
  const gantt = layOut(plan, results, options);
  const drawing = new Drawing(gantt);
  const width = drawing.labelWidth + PLOT_WIDTH + MARGIN;
  let [x, y] = [8, TITLE_HEIGHT + drawing.height + MARGIN];
  const legend = (gantt.activities.length <= MOST_IN_LEGEND ? gantt.activities : [])
    .map(shortened)
    .map((name, colour) => {
      const room = widthOfText(name) + 28;
      if (x + room > width) [x, y] = [8, y + LEGEND_LINE];
      const key = `<rect class="${colourClass(colour)}" x="${x}" y="${y}" width="11" height="11"/><text x="${x + 16}" y="${y + 10}">${escaped(name)}</text>`;
      x += room;
      return key;
    });
  const height = y + (legend.length > 0 ? LEGEND_LINE : 0);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>${escaped(gantt.title)}</title>
<style>${CHART_STYLE}</style>
<rect width="100%" height="100%" fill="#fff"/>
<text x="8" y="21" font-size="15" font-weight="600">${escaped(gantt.title)}</text>
<g transform="translate(0 ${TITLE_HEIGHT})">
${drawing.bands()}
${drawing.labels()}
<svg x="${drawing.labelWidth}" width="${PLOT_WIDTH}" height="${drawing.height}" overflow="visible">
${drawing.axis(1)}
${drawing.bars(1)}
</svg>
</g>
${legend.join('\n')}
</svg>
`;
}
