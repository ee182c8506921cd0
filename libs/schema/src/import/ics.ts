import ICAL from 'ical.js';
import { excerpt, quote } from '../fault.js';
import { LIMITS } from '../limits.js';
import type { Instant, Interval, Zone } from '../plan.js';
import { DAY } from '../values/calendar.js';
import { formatInstant } from '../values/instant.js';
import { zoneNamed } from '../values/zone.js';
import { calendarZone, instantAt, localTime, recurrences, TooLong, valuesOf, type LocalTime } from './ics-time.js';
import type { Log, Row, Table } from './table.js';
import type { Zoning } from './zoning.js';

const TEXTS = ['Summary', 'Location', 'Categories', 'Description', 'Status', 'UID'];

interface Entry {
  event: ICAL.Component;
  line: number;
}

/** The end of an instance that starts at a given time. */
type Length = (start: LocalTime) => Instant;

const textOf = (event: ICAL.Component, name: string): string =>
  event.getAllProperties(name.toLowerCase()).flatMap(valuesOf).join(', ').trim();

/** Writes out the events of one calendar, with their recurrences, exceptions and changed instances. */
class Calendar {
  private readonly zones = new Map<string, Zone | undefined>();
  /** For each UID, the events that stand in for instances of its series. */
  private readonly overrides = new Map<string, ICAL.Component[]>();

  private readonly ownZone?: Zone;

  constructor(
    private readonly component: ICAL.Component,
    events: readonly ICAL.Component[],
    private readonly zoning: Zoning,
    private readonly horizon: Instant,
  ) {
    this.ownZone = zoneNamed(textOf(component, 'x-wr-timezone'));
    for (const event of events.filter((each) => each.hasProperty('recurrence-id'))) {
      const uid = textOf(event, 'uid');
      this.overrides.set(uid, [...(this.overrides.get(uid) ?? []), event]);
    }
  }

  instancesOf(event: ICAL.Component): Interval[] {
    const [start] = this.times(event, 'dtstart');
    if (!start) throw new Error('It has no DTSTART.');
    const length = this.lengthOf(event, start);
    const at = (time: LocalTime, end = length(time)): Interval => ({ start: instantAt(time), end });
    if (event.hasProperty('recurrence-id')) return [at(start)];

    const expanded = (name: string): LocalTime[] =>
      event
        .getAllProperties(name)
        .flatMap((rule) => recurrences(rule, start, this.horizon).map((wall) => ({ ...start, wall })));
    const instances = new Map([start, ...expanded('rrule')].map((time) => [instantAt(time), at(time)]));
    for (const property of event.getAllProperties('rdate')) {
      for (const value of valuesOf(property)) {
        const [from, to] = (Array.isArray(value) ? value : [value]) as unknown[];
        const time = this.time(from, property, start);
        const end =
          typeof to !== 'string'
            ? undefined
            : to.includes('P')
              ? lasting(to)(time)
              : instantAt(this.time(to, property, start));
        instances.set(instantAt(time), at(time, end));
      }
    }

    const overrides = this.overrides.get(textOf(event, 'uid')) ?? [];
    const dropped = [
      ...this.times(event, 'exdate', start),
      ...expanded('exrule'),
      ...overrides.flatMap((each) => this.times(each, 'recurrence-id', start)),
    ];
    const droppedDays = new Set(
      dropped.filter(({ allDay }) => allDay || start.allDay).map(({ wall }) => Math.floor(wall / DAY)),
    );
    for (const time of dropped) instances.delete(instantAt(time));
    const kept = [...instances.values()].filter(
      (each) => !droppedDays.has(Math.floor(start.zone.toWall(each.start) / DAY)),
    );
    return this.withLaterChanges(kept, overrides, start);
  }

  /** An override with RANGE=THISANDFUTURE moves, resizes or cancels the instances after it too. */
  private withLaterChanges(instances: Interval[], overrides: readonly ICAL.Component[], series: LocalTime): Interval[] {
    const changes = overrides
      .filter(
        (each) => each.getFirstProperty('recurrence-id')?.getFirstParameter('range')?.toUpperCase() === 'THISANDFUTURE',
      )
      .map((event) => ({ event, from: instantAt(this.times(event, 'recurrence-id', series)[0]) }))
      .sort((a, b) => a.from - b.from);
    const { zone } = series;
    return instances.flatMap((instance) => {
      const change = changes.findLast(({ from }) => from <= instance.start);
      if (!change) return instance;
      if (isCancelled(change.event)) return [];
      const [moved] = this.times(change.event, 'dtstart');
      const start = {
        ...series,
        wall: zone.toWall(instance.start) + zone.toWall(instantAt(moved)) - zone.toWall(change.from),
      };
      return { start: instantAt(start), end: this.lengthOf(change.event, moved)(start) };
    });
  }

