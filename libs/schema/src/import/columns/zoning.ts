import { quote } from '../../fault.js';
import type { Zone } from '../../plan.js';
import { HOUR, MINUTE } from '../../values/calendar.js';
import { fixedZone, nearestZone, UTC, zoneNamed } from '../../values/zone.js';
import { remarkOf, wordsOf, type Log } from '../table.js';

/** The zone that a text names: `UTC`, `UTC+2` or `Europe/Berlin`. People write `EST` in summer too, so that is none. */
export function zoneIn(text: string): Zone | undefined {
  const [, sign, hours, minutes = '0'] = /(?:utc|gmt|^) ?([+-]) ?(\d\d?)(?::?(\d\d))?/i.exec(text) ?? [];
  if (sign && !text.includes('/'))
    return fixedZone((sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE), text);
  if (/^(utc(g|gregorian)?|gmt|z)$/i.test(text)) return UTC;
  return text.includes('/') ? zoneNamed(text) : undefined;
}

/** What people call their own time. None of it says which offset holds on which date. */
const LOCAL =
  /^(lclg?|local|[ecmp][sd]t|[cew]es?t|mes?z|bst|[ijk]st|a[cew][sd]t|msk|eastern|central|mountain|pacific)$/i;

export const isLocalName = (word: string): boolean => LOCAL.test(word);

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

  /** The zone of a column, by its header or else by a line of the title such as `All times in Europe/Berlin`. */
  ofHeader(header: string, title: readonly string[] = []): Zone {
    const [remark, words] = [remarkOf(header), wordsOf(header)];
    const named = [remark, header, ...words].map(zoneIn).find((zone) => zone !== undefined);
    if (named) return named;
    // `Est. start` is an estimate.
    const telling = [...wordsOf(remark), ...words.filter((word, index) => index > 0 || word !== 'est')];
    if (/^[A-Z]{1,4}T$/.test(remark) || telling.some(isLocalName))
      return this.local(`The times of ${quote(header)} are local`);
    const line = title.find((text) => /\b(all times|times (are|in)|time ?zone)\b/i.test(text)) ?? '';
    const stated = line.split(/[\s()[\],;]+/).map((word) => word.replace(/[.:]$/, ''));
    const zone = stated.map((word) => (/^[a-z]/i.test(word) ? zoneIn(word) : undefined)).find(Boolean);
    if (!zone && stated.some(isLocalName)) return this.local(`The title says ${quote(line)}`);
    return this.assumed(zone);
  }

  private local(cause: string): Zone {
    return this.chosen ?? this.log.stop('missing', `${cause}. Give the IANA name of their zone with --time-zone.`);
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
