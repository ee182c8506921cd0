import { PLAN_STREAM_PREFIX, QUEUEING_EVENT_TYPES } from '#domain';
import type { Notice } from '#store';

const queueingTypes = new Set<string>(QUEUEING_EVENT_TYPES);

export const givesWork = (type: string): boolean => queueingTypes.has(type);

export const planOf = (stream: string): string => stream.slice(PLAN_STREAM_PREFIX.length);

/** The plans that these notices give work to, each with its latest such version. */
export function plansWithWork(notices: readonly Notice[]): Map<string, number> {
  const plans = new Map<string, number>();
  for (const { stream, version, types } of notices) {
    if (stream.startsWith(PLAN_STREAM_PREFIX) && types.some(givesWork)) plans.set(planOf(stream), version);
  }
  return plans;
}
