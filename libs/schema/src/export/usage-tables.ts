import { formatDuration } from '../values/duration.js';
import { csvOf } from './csv.js';
import type { ResourceUse } from './usage.js';

/** Two places are enough to read, unless that would make a small amount look like none. */
const short = (decimal: string): string =>
  decimal.startsWith('0.00') ? decimal : String(Number(Number(decimal).toFixed(2)));

/** For people: a table of capacities and one of levels, each with its header, and left out if it is empty. */
export function useTables({ capacities, levels }: ResourceUse): string[][][] {
  const label = ({ name, unit }: { name: string; unit?: string }): string => (unit ? `${name} (${unit})` : name);
  return [
    [
      ['Resource or equipment', 'Tasks', 'Busy', 'Peak', 'Used × h', 'Available × h', 'Use'],
      ...capacities.map((use) => [
        label(use),
        String(use.tasks),
        formatDuration(use.busy),
        ...[use.peak, use.used, use.available].map(short),
        `${use.percent.toFixed(1)}%`,
      ]),
    ],
    [
      ['Depletable', 'Tasks', 'Initial', 'Added', 'Lost', 'Used', 'Final', 'Lowest', 'Lowest at'],
      ...levels.map((use) => [
        label(use),
        String(use.tasks),
        ...[use.initial, use.added, use.lost, use.used, use.final, use.lowest].map(short),
        use.lowestAt,
      ]),
    ],
  ].filter((rows) => rows.length > 1);
}

const COLUMNS = 'name kind unit tasks used busy peak available percent initial added lost final lowest lowestAt'.split(
  ' ',
);

/** One table, whose columns are the fields of `ResourceUse`. */
export function resourceUseToCsv({ capacities, levels }: ResourceUse): string {
  const rows = [...capacities, ...levels].map((use) => {
    const fields = new Map<string, string | number | undefined>(Object.entries(use));
    return COLUMNS.map((column) => String(fields.get(column) ?? ''));
  });
  return csvOf([COLUMNS, ...rows]);
}
