import type { Amount, Instant, Interval } from '../plan.js';
import type { Task } from '../timeline.js';
import { ONE } from '../values/amount.js';
import { piecesOf, type Entry } from './entries.js';

/** What the tasks of a timeline ask of one resource or one piece of equipment. */
export class Demand {
  readonly tasks = new Set<Task>();
  /** Holds, or drains by the hour. */
  readonly held: (Interval & { amount: Amount })[] = [];
  readonly taken: { at: Instant; amount: Amount }[] = [];
  readonly produced: { at: Instant; amount: Amount }[] = [];
}

/** Resources and equipment each have their own names. */
export class Demands {
  private readonly resources = new Map<string, Demand>();
  private readonly equipment = new Map<string, Demand>();

  constructor(tasks: readonly Entry<Task>[]) {
    for (const { occurrence: task, needs } of tasks) {
      for (const need of needs) {
        if (!('amount' in need) && need.kind !== 'equipment') continue;
        const demand =
          need.kind === 'equipment' ? this.on('equipment', need.equipment) : this.on('resources', need.resource);
        const amount = need.kind === 'equipment' ? ONE : need.amount;
        demand.tasks.add(task);
        if (need.kind === 'take') demand.taken.push({ at: task.start, amount });
        else if (need.kind === 'produce') demand.produced.push({ at: task.end, amount });
        else for (const { start, end } of piecesOf(task)) if (start < end) demand.held.push({ start, end, amount });
      }
    }
  }

  on(section: 'resources' | 'equipment', name: string): Demand {
    const demand = this[section].get(name) ?? new Demand();
    this[section].set(name, demand);
    return demand;
  }
}
