import type { Amount, ExistingItem, Interval, Relation, ScheduledItem, Sequence } from '#schema';
import type { Restriction } from '../compile/pins.js';
import type { Site } from '../compile/site.js';
import type { Capacity } from '../ledger/capacity.js';
import type { Level } from '../ledger/level.js';
import type { Spans } from '../ledger/spans.js';
import type { Stance, States } from '../ledger/states.js';

/** The part of the model that a rule came from. `site` is the task, or the performance that has the item or relation. */
export type Topic = { readonly site: Site } & (
  | { kind: 'window' | 'scenarios' | 'empty' }
  | { kind: 'length' }
  | { kind: 'options'; name: string | undefined }
  | { kind: 'capacity'; capacity: Capacity; /** Null if it depends on an option. */ amount: Amount | null }
  | { kind: 'condition'; states: States; stance: Stance }
  | { kind: 'stock'; level: Level; flow: 'take' | 'drain' | 'produce'; amount: Amount }
  | { kind: 'relation'; relation: Relation }
  | { kind: 'repeat'; item: ScheduledItem }
  | { kind: 'instance'; item: ExistingItem; free: number }
  | { kind: 'avoided'; forbidden: Spans }
  | { kind: 'performance-duration' | 'performance-windows'; sequence: Sequence }
  | { kind: 'performance-separation'; sequence: Sequence }
  | { kind: 'window-full'; sequence: Sequence; window: number }
  | { kind: 'pin'; pin: Restriction }
);

export type TopicOf<Kind extends Topic['kind']> = Topic & { kind: Kind };

/** Where the tasks of one attempt must lie, in seconds from the plan's start, and what that comes from. */
export interface Bounds extends Interval {
  /** The position of the requested sequence's window, if it has windows. */
  readonly window: number | undefined;
  readonly frozen: boolean;
}
