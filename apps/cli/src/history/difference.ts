import { asOf } from '../client/as-of.js';
import { Client } from '../client/client.js';
import type { PlanOptions } from '../client/options.js';
import { CliError } from '../exit.js';
import { print, printJson } from '../output.js';
import { table } from '../terminal/table.js';

export interface DiffOptions extends PlanOptions {
  from?: string;
  to?: string;
  against?: string;
  json?: boolean;
}

export interface Mention {
  kind: string;
  name: string | null;
}

interface Standing {
  status: string;
  placement: { start: string; end: string } | null;
  broken: object | null;
  reasons: { message: string }[];
}

export interface Difference {
  elements: {
    change: string;
    element: Mention & { id: string };
    model: Mention & { id: string };
    fields: { field: string; before: unknown; after: unknown }[];
  }[];
  requests: { id: string; before: Standing | null; after: Standing | null }[];
}

const STANDING = '{ status placement { start end } broken { marked { version } } reasons { message } }';

export const DIFFERENCE = `fromVersion toVersion
  elements { change element { kind id name } model { kind id name } fields { field before after } }
  requests { id before ${STANDING} after ${STANDING} }`;

export const named = ({ kind, name }: Mention): string => [kind.toLowerCase(), name].filter(Boolean).join(' ');
export const shown = (value: unknown): string =>
  value === null ? '(none)' : typeof value === 'string' ? value : JSON.stringify(value);

function standing(request: Standing | null): string {
  if (!request?.placement) return request?.status.toLowerCase() ?? '(none)';
  return `${request.placement.start} to ${request.placement.end}${request.broken ? ' (broken)' : ''}`;
}

export function differenceText({ elements, requests }: Difference): string {
  const edits = elements.map(({ change, element, model, fields }) => {
    const details = fields.flatMap(({ field, before, after }) => {
      if (change === 'CHANGED') return `${field}: ${shown(before)} -> ${shown(after)}`;
      return field === 'name' ? [] : `${field}: ${shown(after ?? before)}`;
    });
    const subject = element.id === model.id ? named(model) : `${named(model)}: ${named(element)}`;
    return [change.toLowerCase(), subject, details.join(', ')];
  });
  const moves = requests.flatMap(({ id, before, after }) => [
    [id, standing(before), standing(after)],
    ...(after?.reasons ?? []).map(({ message }) => `  ${message}`),
  ]);
  const tables = [
    edits.length > 0 && table([['Change', 'Element', 'Fields'], ...edits]),
    moves.length > 0 && table([['Request', 'Before', 'After'], ...moves]),
  ];
  return tables.filter(Boolean).join('\n\n') || 'No difference.';
}

export async function showDifference({ plan, from, to, against, json }: DiffOptions): Promise<void> {
  if (from === undefined && against === undefined) throw new CliError('Give --from, --against or both.');
  const { plan: other, version, at } = asOf({ plan: against?.normalize() ?? plan, at: from }, '--from');
  const data = await new Client().ask<{ plan: { differenceFrom: Difference } }>(
    `query ($plan: ID!, $version: Int, $at: Instant, $other: ID, $fromVersion: Int, $fromAt: Instant) {
      plan(id: $plan, version: $version, at: $at) {
        differenceFrom(plan: $other, version: $fromVersion, at: $fromAt) { ${DIFFERENCE} }
      }
    }`,
    { ...asOf({ plan, at: to }, '--to'), other, fromVersion: version, fromAt: at },
  );
  if (json) printJson(data.plan.differenceFrom);
  else print(differenceText(data.plan.differenceFrom));
}
