import type { Amount, Duration, Instant, Interval, NotScheduled, Occurrence, Reason, Scheduled } from '#schema';
import type { DecideOptions } from '../options.js';

export interface ExplainOptions extends DecideOptions {
  /** The id of one occurrence of a scheduled request. Without it, the first 50 are explained. */
  task?: string;
  /** Booked requests that no fix may withdraw. */
  immovable?: ReadonlySet<string>;
}

interface FixBase {
  message: string;
  /** Where the request fits once the fix is made, which proves it. */
  placement: Occurrence;
  /** False if effort ran out before it was proved that no smaller change of this kind would do. */
  least: boolean;
}

/** A wider window: the request's own or, with `sequenceWindow`, the requested sequence's at that position. */
export interface WindowFix extends FixBase {
  kind: 'window';
  window: Interval;
  sequenceWindow?: number;
  by: Duration;
}

/**
 * More of something throughout the plan. For a nondepletable that is its capacity and that of each period; for a
 * depletable its initial level and its capacity, if it has one; and for equipment its count, in whole units.
 */
export interface CapacityFix extends FixBase {
  kind: 'capacity';
  of: 'nondepletable' | 'depletable' | 'equipment';
  name: string;
  extra: Amount;
  /** The sequences around the tasks that need it, as in a reason. */
  within: readonly string[];
}

/** Dropping one relation: the one at `position` in the innermost sequence of `within`. */
export interface RelationFix extends FixBase {
  kind: 'relation';
  within: readonly string[];
  scenario?: string;
  position: number;
  element?: string;
}

export interface WithdrawalFix extends FixBase {
  kind: 'withdrawal';
  requests: readonly string[];
}

export type Fix = WindowFix | CapacityFix | RelationFix | WithdrawalFix;

/** Why a task does not start earlier, with its request's other tasks as they are or earlier. */
export interface Delay {
  task: string;
  start: Instant;
  reasons: readonly Reason[];
}

/** Why an occurrence did not get something that comes before its own in the order of preference. */
export interface PassedOver {
  occurrence: string;
  kind: 'window' | 'scenario' | 'option';
  /** The position of the window, scenario or option. */
  position: number;
  /** For an option: the position of its group in the task's `choices`. */
  group?: number;
  /** Such as "scenario with-video". */
  label: string;
  reasons: readonly Reason[];
}

export type Explanation =
  | (Scheduled & { delays: readonly Delay[]; passedOver: readonly PassedOver[] })
  | (NotScheduled & { fixes: readonly Fix[] });
