import { eventInstanceId, type World } from '#schema';
import type { Footprint, Instance } from '../placement/footprint.js';
import type { Report } from '../violation.js';
import type { Action, Ledger } from './ledger.js';

export function eventInstances(world: World): Instance[] {
  return [...world.events].flatMap(([name, intervals]) => {
    const model = { kind: 'event', name } as const;
    return intervals.map(({ start, end }, index) => ({ id: eventInstanceId(name, index), model, start, end }));
  });
}

/** Every id on the timeline is used once. */
export class Instances implements Ledger {
  private readonly byId: Map<string, Instance>;

  constructor(events: readonly Instance[]) {
    this.byId = new Map(events.map((instance) => [instance.id, instance]));
  }

  find(id: string): Instance | undefined {
    return this.byId.get(id);
  }

  check({ instances }: Footprint, report: Report): void {
    const seen = new Set<string>();
    for (const { id } of instances) {
      if (seen.has(id) || this.byId.has(id)) report(id, 'id', `the id ${id} is used twice`);
      seen.add(id);
    }
  }

  record({ instances }: Footprint, action: Action): void {
    for (const instance of instances) {
      const holder = this.byId.get(instance.id);
      if (action === 'add' && !holder) this.byId.set(instance.id, instance);
      if (action === 'remove' && holder === instance) this.byId.delete(instance.id);
    }
  }
}
