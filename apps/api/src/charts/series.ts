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
  added: number;
  taken: number;
  /** The change in what is held, or drained by the hour. */
  load: number;
}

/** Charts are drawn in floating point. Summing millionths keeps a load that ends from leaving a remainder. */
export const MILLION = 1e6;

const inOrder = (changes: Change[]): Change[] => changes.sort((a, b) => a.at - b.at);

function forEachInstant(changes: readonly Change[], visit: (sum: Change) => void): void {
  for (let index = 0; index < changes.length;) {
    const sum = { at: changes[index].at, added: 0, taken: 0, load: 0 };
    for (; index < changes.length && changes[index].at === sum.at; index++) {
      sum.added += changes[index].added;
      sum.taken += changes[index].taken;
      sum.load += changes[index].load;
    }
    visit(sum);
  }
}

function extend(series: Series, time: number, millionths: number): void {
  series.times.push(time);
  series.values.push(millionths / MILLION);
}

/** This and `levelSeries` sort the changes in place, which is quick the next time. */
export function loadSeries(changes: Change[], plan: Interval): Series {
  const series: Series = { times: [plan.start], values: [0] };
  let held = 0;
  forEachInstant(inOrder(changes), ({ at, load }) => {
    if (load === 0) return;
    extend(series, at, held);
    extend(series, at, (held += load));
  });
  extend(series, plan.end, held);
  return series;
}

export function levelSeries(resource: Depletable, sources: Change[][], plan: Interval): Series {
  const series: Series = { times: [], values: [] };
  const refills = [{ at: plan.start, amount: 0n }, ...resource.replenish, { at: plan.end, amount: 0n }]
    .filter(({ at }) => at <= plan.end)
    .map(({ at, amount }) => ({ at, added: Number(amount), taken: 0, load: 0 }));
  const capacity = Number(resource.capacity ?? Infinity);
  let [level, drain, before] = [Number(resource.initial), 0, plan.start];
  forEachInstant(inOrder(refills.concat(...sources.map(inOrder))), ({ at, added, taken, load }) => {
    const reached = level - (drain * (at - before)) / 3600;
    level = Math.min(reached + added, capacity) - taken;
    extend(series, at, reached);
    if (level !== reached) extend(series, at, level);
    drain += load;
    before = at;
  });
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
