import type { Depletable, Interval } from '#schema';

/** A line through points in order of time. A step is two points at one time. */
export interface Series {
  times: number[];
  values: number[];
}

export type Valued<Value> = Interval & { value: Value };

/** What tasks do to a depletable at one instant. */
export interface Change {
  at: number;
  added?: number;
  taken?: number;
  /** The change in what is held, or drained by the hour. */
  load?: number;
}

/** Charts are drawn in floating point. Summing millionths keeps a load that ends from leaving a remainder. */
export const MILLION = 1e6;

export function loadChanges({ start, end }: Interval, amount: number): Change[] {
  return [
    { at: start, load: amount },
    { at: end, load: -amount },
  ];
}

function* byInstant(changes: readonly Change[]): Generator<Required<Change>> {
  let sum: Required<Change> | undefined;
  for (const { at, added = 0, taken = 0, load = 0 } of changes.toSorted((a, b) => a.at - b.at)) {
    if (sum && sum.at !== at) yield sum;
    if (sum?.at !== at) sum = { at, added: 0, taken: 0, load: 0 };
    sum.added += added;
    sum.taken += taken;
    sum.load += load;
  }
  if (sum) yield sum;
}

function extend(series: Series, time: number, ...millionths: number[]): void {
  for (const value of millionths) {
    series.times.push(time);
    series.values.push(value / MILLION);
  }
}

export function loadSeries(changes: readonly Change[], plan: Interval): Series {
  const series: Series = { times: [plan.start], values: [0] };
  let held = 0;
  for (const { at, load } of byInstant(changes)) if (load !== 0) extend(series, at, held, (held += load));
  extend(series, plan.end, held);
  return series;
}

export function levelSeries(resource: Depletable, changes: readonly Change[], plan: Interval): Series {
  const series: Series = { times: [], values: [] };
  const refills = resource.replenish.flatMap(({ at, amount }) => (at <= plan.end ? { at, added: Number(amount) } : []));
  let [level, drain, before] = [Number(resource.initial), 0, plan.start];
  for (const { at, added, taken, load } of byInstant([{ at: plan.start }, ...changes, ...refills, { at: plan.end }])) {
    const reached = level - (drain * (at - before)) / 3600;
    level = Math.min(reached + added, Number(resource.capacity ?? Infinity)) - taken;
    extend(series, at, ...new Set([reached, level]));
    drain += load;
    before = at;
  }
  return series;
}

/** Cuts the plan into stretches of one value each. Of two periods that overlap, the later in the list wins. */
export function stretches<Value>(standard: Value, periods: readonly Valued<Value>[], plan: Interval): Valued<Value>[] {
  const clipped = (instant: number): number => Math.max(plan.start, Math.min(plan.end, instant));
  const edges = [...new Set([plan, ...periods].flatMap(({ start, end }) => [clipped(start), clipped(end)]))];
  const positions = new Map(edges.sort((a, b) => a - b).map((edge, index) => [edge, index]));
  const values = new Array<Value>(edges.length - 1).fill(standard);
  for (const { start, end, value } of periods) {
    values.fill(value, positions.get(clipped(start)), positions.get(clipped(end)));
  }
  const joined: Valued<Value>[] = [];
  values.forEach((value, index) => {
    const last = joined.at(-1);
    if (last?.value === value) last.end = edges[index + 1];
    else joined.push({ start: edges[index], end: edges[index + 1], value });
  });
  return joined;
}

export function stepSeries(steps: readonly Valued<number>[]): Series {
  const series: Series = { times: [], values: [] };
  for (const { start, end, value } of steps) for (const time of [start, end]) extend(series, time, value);
  return series;
}

/** Keeps the first, least, greatest and last point of each column, which draw as the whole would, and one past each edge. */
export function thinned({ times, values }: Series, range: Interval, column: number): Series {
  const [before, after] = [
    times.findLastIndex((time) => time < range.start),
    times.findIndex((time) => time > range.end),
  ];
  const end = after < 0 ? times.length : after + 1;
  const kept: number[] = [];
  for (let first = Math.max(0, before), next = first; first < end; first = next) {
    const bucket = Math.floor(times[first] / column);
    let [least, greatest] = [first, first];
    for (; next < end && Math.floor(times[next] / column) === bucket; next++) {
      if (values[next] < values[least]) least = next;
      if (values[next] > values[greatest]) greatest = next;
    }
    kept.push(...new Set([first, Math.min(least, greatest), Math.max(least, greatest), next - 1]));
  }
  return { times: kept.map((index) => times[index]), values: kept.map((index) => values[index]) };
}
