import {
  type Condition,
  type Depletable,
  eventInstanceId,
  type Instant,
  type Interval,
  type ModelName,
  type Nondepletable,
  type World,
} from '#schema';
import { small } from '../core/variables.js';
import { Capacity } from './capacity.js';
import { Level, PER_AMOUNT } from './level.js';
import { type Span, Spans } from './spans.js';
import { States } from './states.js';
import { Steps } from './steps.js';

/** A task, a performance or an instance of an event, as relations see it. An event's `request` is empty. */
export interface Instance extends Span {
  readonly id: string;
}

export const ONE_UNIT = 1_000_000n;

/** What the timeline knows of one activity, sequence or event. */
export class Register {
  readonly instances = new Spans<Instance>();
  /** The stretches that its instances must stay out of, because a scheduled task avoids them. */
  forbidden: Spans | null = null;
  private spans: Spans | null = null;
  private windows: Spans[] | null = null;
  private picks: Map<string, Spans<Instance>> | null = null;

  /** For a sequence: the spans of its performances. */
  get performances(): Spans {
    return (this.spans ??= new Spans());
  }

  /** Those in one of its windows. */
  window(index: number): Spans {
    return ((this.windows ??= [])[index] ??= new Spans());
  }

  allPicks(): Instance[] {
    return [...(this.picks ?? [])].sort(([a], [b]) => (a < b ? -1 : 1)).flatMap(([, picked]) => picked.all());
  }

  /** The instances that this sequence's item has picked under a one-to-one. */
  pickedBy(item: string): Spans<Instance> {
    return ensure((this.picks ??= new Map<string, Spans<Instance>>()), item, () => new Spans<Instance>());
  }
}

export function ensure<K, V>(map: Map<K, V>, key: K, create: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}

/**
 * The timeline so far, indexed by resource and by model. Each index is built when it is first asked for and updated
 * in place from then on. Times count in seconds from the plan's start.
 */
export class Ledger {
  readonly horizon: number;
  /** For the id of a placement, the occurrences that are bound to an instance in it. */
  readonly boundTo = new Map<string, Set<Span>>();
  private readonly capacities = new Map<string, Capacity>();
  private readonly units = new Map<string, Capacity>();
  private readonly levels = new Map<string, Level>();
  private readonly conditions = new Map<string, States>();
  private readonly integrators = new Map<string, string[]>();
  private readonly registers = {
    activity: new Map<string, Register>(),
    sequence: new Map<string, Register>(),
    event: new Map<string, Register>(),
  };

  constructor(readonly world: World) {
    this.horizon = this.timeOf(world.end);
    for (const resource of world.resources.values()) {
      if (resource.kind !== 'depletable' || resource.integrates === undefined) continue;
      ensure(this.integrators, resource.integrates, () => []).push(resource.name);
    }
  }

  timeOf(instant: Instant): number {
    return small(instant - this.world.start);
  }

  instantOf(time: number): Instant {
    return this.world.start + time;
  }

  /** The depletables that drain while this nondepletable is held. */
  integratorsOf(name: string): readonly string[] | undefined {
    return this.integrators.get(name);
  }

  // A world that has changed may lack what an older request names. Such a resource has nothing to give.

  capacity(name: string): Capacity {
    let capacity = this.capacities.get(name);
    if (capacity === undefined) {
      const resource = this.resource<Nondepletable>(name, 'nondepletable');
      const periods = (resource?.periods ?? []).map((period) => ({
        ...this.relative(period),
        capacity: period.capacity,
      }));
      capacity = new Capacity(name, resource?.unit, resource?.capacity ?? 0n, periods, this.horizon);
      this.capacities.set(name, capacity);
    }
    return capacity;
  }

  equipment(name: string): Capacity {
    const count = BigInt(this.world.equipment.get(name) ?? 0);
    return ensure(this.units, name, () => new Capacity(name, undefined, count * ONE_UNIT, [], this.horizon));
  }

  isEquipment(capacity: Capacity): boolean {
    return this.units.get(capacity.name) === capacity;
  }

  level(name: string): Level {
    let level = this.levels.get(name);
    if (level === undefined) {
      const resource = this.resource<Depletable>(name, 'depletable');
      const capacity = resource?.capacity === undefined ? null : resource.capacity * PER_AMOUNT;
      level = new Level(name, resource?.unit, (resource?.initial ?? 0n) * PER_AMOUNT, capacity);
      for (const { at, amount } of resource?.replenish ?? []) {
        if (at <= this.world.end) level.add(this.timeOf(at), amount * PER_AMOUNT);
      }
      this.levels.set(name, level);
    }
    return level;
  }

  condition(name: string): States {
    let states = this.conditions.get(name);
    if (states === undefined) {
      const resource = this.resource<Condition>(name, 'condition');
      const names = resource?.states ?? [];
      const steps = new Steps(resource === undefined ? 0 : names.indexOf(resource.default), this.horizon);
      for (const { start, end, state } of resource?.periods ?? []) {
        steps.paint(this.timeOf(start), this.timeOf(end), names.indexOf(state));
      }
      this.conditions.set(name, (states = new States(name, names, steps, this.horizon)));
    }
    return states;
  }

  forbiddenTo({ kind, name }: ModelName): Spans | undefined {
    return this.registers[kind].get(name)?.forbidden ?? undefined;
  }

  register({ kind, name }: ModelName): Register {
    let register = this.registers[kind].get(name);
    if (register === undefined) {
      this.registers[kind].set(name, (register = new Register()));
      if (kind !== 'event') return register;
      for (const [index, interval] of (this.world.events.get(name) ?? []).entries()) {
        register.instances.add({ ...this.relative(interval), request: '', id: eventInstanceId(name, index) });
      }
    }
    return register;
  }

  private relative({ start, end }: Interval): Interval {
    return { start: this.timeOf(start), end: this.timeOf(end) };
  }

  private resource<T extends { kind: string }>(name: string, kind: T['kind']): T | undefined {
    const resource = this.world.resources.get(name);
    return resource?.kind === kind ? (resource as unknown as T) : undefined;
  }
}
