import { type Amount, formatInstant, type Instant, type Interval, type World } from '#schema';
import { groupBy, LazyMap } from '../lazy-map.js';
import { UNIT } from '../placement/claims.js';
import type { Footprint, Hold } from '../placement/footprint.js';
import { IntervalIndex } from '../time/interval-index.js';
import { clusters } from '../time/intervals.js';
import { Profile } from '../time/profile.js';
import type { Report } from '../violation.js';
import { amountText, listText } from '../words.js';
import type { Action, Ledger } from './ledger.js';

interface Supply {
  capacity: Profile<Amount>;
  unit?: string;
}

interface Overload {
  at: Instant;
  load: Amount;
  capacity: Amount;
}

export function resourceCapacities(world: World): Ledger {
  return new Capacities('capacity', 'resourceHolds', (name) => {
    const resource = world.resources.get(name);
    if (resource?.kind !== 'nondepletable') return { capacity: new Profile(0n, []) };
    const periods = resource.periods.map(({ start, end, capacity }) => ({ start, end, value: capacity }));
    return { capacity: new Profile(resource.capacity, periods), unit: resource.unit };
  });
}

export function equipmentCounts(world: World): Ledger {
  return new Capacities('equipment', 'equipmentHolds', (name) => ({
    capacity: new Profile(BigInt(world.equipment.get(name) ?? 0) * UNIT, []),
  }));
}

/** At every moment the tasks running hold no more than there is. */
class Capacities implements Ledger {
  private readonly held = new LazyMap<string, IntervalIndex<Hold>>(() => new IntervalIndex());
  private readonly supplies: LazyMap<string, Supply>;

  constructor(
    private readonly rule: string,
    private readonly part: 'resourceHolds' | 'equipmentHolds',
    supplyOf: (name: string) => Supply,
  ) {
    this.supplies = new LazyMap(supplyOf);
  }

  check(footprint: Footprint, report: Report): void {
    const holds = footprint[this.part].filter(({ amount }) => amount > 0n);
    for (const [name, ours] of groupBy(holds, (hold) => hold.name)) {
      const { capacity, unit } = this.supplies.get(name);
      // Only where the new placement holds some: an overload elsewhere is not its doing.
      for (const stretch of clusters(ours)) {
        const holders = [...stretch.members, ...this.held.get(name).meeting(stretch)];
        const overload = firstOverload(stretch, holders, capacity);
        if (!overload) continue;
        const ids = holders.filter(({ start, end }) => start <= overload.at && overload.at < end).map(({ by }) => by);
        const load = `${amountText(overload.load, unit)} is held by ${listText(ids)}`;
        const limit = amountText(overload.capacity, unit);
        report(ids[0], this.rule, `${name} has a capacity of ${limit} at ${formatInstant(overload.at)}, but ${load}`);
      }
    }
  }

  record(footprint: Footprint, action: Action): void {
    for (const hold of footprint[this.part]) this.held.get(hold.name)[action](hold);
  }
}

function firstOverload(stretch: Interval, holds: readonly Hold[], profile: Profile<Amount>): Overload | undefined {
  const changes: { at: Instant; amount: Amount; capacity?: Amount }[] = [];
  for (const { start, value } of profile.during(stretch)) changes.push({ at: start, amount: 0n, capacity: value });
  for (const { start, end, amount } of holds) {
    changes.push({ at: Math.max(start, stretch.start), amount });
    if (end < stretch.end) changes.push({ at: end, amount: -amount });
  }
  changes.sort((a, b) => a.at - b.at);
  let [load, capacity] = [0n, 0n];
  for (const [index, change] of changes.entries()) {
    load += change.amount;
    capacity = change.capacity ?? capacity;
    const lastAtInstant = changes[index + 1]?.at !== change.at;
    if (lastAtInstant && load > capacity) return { at: change.at, load, capacity };
  }
  return undefined;
}
