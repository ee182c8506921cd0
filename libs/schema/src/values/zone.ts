import type { Instant, Zone } from '../plan.js';
import { nearest } from '../suggest.js';
import { DAY, HOUR, MINUTE } from './calendar.js';

/** A zone that is always `offset` seconds ahead of UTC. */
export function fixedZone(offset: number, name = ''): Zone {
  return { name, toWall: (instant) => instant + offset, fromWall: (wall) => wall - offset, changes: () => [] };
}

export const UTC = fixedZone(0, 'UTC');

/** ICU also takes such abbreviations as BST, and means Bangladesh by it. These are the ones that are IANA names. */
const THREE_LETTER_NAMES = /^(CET|EET|EST|GMT|HST|MET|MST|PRC|ROC|ROK|UCT|UTC|WET)$/i;
const PAGE = 64 * DAY;
/** No zone changes its offset and changes it back within this time. */
const PROBE = 2 * DAY;
/** What a `Date` can hold, with room to spare. */
const FURTHEST = 8e12;

/** The offset with which a stretch of time begins, and its changes after that, up to and including its end. */
interface Page {
  offset: number;
  changes: { at: Instant; offset: number }[];
}

/** Seconds ahead of UTC at an instant. */
type Offsets = (instant: Instant) => number;

/** Asking for an offset is slow, so each stretch of time is searched for changes once, when it is first needed. */
export class TabulatedZone implements Zone {
  readonly #pages = new Map<number, Page>();
  readonly #ask: Offsets;

  constructor(
    readonly name: string,
    ask: Offsets,
  ) {
    this.#ask = ask;
  }

  toWall(instant: Instant): number {
    return instant + this.#offsetAt(instant);
  }

  fromWall(wall: number): Instant {
    const before = this.#offsetAt(wall - DAY);
    if (this.#offsetAt(wall - before) === before) return wall - before;
    const after = this.#offsetAt(wall + DAY);
    return this.#offsetAt(wall - after) === after ? wall - after : wall - before;
  }

  changes(from: Instant, to: Instant): Instant[] {
    const found: Instant[] = [];
    for (let index = Math.floor((from - 1) / PAGE); index * PAGE < to; index++) {
      for (const { at } of this.#page(index).changes) if (from <= at && at < to) found.push(at);
    }
    return found;
  }

  #offsetAt(instant: Instant): number {
    const page = this.#page(Math.floor(Math.max(-FURTHEST, Math.min(FURTHEST, instant)) / PAGE));
    let { offset } = page;
    for (const change of page.changes) if (change.at <= instant) offset = change.offset;
    return offset;
  }

  #page(index: number): Page {
    let page = this.#pages.get(index);
    if (!page) this.#pages.set(index, (page = this.#search(index * PAGE)));
    return page;
  }

  #search(start: Instant): Page {
    const page: Page = { offset: this.#ask(start), changes: [] };
    let current = page.offset;
    for (let probe = start + PROBE; probe <= start + PAGE; probe += PROBE) {
      const offset = this.#ask(probe);
      if (offset === current) continue;
      let [low, high] = [probe - PROBE, probe];
      while (high - low > 1) {
        const middle = Math.floor((low + high) / 2);
        if (this.#ask(middle) === current) low = middle;
        else high = middle;
      }
      page.changes.push({ at: high, offset });
      current = offset;
    }
    return page;
  }
}

function offsetsOf(timeZone: string): Offsets {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset', hour: 'numeric' });
  return (instant) => parseOffset(format.format(instant * 1000)) ?? 0;
}

/** The seconds of the first such thing as `+05:30` in a text. */
export function parseOffset(text: string): number | undefined {
  const match = /([+−-])(\d\d):(\d\d)(?::(\d\d))?/.exec(text);
  if (!match) return undefined;
  const size = Number(match[2]) * HOUR + Number(match[3]) * MINUTE + Number(match[4] ?? 0);
  return match[1] === '+' ? size : 0 - size;
}

const zones = new Map<string, Zone>([['utc', UTC]]);

/** The zone of an IANA name, or `undefined` if there is none. */
export function zoneNamed(name: string): Zone | undefined {
  const key = name.trim().toLowerCase();
  if (!/^[a-z]/.test(key) || (key.length === 3 && !THREE_LETTER_NAMES.test(key))) return undefined;
  try {
    if (!zones.has(key)) zones.set(key, new TabulatedZone(name.trim(), offsetsOf(key)));
  } catch (error) {
    // Across realms, as under a test runner, this is no instance of our RangeError.
    if ((error as Error).name !== 'RangeError') throw error;
  }
  return zones.get(key);
}

/** The zone that may have been meant, as `America/Chicago` by `chicago`. */
export function nearestZone(name: string): string | undefined {
  const names = Intl.supportedValuesOf('timeZone');
  const city = `/${name.trim().split('/').at(-1)?.replaceAll(' ', '_')}`.toLowerCase();
  return names.find((each) => each.toLowerCase().endsWith(city)) ?? nearest(name, ['UTC', ...names]);
}
