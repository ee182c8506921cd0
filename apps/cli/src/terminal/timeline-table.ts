import { formatDuration, UTC, type Interval, type NotScheduled, type Plan, type Result, type Zone } from '#schema';
import { entriesOf, formatWall, lengthOf, type Entry } from '#schema/export';
import { counted } from '../output.js';
import { table, type Row } from './table.js';

const INDENT = '  ';
const LENGTH_COLUMN = 3;

/** A timeline for a planner to read. Given the plan, times are in its zone and chosen options are put in words. */
export function timelineTable(results: readonly Result[], plan?: Plan): string {
  const { text, tasks } = resultsTable(results, plan);
  const blocks = [plan?.name && table([plan.name]), results.length > 0 && text, summaryOf(results, tasks)];
  return blocks.filter(Boolean).join('\n\n');
}

/** The table alone, and how many tasks are in it. */
export function resultsTable(results: readonly Result[], plan?: Plan): { text: string; tasks: number } {
  const zone = plan?.world.zone ?? UTC;
  const models = new Map(plan?.requests.map(({ id, model }) => [id, model]));
  const rows: Row[] = [['Request / item', `Start (${zone.name})`, 'End', 'Length', 'Details']];
  let tasks = 0;
  for (const result of results) {
    const stats = statsOf(result);
    if (result.status !== 'scheduled') {
      for (const row of refusalRows(result, stats)) rows.push(row);
      continue;
    }
    for (const entry of entriesOf(result, models.get(result.request))) {
      const { occurrence, depth, label } = entry;
      const details = [...detailsOf(entry), ...(depth === 0 ? stats : [])].join('; ');
      rows.push([
        INDENT.repeat(depth) + label,
        ...timesOf(occurrence, zone),
        formatDuration(lengthOf(occurrence)),
        details,
      ]);
      if (occurrence.kind !== 'activity') continue;
      tasks++;
      occurrence.fragments?.forEach((fragment, index) => {
        const name = `${INDENT.repeat(depth + 1)}fragment ${index + 1}`;
        rows.push([name, ...timesOf(fragment, zone), formatDuration(fragment.end - fragment.start)]);
      });
    }
  }
  return { text: table(rows, [LENGTH_COLUMN]), tasks };
}

function timesOf({ start, end }: Interval, zone: Zone): string[] {
  return [formatWall(start, zone), formatWall(end, zone)];
}

function detailsOf({ occurrence, item, request, options }: Entry): string[] {
  const details = occurrence.model === (item ?? request) ? [] : [occurrence.model];
  if (occurrence.kind === 'sequence') {
    if (occurrence.scenario !== undefined) details.push(`scenario ${occurrence.scenario}`);
    if (occurrence.window !== undefined) details.push(`window ${occurrence.window + 1}`);
  }
  const bindings = Array.from(occurrence.boundTo ?? [], ([name, instance]) => `${name} = ${instance}`);
  return [...details, ...options, ...bindings];
}

function refusalRows({ request, status, reasons }: NotScheduled, stats: readonly string[]): Row[] {
  return [
    [request, status.toUpperCase(), '', '', stats.join('; ')],
    ...reasons.map(({ message }) => `${INDENT}- ${message}`),
  ];
}

function statsOf({ effort, milliseconds }: Result): string[] {
  return milliseconds === undefined ? [] : [`${counted(effort ?? 0, 'step')} in ${milliseconds.toFixed(1)} ms`];
}

function summaryOf(results: readonly Result[], tasks: number): string {
  const count = (status: Result['status']): number => results.filter((result) => result.status === status).length;
  const others = (['rejected', 'undecided'] as const).flatMap((status) =>
    count(status) ? `, ${count(status)} ${status}` : [],
  );
  const advice = count('undecided') > 0 ? ' A higher effort limit may settle what is undecided.' : '';
  return `${counted(results.length, 'request')}: ${count('scheduled')} scheduled${others.join('')}; ${counted(tasks, 'task')}.${advice}`;
}
