import { formatInstant, parseInstant } from '#schema';
import { CliError } from '../exit.js';
import type { AsOfOptions } from './options.js';

export const AS_OF_VARIABLES = '$plan: ID!, $version: Int, $at: Instant';
export const PLAN_AS_OF = 'plan(id: $plan, version: $version, at: $at)';

/** An instant as the API takes it. Without an offset it is in UTC. */
export function instantOption(text: string, flag: string): string {
  // History shows milliseconds, which a plan's instants never have.
  const [fraction = ''] = /(?<=:\d\d)\.\d+/.exec(text) ?? [];
  const instant = parseInstant(text.replace(fraction, ''));
  if (instant === undefined) throw new CliError(`${flag}: "${text}" is not an instant, such as 2027-03-01T08:00:00Z.`);
  return formatInstant(instant).replace('Z', `${fraction}Z`);
}

export function asOf({ plan, at }: AsOfOptions, flag = '--at'): { plan: string; version?: number; at?: string } {
  if (at === undefined) return { plan };
  return /^\d{1,9}$/.test(at) ? { plan, version: Number(at) } : { plan, at: instantOption(at, flag) };
}
