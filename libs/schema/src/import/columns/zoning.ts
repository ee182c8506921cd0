import { quote } from '../../fault.js';
import type { Zone } from '../../plan.js';
import { HOUR, MINUTE } from '../../values/calendar.js';
import { fixedZone, nearestZone, UTC, zoneNamed } from '../../values/zone.js';
import { remarkOf, wordsOf, type Log } from '../table.js';

/** The zone that a text names: `UTC`, `UTC+2` or `Europe/Berlin`. People write `EST` in summer too, so that is none. */
export function zoneIn(text: string): Zone | undefined {
  const [, sign, hours, minutes = '0'] = /(?:utc|gmt|^) ?([+-]) ?(\d\d?)(?::?(\d\d))?/i.exec(text) ?? [];
  if (sign && !text.includes('/'))
    return fixedZone((sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE));
  if (/^(utc(g|gregorian)?|gmt|z)$/i.test(text)) return UTC;
  return text.includes('/') ? zoneNamed(text) : undefined;
}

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

  ofHeader(header: string): Zone {
    const [remark, words] = [remarkOf(header), wordsOf(header)];
    const named = [remark, header, ...words].map(zoneIn).find((zone) => zone !== undefined);
    if (named) return named;
    const isLocal =
      /^[A-Z]{1,4}T$/.test(remark) || [...wordsOf(remark), ...words].some((word) => /^(lclg?|local)$/.test(word));
    if (isLocal && !this.chosen) {
      this.log.stop(
        'missing',
        `The times of ${quote(header)} are local. Give the IANA name of their zone with --time-zone.`,
      );
    }
    return this.assumed();
  }

  /** For a zone that a file names and that nobody knows. */
  inPlaceOf(name: string): Zone {
    if (!this.chosen)
      throw new Error(
        `Its time zone, ${quote(name)}, is not defined in the file. Give the IANA name with --time-zone.`,
      );
    this.log.note(`Times in the unknown zone ${quote(name)} were read in ${this.chosen.name}.`);
    return this.chosen;
  }

  /** `likely` is what the file suggests. */
  assumed(likely: Zone = UTC): Zone {
    if (!this.chosen) this.log.note(`Times that state no zone were read in ${likely.name} (--time-zone).`);
    return this.chosen ?? likely;
  }
}
