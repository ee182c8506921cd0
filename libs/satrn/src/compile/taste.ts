import type { Activity, Requirement } from '#schema';
import type { Capacity } from '../ledger/capacity.js';

/** Another order of preference than the format's, for a search that wants to see other placements. */
export interface Taste {
  /** Whether tasks start as late as they can. */
  readonly late: boolean;
  /** Tasks that may hold this are as long, and items as many, as they can be. All else is as short and as few. */
  readonly generous: Capacity | null;
  /** The order in which options, and embedded windows and scenarios, are tried. */
  order<T>(picks: readonly T[]): readonly T[];
  /** Options that are not worth trying, and so are not compiled. */
  readonly options: { isClosed(activity: Activity, option: Requirement): boolean } | null;
}
