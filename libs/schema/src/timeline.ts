/** A timeline in memory. In a file its instants are text and its maps are objects. */
import type { Instant, Interval } from './plan.js';

interface OccurrenceBase extends Interval {
  id: string;
  /** For each existing item that a rule relates this occurrence to, the id of the instance. */
  boundTo?: ReadonlyMap<string, string>;
}

export interface Task extends OccurrenceBase {
  kind: 'activity';
  /** The activity's name. */
  model: string;
  choices: readonly number[];
  fragments?: readonly Interval[];
}

export interface Performance extends OccurrenceBase {
  kind: 'sequence';
  /** The sequence's name. */
  model: string;
  scenario?: string;
  window?: number;
  items: ReadonlyMap<string, readonly Occurrence[]>;
}

export type Occurrence = Task | Performance;

/** One of the rules or bookings that together keep a request off the timeline. */
export interface Reason {
  code: string;
  message: string;
  /** The names of the resources, equipment, items, sequences and earlier requests that the message blames. */
  about: readonly string[];
  /** The sequences inside which the rule lies, outermost first. */
  within?: readonly string[];
  /** The stable id of the item or relation that states the rule, if it has one. */
  element?: string;
  /** The earlier requests that stand in the way. They are in `about` too. */
  requests?: readonly string[];
  /** The stretch of time that the message speaks of. */
  start?: Instant;
  end?: Instant;
}

interface ResultBase {
  request: string;
  /** The steps that deciding took. */
  effort?: number;
  milliseconds?: number;
}

export interface Scheduled extends ResultBase {
  status: 'scheduled';
  placement: Occurrence;
}

export interface NotScheduled extends ResultBase {
  status: 'rejected' | 'undecided';
  reasons: readonly Reason[];
}

export type Result = Scheduled | NotScheduled;

const escapeName = (name: string): string => (/[%/[]/.test(name) ? name.replace(/[%/[]/g, encodeURIComponent) : name);

/** Names are escaped in ids, so that no choice of names can give two occurrences, or an event instance, one id. */
export function placementId(request: string): string {
  return escapeName(request);
}

export function occurrenceId(parentId: string, item: string, index: number): string {
  return `${parentId}/${escapeName(item)}/${index}`;
}

export function eventInstanceId(event: string, index: number): string {
  return `${event}[${index}]`;
}
