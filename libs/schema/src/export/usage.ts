import type { Amount, Depletable, Duration, Instant, Interval, Nondepletable, Plan } from '../plan.js';
import type { Result } from '../timeline.js';
import { formatAmount, ONE } from '../values/amount.js';
import { formatInstant } from '../values/instant.js';
import { Demands, type Demand } from './demand.js';
import { tasksOf } from './entries.js';

/** Amounts are decimals, as text so that no digit is lost. */
interface UseBase {
  name: string;
  unit?: string;
  /** How many tasks use it. */
  tasks: number;
}

export interface CapacityUse extends UseBase {
  kind: 'nondepletable' | 'equipment';
  /** The seconds for which any of it is held. */
  busy: Duration;
  peak: string;
  /** The amount held times the hours, as watt-hours are of watts. */
  used: string;
  /** The capacity times the hours, over the plan. */
  available: string;
  percent: number;
}

export interface LevelUse extends UseBase {
  kind: 'depletable';
  initial: string;
  /** By tasks and by replenishment, with what was lost. */
  added: string;
  lost: string;
  used: string;
  lowest: string;
  lowestAt: string;
  final: string;
}

export interface ResourceUse {
  capacities: CapacityUse[];
  levels: LevelUse[];
}

/** Sums are kept in amount-seconds, in which they are exact. */
const HOUR = 3600n;
const inHours = (amountSeconds: bigint): string => formatAmount((amountSeconds + HOUR / 2n) / HOUR);

/** How much of each resource and each piece of equipment a timeline uses, over the whole plan. */
export function resourceUse(plan: Plan, results: readonly Result[]): ResourceUse {
  const { world } = plan;
  const demands = new Demands(tasksOf(plan, results));
  const use: ResourceUse = { capacities: [], levels: [] };
  for (const resource of world.resources.values()) {
    if (resource.kind === 'condition') continue;
    const { name, unit } = resource;
    const demand = demands.on('resources', name);
    if (resource.kind === 'nondepletable') {
      use.capacities.push({ name, kind: resource.kind, unit, ...capacityUse(demand, availability(resource, world)) });
    } else {
      const source = resource.integrates === undefined ? undefined : demands.on('resources', resource.integrates);
      use.levels.push({ name, kind: resource.kind, unit, ...levelUse(resource, demand, source, world) });
    }
  }
  for (const [name, count] of world.equipment) {
    const available = BigInt(count) * ONE * BigInt(world.end - world.start);
    use.capacities.push({ name, kind: 'equipment', ...capacityUse(demands.on('equipment', name), available) });
  }
  return use;
}

interface Step {
  added: Amount;
  taken: Amount;
  /** The change in what is held. */
  change: Amount;
}

function stepsOf({ held, taken = [], produced = [] }: Pick<Demand, 'held'> & Partial<Demand>): [Instant, Step][] {
  const steps = new Map<Instant, Step>();
  const at = (instant: Instant): Step => {
    const step = steps.get(instant) ?? { added: 0n, taken: 0n, change: 0n };
    steps.set(instant, step);
    return step;
  };
  for (const { start, end, amount } of held) {
    at(start).change += amount;
    at(end).change -= amount;
  }
  for (const each of taken) at(each.at).taken += each.amount;
  for (const each of produced) at(each.at).added += each.amount;
  return [...steps].sort(([a], [b]) => a - b);
}

function capacityUse(demand: Demand, available: bigint): Omit<CapacityUse, 'name' | 'kind'> {
  let [load, peak, used, busy, before] = [0n, 0n, 0n, 0, 0];
  for (const [instant, { change }] of stepsOf(demand)) {
    used += load * BigInt(instant - before);
    if (load > 0n) busy += instant - before;
    load += change;
    if (load > peak) peak = load;
    before = instant;
  }
  const percent = available > 0n ? Number((used * 1000n + available / 2n) / available) / 10 : 0;
  return {
    tasks: demand.tasks.size,
    busy,
    peak: formatAmount(peak),
    used: inHours(used),
    available: inHours(available),
    percent,
  };
}

/** Periods are taken last first, and each has only the stretches between edges that no later one has claimed. */
function availability({ capacity, periods }: Nondepletable, plan: Interval): bigint {
  const clipped = (instant: Instant): Instant => Math.max(plan.start, Math.min(plan.end, instant));
  const edges = [...new Set(periods.flatMap(({ start, end }) => [clipped(start), clipped(end)]))].sort((a, b) => a - b);
  const positions = new Map(edges.map((edge, index) => [edge, index]));
  const claimedTo = new Int32Array(edges.length);
  let total = capacity * BigInt(plan.end - plan.start);
  for (const period of periods.toReversed()) {
    const [first = 0, last = 0] = [period.start, period.end].map((edge) => positions.get(clipped(edge)));
    for (let index = first; index < last;) {
      const next = claimedTo[index] || index + 1;
      if (!claimedTo[index]) total += (period.capacity - capacity) * BigInt(edges[next] - edges[index]);
      claimedTo[index] = Math.max(next, last);
      index = next;
    }
  }
  return total;
}

function levelUse(
  resource: Depletable,
  demand: Demand,
  integrated: Demand | undefined,
  plan: Interval,
): Omit<LevelUse, 'name' | 'kind'> {
  const steps = stepsOf({
    held: demand.held.concat(integrated?.held ?? []),
    taken: demand.taken,
    produced: demand.produced.concat(resource.replenish.filter(({ at }) => at <= plan.end)),
  });
  let level = resource.initial * HOUR;
  let lowest = { level, at: plan.start };
  let [drain, added, lost, before] = [0n, 0n, 0n, plan.start];
  for (const [at, step] of steps) {
    level -= drain * BigInt(at - before);
    if (level < lowest.level) lowest = { level, at };
    const filled = level + step.added * HOUR;
    const kept =
      resource.capacity !== undefined && filled > resource.capacity * HOUR ? resource.capacity * HOUR : filled;
    level = kept - step.taken * HOUR;
    if (level < lowest.level) lowest = { level, at };
    added += step.added * HOUR;
    lost += filled - kept;
    drain += step.change;
    before = at;
  }
  return {
    tasks: new Set([...demand.tasks, ...(integrated?.tasks ?? [])]).size,
    initial: formatAmount(resource.initial),
    added: inHours(added),
    lost: inHours(lost),
    used: inHours(resource.initial * HOUR + added - lost - level),
    lowest: inHours(lowest.level),
    lowestAt: formatInstant(lowest.at),
    final: inHours(level),
  };
}
