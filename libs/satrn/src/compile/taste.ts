import type { Activity, Requirement } from '#schema';
import type { Capacity } from '../ledger/capacity.js';

/** Another order of preference than the format's, for a search that wants to see other placements. */
export interface Taste {
  /** Whether tasks start as late as they can. */
  readonly late: boolean;
  /** Tasks hold this if they may, for as long and as often as they can. All else is as short and as few. */
  readonly generous: Capacity | null;
  /** Whether every task is as long, and every item as many, as can be, for others to lean on. */
  readonly lavish: boolean;
  /** The order in which options, and embedded windows and scenarios, are tried. */
  order<T>(picks: readonly T[]): readonly T[];
  /** Options that are not worth trying, and so are not compiled. */
  readonly options: { isClosed(activity: Activity, option: Requirement): boolean } | null;
}
