import {
  type Activity,
  type Amount,
  formatAmount,
  formatDuration,
  formatInstant,
  type Item,
  type Length,
  type Range,
  type Requirement,
} from '#schema';
import { combine, limitsOf } from '../compile/lengths.js';
import type { Site } from '../compile/site.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Obstacles } from '../ledger/obstacles.js';
import type { Span } from '../ledger/spans.js';

const UNSTATED: Length = {};
const MOST_LISTED = 4;
const MOST_HOLDERS = 3;
const MOST_STRETCHES = 2;

/** "a, b and c", or "a, b, c, d and 7 more". */
export function list(words: readonly string[], most = MOST_LISTED): string {
  if (words.length > most + 1) return `${words.slice(0, most).join(', ')} and ${words.length - most} more`;
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} and ${words[words.length - 1]}`;
}

export const distinct = <T>(values: readonly T[]): T[] => (values.length < 2 ? [...values] : [...new Set(values)]);

export function quantity(amount: Amount, unit: string | undefined): string {
  return unit === undefined ? formatAmount(amount) : `${formatAmount(amount)} ${unit}`;
}

export function range({ min, max }: Range): string {
  if (min === max) return formatDuration(min);
  if (min > max) return 'no possible length';
  if (max === Infinity) return `at least ${formatDuration(min)}`;
  return min === 0 ? `at most ${formatDuration(max)}` : `${formatDuration(min)} to ${formatDuration(max)}`;
}

/** The shortest and longest that a task of the activity can be, over all its options. */
export function lengthOf({ requires }: Activity): Range {
  return limitsOf(statedIn(requires));
}

function statedIn(requires: readonly Requirement[]): Length {
  let stated: Length = UNSTATED;
  for (const requirement of requires) {
    const more = statedBy(requirement);
    if (more !== UNSTATED) stated = stated === UNSTATED ? more : combine(stated, more);
  }
  return stated;
}

function statedBy(requirement: Requirement): Length {
  if (requirement.kind === 'duration') return requirement.length;
  if (requirement.kind === 'allOf' || requirement.kind === 'equipment') return statedIn(requirement.requires);
  if (requirement.kind !== 'oneOf') return UNSTATED;
  let [least, most] = [Infinity, 0];
  for (const option of requirement.requires) {
    const { min = -1, max = Infinity } = statedBy(option);
    least = Math.min(least, min);
    most = Math.max(most, max);
  }
  return least < 0 && most === Infinity ? UNSTATED : { min: least < 0 ? undefined : least, max: most };
}

/** Spans in time order, with those of one request that follow each other without a gap made one. */
function joined(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans) {
    const last = result[result.length - 1];
    if (last?.request !== span.request || last.end < span.start || last.start > span.start) result.push(span);
    else result[result.length - 1] = { start: last.start, end: Math.max(last.end, span.end), request: span.request };
  }
  return result;
}

/** What a planner calls the occurrence: its item or, at the top, its model. */
export const nameOf = (site: Site): string => (site.parent === null ? site.model.name : site.name);

/** Words for one rejection. Times are in UTC, as on the timeline. */
export class Words {
  private readonly lengths = new Map<Activity, [limits: Range, text: string]>();
  private readonly oneDay: boolean;
  private readonly suffix: string;

  constructor(readonly ledger: Ledger) {
    const { start, end, zone } = ledger.world;
    this.oneDay = Math.floor(start / 86_400) === Math.floor((end - 1) / 86_400);
    this.suffix = zone.name === 'UTC' ? '' : ' UTC';
  }

  length(activity: Activity): string {
    return this.lengthOf(activity)[1];
  }

  shortest({ model }: Site): number {
    return model.kind === 'activity' ? this.lengthOf(model)[0].min : 0;
  }

  private lengthOf(activity: Activity): [Range, string] {
    let known = this.lengths.get(activity);
    if (known === undefined) {
      const limits = lengthOf(activity);
      this.lengths.set(activity, (known = [limits, range(limits)]));
    }
    return known;
  }

  /** "wash (45m)", or for an existing item with one instance, "launch (at 09:00)". */
  item(item: Item): string {
    if (!item.existing) return item.model.kind === 'activity' ? `${item.name} (${this.length(item.model)})` : item.name;
    const { instances } = this.ledger.register(item.model);
    return instances.size === 1 ? `${item.name} (${this.during(instances.all()[0])})` : item.name;
  }

  task(site: Site): string {
    return site.model.kind === 'activity' ? `${nameOf(site)} (${this.length(site.model)})` : nameOf(site);
  }

  time(time: number): string {
    return this.pair(time, time)[0] + this.suffix;
  }

  between(start: number, end: number): string {
    return `between ${this.pair(start, end).join(' and ')}${this.suffix}`;
  }

  during({ start, end }: { start: number; end: number }): string {
    return start === end ? `at ${this.time(start)}` : `from ${this.pair(start, end).join(' to ')}${this.suffix}`;
  }

  /** "from … to … and from … to …": the first few stretches of [start, end) that are, or are not, obstacles. */
  stretches(obstacles: Obstacles, start: number, end: number, blocked: boolean): string {
    const found: string[] = [];
    for (let time = start; time < end; time = obstacles.to) {
      const met = obstacles.first(time, end);
      const [from, to] = met ? [Math.max(time, obstacles.from), Math.min(end, obstacles.to)] : [end, end];
      const stretch = blocked ? { start: from, end: to } : { start: time, end: from };
      if (stretch.start < stretch.end) found.push(found.length < MOST_STRETCHES ? this.during(stretch) : 'later');
      if (!met || found.length > MOST_STRETCHES) break;
    }
    return list(found);
  }

  /** "request a holds it from … to … and request b from … to …", or the names alone if there are many. */
  holders(booked: readonly Span[], verb: [singular: string, plural: string]): string {
    const spans = joined(booked);
    if (spans.length <= MOST_HOLDERS) {
      return list(
        spans.map((span, i) => `request ${span.request}${i === 0 ? ` ${verb[0]}` : ''} ${this.during(span)}`),
      );
    }
    const requests = distinct(spans.map(({ request }) => request));
    return requests.length === 1
      ? `request ${requests[0]} ${verb[0]} ${spans.length} times`
      : `requests ${list(requests, MOST_HOLDERS)} ${verb[1]} in that time`;
  }

  private pair(start: number, end: number): [string, string] {
    const [from, to] = [formatInstant(this.ledger.instantOf(start)), formatInstant(this.ledger.instantOf(end))];
    const clock = (text: string): string => text.slice(-9, text.endsWith(':00Z') ? -4 : -1);
    const dated = (text: string): string => `${text.slice(0, -10)} ${clock(text)}`;
    const sameDay = from.slice(0, -10) === to.slice(0, -10);
    if (sameDay && this.oneDay && start >= 0 && end <= this.ledger.horizon) return [clock(from), clock(to)];
    return [dated(from), sameDay ? clock(to) : dated(to)];
  }
}
