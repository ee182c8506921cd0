import ICAL from 'ical.js';
import type { Instant, Interval, Zone } from '../../plan.js';
import { DAY } from '../../values/calendar.js';
import { zoneNamed } from '../../values/zone.js';
import { calendarZone, instantAt, localTime, recurrences, valuesOf, type LocalTime } from './ics-time.js';
import type { Zoning } from '../columns/zoning.js';

/** The end of an instance that starts at a given time. */
type Length = (start: LocalTime) => Instant;

export const textOf = (event: ICAL.Component, name: string): string =>
  event.getAllProperties(name.toLowerCase()).flatMap(valuesOf).join(', ').trim();

/** Writes out the events of one calendar, with their recurrences, exceptions and changed instances. */
export class Calendar {
  private readonly zones = new Map<string, Zone | undefined>();
  private readonly ownZone?: Zone;
  /** By UID: the events that define a series, and those that stand in for one of its instances. */
  private readonly masters = new Map<string, ICAL.Component>();
  private readonly overrides = new Map<string, ICAL.Component[]>();
  private readonly expanded = new Map<ICAL.Component, Map<Instant, Interval>>();

  constructor(
    private readonly component: ICAL.Component,
    events: readonly ICAL.Component[],
    private readonly zoning: Zoning,
    private readonly horizon: Instant,
  ) {
    this.ownZone = zoneNamed(textOf(component, 'x-wr-timezone'));
    for (const event of events) {
      const uid = textOf(event, 'uid');
      if (!event.hasProperty('recurrence-id')) this.masters.set(uid, event);
      else if (!this.overrides.get(uid)?.push(event)) this.overrides.set(uid, [event]);
    }
  }

  instancesOf(event: ICAL.Component): Interval[] {
    const start = this.startOf(event);
    if (event.hasProperty('recurrence-id')) {
      return this.isObsolete(event) ? [] : [{ start: instantAt(start), end: this.lengthOf(event, start)(start) }];
    }
    const overrides = this.overrides.get(textOf(event, 'uid')) ?? [];
    const replaced = overrides.flatMap((each) => this.times(each, 'recurrence-id', start));
    return this.withLaterChanges(without([...this.seriesOf(event).values()], replaced, start), overrides, start);
  }

  /** What an event's rules and dates give, less its exceptions, by start. */
  private seriesOf(event: ICAL.Component): Map<Instant, Interval> {
    const known = this.expanded.get(event);
    if (known) return known;
    const start = this.startOf(event);
    const length = this.lengthOf(event, start);
    const ruled = (name: string): LocalTime[] =>
      event
        .getAllProperties(name)
        .flatMap((rule) => recurrences(rule, start, this.horizon).map((wall) => ({ ...start, wall })));
    const dated = event.getAllProperties('rdate').flatMap((property) =>
      valuesOf(property).map((value) => {
        const [from, to] = (Array.isArray(value) ? value : [value]) as unknown[];
        const time = this.time(from, property, start);
        if (typeof to !== 'string') return { start: instantAt(time), end: length(time) };
        return {
          start: instantAt(time),
          end: to.includes('P') ? lasting(to)(time) : instantAt(this.time(to, property, start)),
        };
      }),
    );
    const all = [start, ...ruled('rrule')].map((time) => ({ start: instantAt(time), end: length(time) })).concat(dated);
    const kept = without(all, [...this.times(event, 'exdate', start), ...ruled('exrule')], start);
    const series = new Map(kept.map((instance) => [instance.start, instance]));
    this.expanded.set(event, series);
    return series;
  }

  /** Some programs leave an override in the file when a later revision of its series has dropped that instance. */
  private isObsolete(override: ICAL.Component): boolean {
    const master = this.masters.get(textOf(override, 'uid'));
    if (!master || revisionOf(master) <= revisionOf(override)) return false;
    const start = this.startOf(master);
    const [replaced] = this.times(override, 'recurrence-id', start);
    const at = instantAt(
      replaced.allDay === start.allDay
        ? replaced
        : { ...start, wall: dayOf(replaced.wall) + start.wall - dayOf(start.wall) },
    );
    return at < this.horizon && !this.seriesOf(master).has(at);
  }

  private startOf(event: ICAL.Component): LocalTime {
    const [start] = this.times(event, 'dtstart');
    if (!start) throw new Error('It has no DTSTART.');
    return start;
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
      return this.zones.get(id) ?? this.zoning.inPlaceOf(id);
    });
  }
}

const dayOf = (wall: number): number => Math.floor(wall / DAY) * DAY;

/** Where either the series or the time to drop is a date alone, it is the dates that are compared. */
function without(instances: readonly Interval[], dropped: readonly LocalTime[], series: LocalTime): Interval[] {
  const instants = new Set(dropped.map(instantAt));
  const days = new Set(dropped.filter(({ allDay }) => allDay || series.allDay).map(({ wall }) => dayOf(wall)));
  return instances.filter(({ start }) => !instants.has(start) && !days.has(dayOf(series.zone.toWall(start))));
}

/** Days and weeks follow the wall clock, and the rest is elapsed time. */
function lasting(text: string): Length {
  const { weeks, days, hours, minutes, seconds, isNegative } = ICAL.Duration.fromString(text);
  if (isNegative) throw new Error('Its duration is negative.');
  return ({ wall, zone }) => zone.fromWall(wall + (7 * weeks + days) * DAY) + 3600 * hours + 60 * minutes + seconds;
}

export const revisionOf = (event: ICAL.Component): number => Number(textOf(event, 'sequence')) || 0;

export const isCancelled = (event: ICAL.Component): boolean => textOf(event, 'status').toUpperCase() === 'CANCELLED';
