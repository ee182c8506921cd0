import type { Footprint } from '../placement/footprint.js';
import type { Report } from '../violation.js';

/** What the timeline holds for one rule between requests. */
export interface Ledger {
  /** Reports what this footprint would break or make worse, and changes nothing. */
  check(footprint: Footprint, report: Report): void;
  record(footprint: Footprint, action: Action): void;
}

export type Action = 'add' | 'remove';
