import type { Instant, Zone } from '../plan.js';
import { formatInstant } from '../values/instant.js';

/** Such as `2027-03-01 08:00:00`, on the clocks of a zone. */
export function formatWall(instant: Instant, zone: Zone): string {
  return formatInstant(zone.toWall(instant)).replace('T', ' ').slice(0, -1);
}