  private lengthOf(event: ICAL.Component, start: LocalTime): Length {
    const [end] = this.times(event, 'dtend', start);
    if (!end) return lasting(textOf(event, 'duration') || (start.allDay ? 'P1D' : 'PT0S'));
    const seconds = instantAt(end) - instantAt(start);
    if (seconds < 0) throw new Error('It ends before it starts.');
    if (start.allDay) return ({ wall, zone }) => zone.fromWall(wall + (end.wall - start.wall || DAY));
    return (time) => instantAt(time) + seconds;
  }

  private times(event: ICAL.Component, name: string, series?: LocalTime): LocalTime[] {
    return event
      .getAllProperties(name)
      .flatMap((property) => valuesOf(property).map((value) => this.time(value, property, series)));
  }

  /** A time that names no zone is in that of its series, if it has one. */
  private time(value: unknown, property: ICAL.Property, series?: LocalTime): LocalTime {
    const id = property.getFirstParameter('tzid') as string | undefined;
    return localTime(value, () => {
      if (id === undefined) return series?.zone ?? this.zoning.assumed(this.ownZone);
      if (!this.zones.has(id)) this.zones.set(id, calendarZone(id, this.component));
      const zone = this.zones.get(id) ?? this.zoning.chosen;
      if (!zone)
        throw new Error(
          `Its time zone, ${quote(id)}, is not defined in the file. Give the IANA name with --time-zone.`,
        );
      return zone;
    });
  }
}

/** Days and weeks follow the wall clock, and the rest is elapsed time. */
function lasting(text: string): Length {
  const { weeks, days, hours, minutes, seconds, isNegative } = ICAL.Duration.fromString(text);
  if (isNegative) throw new Error('Its duration is negative.');
  return ({ wall, zone }) => zone.fromWall(wall + (7 * weeks + days) * DAY) + 3600 * hours + 60 * minutes + seconds;
}

const isCancelled = (event: ICAL.Component): boolean => textOf(event, 'status').toUpperCase() === 'CANCELLED';

/** A file may hold several revisions of an event, of which the one with the highest SEQUENCE counts. */
function latest(entries: readonly Entry[]): Entry[] {
  const keyOf = (event: ICAL.Component): string => `${textOf(event, 'recurrence-id')} ${textOf(event, 'uid')}`;
  const revisionOf = (event: ICAL.Component): number => Number(textOf(event, 'sequence')) || 0;
  const highest = new Map<string, number>();
  for (const { event } of entries)
    highest.set(keyOf(event), Math.max(revisionOf(event), highest.get(keyOf(event)) ?? 0));
  return entries.filter(
    ({ event }) => !event.hasProperty('uid') || revisionOf(event) >= (highest.get(keyOf(event)) ?? 0),
  );
}

function parseCalendars(text: string, log: Log): ICAL.Component[] {
  try {
    // Editors leave spaces at the ends of lines. Before a fold, they are a part of the text.
    const parsed = ICAL.parse(text.trim().replace(/(?<![ \t])[ \t]+(?=\n\S|\n\n)/g, '')) as unknown[];
    return (typeof parsed[0] === 'string' ? [parsed] : (parsed as unknown[][])).map((each) => new ICAL.Component(each));
  } catch (error) {
    return log.stop('syntax', `This calendar cannot be read: ${excerpt((error as Error).message)}.`);
  }
}

export function readIcs(text: string, zoning: Zoning, horizon: Instant, log: Log): Table {
  const lines = text.split('\n').flatMap((line, index) => (/^BEGIN:VEVENT\s*$/i.test(line) ? [index + 1] : []));
  const rows: Row[] = [];
  let [seen, cancelled] = [0, 0];
  for (const component of parseCalendars(text, log)) {
    const entries = latest(
      component.getAllSubcomponents('vevent').map((event) => ({ event, line: lines[seen++] ?? 1 })),
    );
    const calendar = new Calendar(
      component,
      entries.map(({ event }) => event),
      zoning,
      horizon,
    );
    for (const { event, line } of entries) {
      if (isCancelled(event)) {
        cancelled++;
        continue;
      }
      const texts = TEXTS.map((name) => textOf(event, name));
      try {
        for (const { start, end } of calendar.instancesOf(event)) {
          rows.push({ line, cells: [formatInstant(start), formatInstant(end), ...texts] });
        }
      } catch (error) {
        const message = `The event ${quote(texts[0])} cannot be read. ${(error as Error).message}`;
        if (error instanceof TooLong) log.stop('limit', message, { line });
        log.fault({ line, cells: texts }, 0, message);
      }
      if (rows.length > LIMITS.recurrences)
        log.stop('limit', `This calendar has more than ${LIMITS.recurrences} instances.`);
    }
  }
  if (cancelled > 0) log.note(`Cancelled events were left out: ${cancelled}.`);
  return { header: ['Start', 'End', ...TEXTS], rows };
}
