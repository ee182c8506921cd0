import type { Plan } from '../plan.js';
import type { Result } from '../timeline.js';
import { CHART_STYLE, colourClass, Drawing } from './gantt-drawing.js';
import { layOut, type GanttOptions } from './gantt-layout.js';
import { escaped } from './markup.js';
import { useTables } from './usage-tables.js';
import { resourceUse } from './usage.js';
import { formatWall } from './wall.js';

const ZOOMS = [1, 4, 16, 64, 256];

/** Zooming is done by radio buttons and style rules alone, so the page needs no script and forbids all. */
const PAGE_STYLE = `body{margin:24px;font:14px/1.5 system-ui,sans-serif;color:#1c2430;background:#fff}
h1{font-size:22px;margin:0}h2{font-size:16px;margin:28px 0 8px}p{color:#5b6675;margin:4px 0 14px}
label{margin-right:12px}ul{padding:0;list-style:none}li{display:inline-block;margin-right:14px;font-size:12px}
.chart{display:flex;margin-top:10px;border:1px solid #d9dee6;border-radius:6px;overflow:hidden}
.chart svg{display:block;flex:none}.scroll{flex:1;overflow-x:auto;border-left:1px solid #d9dee6}.axis{display:none}
table{border-collapse:collapse;margin-bottom:18px;font-variant-numeric:tabular-nums}
th,td{padding:3px 12px;border-bottom:1px solid #e6e9ee;text-align:left;vertical-align:top;white-space:pre-line}
.figures :is(th,td):not(:first-child){text-align:right}
${ZOOMS.map((zoom) => `#x${zoom}:checked~.chart .plot{width:${zoom * 100}%}#x${zoom}:checked~.chart .x${zoom}{display:inline}`).join('')}`;

function table([header, ...rows]: readonly (readonly string[])[], className: string): string {
  const row = (cells: readonly string[], tag: string): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escaped(cell)}</${tag}>`).join('')}</tr>`;
  return `<table class="${className}">${[row(header, 'th'), ...rows.map((cells) => row(cells, 'td'))].join('\n')}</table>`;
}

/** One page that needs nothing else: a Gantt chart that zooms, what was not scheduled and why, and the use of resources. */
export function timelineToHtml(plan: Plan, results: readonly Result[], options: GanttOptions = {}): string {
  const gantt = layOut(plan, results, options);
  const drawing = new Drawing(gantt);
  const refused = results.flatMap((result) =>
    result.status === 'scheduled'
      ? []
      : [[result.request, result.status, result.reasons.map(({ message }) => message).join('\n')]],
  );
  const zooms = ZOOMS.map(
    (zoom) =>
      `<input type="radio" name="zoom" id="x${zoom}"${zoom === 1 ? ' checked' : ''}><label for="x${zoom}">${zoom}×</label>`,
  );
  const legend = gantt.activities.map(
    (name, colour) =>
      `<li><svg width="11" height="11"><rect class="${colourClass(colour)}" width="11" height="11"/></svg> ${escaped(name)}</li>`,
  );
  const use = useTables(resourceUse(plan, results)).map((rows) => table(rows, 'figures'));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escaped(gantt.title)}</title>
<style>${PAGE_STYLE}${CHART_STYLE}</style>
</head>
<body>
<h1>${escaped(gantt.title)}</h1>
<p>${formatWall(gantt.start, gantt.zone)} to ${formatWall(gantt.end, gantt.zone)} (${escaped(gantt.zone.name)}).
Scheduled: ${results.length - refused.length} of ${results.length}.</p>
Zoom ${zooms.join('')}
<div class="chart">
<svg width="${drawing.labelWidth}" height="${drawing.height}">${drawing.bands()}${drawing.labels()}</svg>
<div class="scroll" tabindex="0"><svg class="plot" height="${drawing.height}" role="img" aria-label="Gantt chart">
${drawing.bands()}
${ZOOMS.map((zoom) => `<g class="axis x${zoom}">${drawing.axis(zoom)}</g>`).join('\n')}
${drawing.bars(Math.max(...ZOOMS))}
</svg></div>
</div>
<ul>${legend.join('')}</ul>
${refused.length > 0 ? `<h2>Not scheduled</h2>${table([['Request', 'Status', 'Reasons'], ...refused], 'reasons')}` : ''}
${use.length > 0 ? `<h2>Use of resources over the whole plan</h2>${use.join('\n')}` : ''}
</body>
</html>
`;
}
