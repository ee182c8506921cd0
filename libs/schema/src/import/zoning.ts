import { quote } from '../fault.js';
import type { Zone } from '../plan.js';
import { nearestZone, UTC, zoneNamed } from '../values/zone.js';
import type { Log } from './table.js';

/** The zone of the times that state none. */
export class Zoning {
  /** The one that the user gave. */
  readonly chosen?: Zone;

  constructor(
    name: string | undefined,
    private readonly log: Log,
  ) {
    if (name === undefined) return;
    this.chosen =
      zoneNamed(name) ??
      log.stop('unknown-name', `${quote(name)} is not an IANA time zone.`, { suggestion: nearestZone(name) });
  }

  assumed(): Zone {
    if (!this.chosen) this.log.note('Times that state no zone were read as UTC (--time-zone).');
    return this.chosen ?? UTC;
  }
}
