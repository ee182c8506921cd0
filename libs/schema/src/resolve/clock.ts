import type { EventInstantDoc, HeaderDoc, InstantDoc, Recurring, WindowDoc } from '../document.js';
import { quote } from '../fault.js';
import { LIMITS } from '../limits.js';
import type { Instant, Interval, Zone } from '../plan.js';
import { calendarUnitOf } from '../values/duration.js';
import { EARLIEST, formatInstant, instantOf, LATEST, readWholeTimestamp } from '../values/instant.js';
import { nearestZone, UTC, zoneNamed } from '../values/zone.js';
import type { Site } from './site.js';
import { countAt, durationAt, valueAt } from './values.js';

/** An event's instances, or nothing if it is unknown or faulty. Where there is no finder, events may not be named. */
export type EventFinder = (name: string, site: Site) => readonly Interval[] | undefined;

/** `wall` is the time as written, even if a clock change skips it: the next day it means that time again. */
interface Moment {
  instant: Instant;
  wall: number;
}

/** Works out a plan's instants, periods and windows. */
export class Clock implements Interval {
  readonly zone: Zone;
  /** These are `NaN` if the header is faulty. */
  readonly start: Instant;
  readonly end: Instant;
  private recurrences = 0;

  constructor(header: HeaderDoc, site: Site) {
    this.zone = header.timeZone == null ? UTC : zoneAt(site.at('timeZone'), header.timeZone);
    this.start = this.moment(site, 'start', header.start)?.instant ?? NaN;
    this.end = this.moment(site, 'end', header.end)?.instant ?? NaN;
    if (this.end <= this.start) {
      site.at('end').report('bad-value', `The plan's end, ${header.end}, is not after its start, ${header.start}.`);
    }
  }

  window(site: Site, doc: WindowDoc, events: EventFinder): Interval {
    const start = this.moment(site, 'start', doc.start, events);
    const end = this.moment(site, 'end', doc.end, events);
    if (start && end) this.checkOrder(site, start, end);
    return { start: start?.instant ?? this.start, end: end?.instant ?? this.end };
  }

  /** The instances of a period, or of a replenishment, which starts `at` and has no end. */
  instances(
    site: Site,
    doc: Recurring & Omit<WindowDoc, 'id'> & { at?: InstantDoc },
    events?: EventFinder,
  ): Interval[] {
    const start =
      doc.at == null ? this.moment(site, 'start', doc.start, events) : this.moment(site, 'at', doc.at, events);
    const end = doc.end == null ? start : this.moment(site, 'end', doc.end, events);
    const every = durationAt(site, 'every', doc.every, 'positive');
    const until = this.moment(site, 'until', doc.until, events)?.instant ?? this.end;
    if (doc.until != null && doc.every == null) site.at('until').report('conflict', '"until" needs an "every".');
    if (!start || !end || !this.checkOrder(site, start, end)) return [];
    if (every === undefined) return [{ start: start.instant, end: Math.max(start.instant, end.instant) }];
    if (!this.afford(site.at('every'), Math.ceil((until - start.instant) / every))) return [];

    const followsWall = calendarUnitOf(doc.every ?? '') !== undefined;
    const shifted = ({ instant, wall }: Moment, steps: number): Instant =>
      followsWall && steps > 0 ? this.zone.fromWall(wall + steps * every) : instant + steps * every;
    const instances: Interval[] = [];
    for (let from = start.instant; from < until; from = shifted(start, instances.length)) {
      instances.push({ start: from, end: Math.max(from, shifted(end, instances.length)) });
    }
    return instances;
  }

  private checkOrder(site: Site, start: Moment, end: Moment): boolean {
    // A start that a clock change skips may be moved past its end, and that is not the author's fault.
    if (start.instant <= end.instant || (start.wall <= end.wall && this.zone.toWall(start.instant) !== start.wall))
      return true;
    const [from, to] = [formatInstant(start.instant), formatInstant(end.instant)];
    site.at('end').report('min-over-max', `The end, ${to}, is before the start, ${from}.`);
    return false;
  }

  private afford(site: Site, count: number): boolean {
    if (count > LIMITS.recurrences) {
      site.report('limit', `This recurs ${count} times, which is over the limit of ${LIMITS.recurrences}.`);
    } else if (this.recurrences + count > LIMITS.planRecurrences) {
      site.report('limit', `With this, the plan's periods recur more than ${LIMITS.planRecurrences} times in all.`);
    } else {
      if (count > 0) this.recurrences += count;
      return true;
    }
    return false;
  }

  private moment(site: Site, key: string, doc: InstantDoc | undefined, events?: EventFinder): Moment | undefined {
    if (doc == null) return undefined;
    const stamp = typeof doc === 'string' ? valueAt(site, key, doc, readWholeTimestamp(doc)) : undefined;
    const instant =
      typeof doc === 'string' ? stamp && instantOf(stamp, this.zone) : fromEvent(site.at(key, doc), doc, events);
    if (instant === undefined) return undefined;
    if (instant < EARLIEST || instant > LATEST) {
      return site.at(key).report('bad-value', 'This instant is outside the years 0000 to 9999.');
    }
    return { instant, wall: stamp && stamp.offset === undefined ? stamp.wall : this.zone.toWall(instant) };
  }
}

function fromEvent(site: Site, doc: EventInstantDoc, events?: EventFinder): Instant | undefined {
  if (!events) return site.report('bad-value', "An event's own times must be dates, not offsets from an event.");
  const offset = durationAt(site, 'offset', doc.offset, 'any') ?? 0;
  const index = countAt(site, 'instance', doc.instance, 0) ?? 0;
  const instances = events(doc.event, site.at('event'));
  if (!instances) return undefined;
  const has = `The event ${quote(doc.event)} has ${instances.length} instance${instances.length === 1 ? '' : 's'}`;
  if (instances.length === 0)
    return site.at('event').report('bad-value', `${has}, so nothing can be measured from it.`);
  if (doc.instance == null && instances.length > 1) {
    return site.report('missing', `${has}. Say which with "instance", from 0 to ${instances.length - 1}.`);
  }
  if (index >= instances.length) {
    return site.at('instance').report('bad-value', `${has}, counted from 0, so there is no instance ${index}.`);
  }
  return instances[index][doc.edge ?? 'start'] + offset;
}

function zoneAt(site: Site, name: string): Zone {
  const zone = zoneNamed(name);
  if (zone) return zone;
  site.report(
    'unknown-name',
    `${quote(name)} is not an IANA time zone, such as UTC or America/Chicago.`,
    nearestZone(name),
  );
  return UTC;
}
