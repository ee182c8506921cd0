import type { Occurrence, Request, World } from '#schema';
import { Footprint } from '../placement/footprint.js';
import { readPlacement } from '../placement/occurrence.js';
import type { Report, Violation } from '../violation.js';
import { Avoidance } from './avoidance.js';
import { equipmentCounts, resourceCapacities } from './capacities.js';
import { Conditions } from './conditions.js';
import { eventInstances, Instances } from './instances.js';
import type { Ledger } from './ledger.js';
import { Levels } from './levels.js';
import { oneToOneQuotas, windowQuotas } from './quotas.js';
import { Separations } from './separations.js';

export interface Examination {
  footprint: Footprint;
  violations: Violation[];
}

/** The footprints of the booked requests, entered in a ledger for each rule between requests. */
export class Bookings {
  private readonly footprints = new Map<string, Footprint>();
  private readonly instances: Instances;
  private readonly ledgers: readonly Ledger[];

  constructor(private readonly world: World) {
    const events = eventInstances(world);
    this.instances = new Instances(events);
    this.ledgers = [
      this.instances,
      resourceCapacities(world),
      equipmentCounts(world),
      new Levels(world),
      new Conditions(world),
      new Avoidance(events),
      new Separations(),
      windowQuotas(),
      oneToOneQuotas(),
    ];
  }

  examine(request: Request, placement: Occurrence): Examination {
    // Several relations may stumble on one fault, such as a bad binding. It is told once.
    const found = new Map<string, Violation>();
    const report: Report = (occurrence, rule, message) => {
      found.set(message, { request: request.id, ...(occurrence !== undefined && { occurrence }), rule, message });
    };
    const footprint = this.footprintOf(request, placement, report);
    for (const ledger of this.ledgers) ledger.check(footprint, report);
    return { footprint, violations: [...found.values()] };
  }

  footprintOf(request: Request, placement: Occurrence, report: Report = () => {}): Footprint {
    const footprint = new Footprint();
    readPlacement(
      { world: this.world, earlier: (id) => this.instances.find(id), footprint, report },
      request,
      placement,
    );
    return footprint;
  }

  add(requestId: string, footprint: Footprint): void {
    this.remove(requestId);
    this.footprints.set(requestId, footprint);
    for (const ledger of this.ledgers) ledger.record(footprint, 'add');
  }

  remove(requestId: string): void {
    const footprint = this.footprints.get(requestId);
    if (!footprint) return;
    this.footprints.delete(requestId);
    for (const ledger of this.ledgers) ledger.record(footprint, 'remove');
  }
}
