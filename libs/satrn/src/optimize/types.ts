import type { Instant, Occurrence, Request, Result, World } from '#schema';

export type Objective = { kind: 'priority' | 'finish' } | { kind: 'use'; resource: string };

export interface OptimizeInput {
  world: World;
  objective: Objective;
  /** The requests that may move, in the order in which they were asked. */
  requests: readonly Request[];
  /** Work that stays where it is. It must include all that it depends on. */
  fixed?: readonly { request: Request; placement: Occurrence }[];
  /** Where to start from, in an order in which it is valid. By default: first come, first served. */
  start?: readonly Result[];
  notBefore?: Instant;
  seed: number;
}

/** Of the requests that may move. */
export interface Score {
  /** The sum of priorities or, for `use`, of amount × hours. */
  value: number;
  scheduled: number;
  /** The last end. */
  end: Instant | null;
}

/** Sums of the same values in another order may differ by this much. */
const ROUNDING = 1e-7;

export function isBetter(objective: Objective, a: Score, b: Score): boolean {
  if (Math.abs(a.value - b.value) > ROUNDING) return a.value > b.value;
  return objective.kind === 'finish' && (a.end ?? -Infinity) < (b.end ?? -Infinity);
}
