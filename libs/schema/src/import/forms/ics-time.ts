import type ICAL from 'ical.js';
import { RRuleTemporal } from 'rrule-temporal';
import { quote } from '../../fault.js';
import type { Instant, Zone } from '../../plan.js';
import { DAY, epochDay } from '../../values/calendar.js';
import { formatInstant, LATEST, readTimestamp } from '../../values/instant.js';
import { Misspelling } from '../../values/misspelling.js';
import { fixedZone, parseOffset, TabulatedZone, UTC, zoneNamed } from '../../values/zone.js';

/** The most instances of one rule, and the most steps in looking for them. */
const MOST_RECURRENCES = 100_000;
/** A calendar's own zones are worked out this far. */
const ZONE_HORIZON = epochDay(2200, 1, 1) * DAY;

/** Each such rule costs a second or so to find out, so the first ends the reading. */
export class TooLong extends Error {}

/** A time on the clocks of a zone. */
export interface LocalTime {
  wall: number;
  zone: Zone;
  allDay: boolean;
}

export const instantAt = ({ wall, zone }: LocalTime): Instant => zone.fromWall(wall);

/** A property's values as the parser spelled them. Its own time type rolls impossible dates over. */
export function valuesOf(property: ICAL.Property): unknown[] {
  return property.jCal.slice(3);
}

export function localTime(value: unknown, zoneOf: (allDay: boolean) => Zone): LocalTime {
  // A date that lacks its VALUE=DATE comes from the parser with an empty time.
  const text = String(value).replace(/T::$/, '');
  const stamp = readTimestamp(text);
  if (stamp instanceof Misspelling) throw new Error(`${quote(text)} ${stamp.reason}`);
  const allDay = !text.includes('T');
  return { wall: stamp.wall, zone: stamp.offset === undefined ? zoneOf(allDay) : UTC, allDay };
}

const basic = (wall: number): string => formatInstant(Math.min(wall, LATEST)).replace(/[-:]/g, '');

/** The wall-clock times that a rule gives from `start` on, before `horizon`. The parser's own iterator gets some rules wrong. */
export function recurrences(property: ICAL.Property, start: LocalTime, horizon: Instant): number[] {
  const rule = (property.getFirstValue() as ICAL.Recur).clone();
  // Some programs write an empty rule for none, and a count of -1 for no count.
  if (!rule.freq) return [];
  if (rule.count && rule.count < 0) rule.count = null;
  const until = rule.until ? localTime(rule.until.toString(), () => start.zone) : undefined;
  const limit = Math.min(horizon, until ? until.zone.fromWall(until.wall + (until.allDay ? DAY : 1)) : Infinity);
  if (limit === Infinity && !rule.count) throw new Error('It recurs for ever. Say where to stop with --until.');
  if (limit <= instantAt(start)) return [];
  rule.until = null;
  const end = rule.count ? '' : `;UNTIL=${basic(start.zone.toWall(limit) + 3600)}`;
  const walls = expand(`DTSTART:${basic(start.wall)}\nRRULE:${rule.toString()}${end}`);
  // The start is the first instance, and counts as one, even if the rule would not give it.
  const counted = rule.count && walls[0] !== start.wall ? walls.slice(0, rule.count - 1) : walls;
  return counted.filter((wall) => start.zone.fromWall(wall) < limit);
}

function expand(rruleString: string): number[] {
  try {
    return new RRuleTemporal({ rruleString, maxIterations: MOST_RECURRENCES })
      .all()
      .map((time) => time.epochMilliseconds / 1000);
  } catch (cause) {
    if (!/^Maximum/.test((cause as Error).message)) throw cause;
    throw new TooLong(`Its rule takes more than ${MOST_RECURRENCES} steps to work out. Stop it sooner with --until.`, {
      cause,
    });
  }
}

/** An IANA name is trusted over the calendar's definition, which often has only this year's rules. */
export function calendarZone(id: string, calendar: ICAL.Component): Zone | undefined {
  const known = zoneNamed(id) ?? zoneNamed(id.split('/').slice(-2).join('/'));
  const definition = calendar
    .getAllSubcomponents('vtimezone')
    .find((zone) => zone.getFirstPropertyValue('tzid') === id);
  if (known || !definition) return known;
  const changes = definition
    .getAllSubcomponents()
    .flatMap(changesOf)
    .sort((a, b) => a.at - b.at);
  if (changes.length === 0) return undefined;
  return new TabulatedZone(id, (instant) => changes.findLast(({ at }) => at <= instant)?.to ?? changes[0].from);
}

function changesOf(observance: ICAL.Component): { at: Instant; from: number; to: number }[] {
  const values = (name: string): unknown[] => observance.getAllProperties(name).flatMap(valuesOf);
  const [from, to] = ['tzoffsetfrom', 'tzoffsetto'].map((name) => parseOffset(String(values(name)[0])));
  if (from === undefined || to === undefined) throw new Error('Its time zone is defined without offsets.');
  const zone = fixedZone(from);
  const listed = [...values('dtstart'), ...values('rdate')].map((value) => localTime(value, () => zone));
  const ruled = observance.getAllProperties('rrule').flatMap((rule) => recurrences(rule, listed[0], ZONE_HORIZON));
  return [...listed.map(instantAt), ...ruled.map((wall) => wall - from)].map((at) => ({ at, from, to }));
}
