import type { ReactNode } from 'react';
import type { InstantDoc, PeriodDoc, PlanDocument } from '#schema';
import { faultText } from '../api/refusal.js';
import { type Clock, useClock } from '../plan/clock.js';
import { usePlan } from '../plan/plan-context.js';
import { Table } from '../ui/page.js';
import { Notice } from '../ui/states.js';
import { counted, phrase, spoken } from '../ui/words.js';
import type { Reading } from './use-reading.js';

const MOST_FAULTS = 6;
const MOST_ROWS = 3;

/** The importers name the command line's flags, and the fields here have the same words. */
const withFieldNames = (text: string): string =>
  text.replace(/--([a-z][a-z-]*)/g, (_, flag: string) => `“${spoken(flag.replaceAll('-', ' '))}”`);

/** What was found, what was assumed, and the first rows, in which a misreading would show. */
export function Preview({ reading, noun }: { reading: Reading; noun: string }): ReactNode {
  const clock = useClock();
  const { timeline } = usePlan();
  if (!reading) return null;
  const lines = reading.ok
    ? [`${counted(reading.count, noun)} found.`, ...reading.notes]
    : reading.faults
        .slice(0, MOST_FAULTS)
        .map((fault) => (fault.line ? `Line ${fault.line}: ` : '') + faultText(fault));
  const rows = reading.ok ? firstRows(reading.fragment, clock) : [];
  const isOutside = reading.ok && liesOutside(reading.fragment, timeline);
  return (
    <>
      <Notice tone={!reading.ok ? 'bad' : reading.count > 0 && !isOutside ? 'good' : 'warn'}>
        {lines.map((line, index) => (
          <p key={index}>{withFieldNames(line)}</p>
        ))}
        {isOutside && <p>None of them lies in this plan, which runs {clock.span(timeline.start, timeline.end)}.</p>}
      </Notice>
      {rows.length > 0 && (
        <Table head={[`The first ${noun}s`, `Start (${clock.zone.name})`, 'End']}>
          {rows.map((cells, index) => (
            <tr key={index}>
              {cells.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </Table>
      )}
    </>
  );
}

/** The importers and the server spell instants alike, so that they compare as text. */
function liesOutside(
  { events = [], resources = [] }: Partial<PlanDocument>,
  plan: Record<'start' | 'end', string>,
): boolean {
  const periods = [...events, ...resources].flatMap(
    (model): PeriodDoc[] => ('periods' in model && model.periods) || [],
  );
  const isOutside = ({ start, end = start }: PeriodDoc): boolean =>
    (end as string) < plan.start || (start as string) > plan.end;
  return periods.length > 0 && periods.every(isOutside);
}

function firstRows({ events = [], resources = [], requests = [] }: Partial<PlanDocument>, clock: Clock): string[][] {
  const row = (name: string, { start, end }: { start?: InstantDoc; end?: InstantDoc } = {}): string[] => [
    name,
    ...[start, end].map((instant) => (typeof instant === 'string' ? clock.at(instant) : '')),
  ];
  const first = <Part,>(parts: readonly Part[] = []): Part[] => parts.slice(0, MOST_ROWS);
  return first([
    ...first(events).flatMap(({ name, periods }) => first(periods).map((period) => row(name, period))),
    ...first(resources).flatMap((resource) =>
      resource.kind === 'condition'
        ? first(resource.periods).map((period) => row(`${resource.name}: ${period.state}`, period))
        : resource.kind === 'nondepletable'
          ? first(resource.periods).map((period) => row(`${resource.name}: ${period.capacity}`, period))
          : [],
    ),
    ...first(requests).map(({ id, model, window }) => row(phrase([id, model], ': '), window)),
  ]);
}
