import type { Amount, Instant, Interval } from '#schema';
import type { Flow } from '../placement/footprint.js';

/** Levels are counted in 3600ths of an `Amount`, so that a rate per hour drains a whole number each second. */
export const SCALE = 3600n;

export type Level = bigint;
/** `undefined` is no limit. */
export type Limit = Level | undefined;

/** What happens at `start`, and then until `end`. The level is at its lowest at the end. */
export interface Step extends Interval {
  added: Level;
  taken: Level;
  drained: Level;
}

/**
 * What a stretch of time does to any level x at its start. It ends at min(x + gain, endLimit), and its lowest is
 * min(x + dip, lowLimit). The limits come from what spills over the capacity.
 */
export interface Effect {
  gain: Level;
  endLimit: Limit;
  dip: Level;
  lowLimit: Limit;
}

export function capped(level: Level, limit: Limit): Level {
  return limit !== undefined && limit < level ? limit : level;
}

/** The instants at which the flows change something, with the start of the interval, in order. */
export function momentsOf(interval: Interval, flows: readonly Flow[]): Instant[] {
  const moments = new Set([interval.start]);
  for (const { kind, start, end } of flows) {
    if (start > interval.start) moments.add(start);
    if (kind === 'drain' && end < interval.end) moments.add(end);
  }
  return [...moments].sort((a, b) => a - b);
}

/** One step from each moment to the next. The flows all meet the interval, and change nothing between moments. */
export function stepsOf(interval: Interval, moments: readonly Instant[], flows: readonly Flow[]): Step[] {
  const changes = new Map(moments.map((at) => [at, { produce: 0n, take: 0n, drain: 0n }]));
  const change = (at: Instant, kind: Flow['kind'], amount: Amount): void => {
    const totals = changes.get(at);
    if (totals) totals[kind] += amount;
  };
  for (const { kind, start, end, amount } of flows) {
    change(Math.max(start, interval.start), kind, amount);
    if (kind === 'drain') change(end, kind, -amount);
  }
  let rate = 0n;
  return [...changes.values()].map(({ produce, take, drain }, index) => {
    const [start, end] = [moments[index], moments[index + 1] ?? interval.end];
    rate += drain;
    return { start, end, added: produce * SCALE, taken: take * SCALE, drained: rate * BigInt(end - start) };
  });
}

export function effectOf({ added, taken, drained }: Step, capacity: Limit): Effect {
  const gain = added - taken - drained;
  const limit = capacity === undefined ? undefined : capacity - taken - drained;
  return { gain, endLimit: limit, dip: gain, lowLimit: limit };
}

export function levelAfter(effect: Effect, level: Level): Level {
  return capped(level + effect.gain, effect.endLimit);
}

export function lowestLevel(effect: Effect, level: Level): Level {
  return capped(level + effect.dip, effect.lowLimit);
}

export function inTurn(first: Effect, second: Effect): Effect {
  const [gain, dip] = [first.gain + second.gain, capped(first.dip, first.gain + second.dip)];
  if (first.endLimit === undefined) return { gain, endLimit: undefined, dip, lowLimit: undefined };
  const lowLimit = capped(lowestLevel(second, first.endLimit), first.lowLimit);
  return { gain, endLimit: levelAfter(second, first.endLimit), dip, lowLimit };
}
