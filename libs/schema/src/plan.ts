/**
 * A valid plan with every value worked out and every default filled in: what the engine and the verifier read.
 *
 * A request holds the models that it schedules, so requests on one timeline may use different revisions of a model.
 * What all requests share (resources, events, equipment units) is in the `World`, and is referred to by name.
 */

/** Whole seconds since 1970-01-01T00:00:00Z. */
export type Instant = number;
/** Whole seconds. */
export type Duration = number;
/** Millionths of a resource's unit. */
export type Amount = bigint;

/** Holds its start and not its end. */
export interface Interval {
  start: Instant;
  end: Instant;
}

/** `max` is `Infinity` where there is no limit. */
export interface Range {
  min: Duration;
  max: Duration;
}

/** A wall-clock time is the instant at which a clock in UTC would show it. All three methods are cheap. */
export interface Zone {
  name: string;
  toWall(instant: Instant): number;
  /** A skipped time moves forward by the gap, and one that comes twice means the first. */
  fromWall(wall: number): Instant;
  /** The instants in [from, to) at which a new offset from UTC takes effect, in order. */
  changes(from: Instant, to: Instant): Instant[];
}

/** In resources, recurring periods are written out, in list order: where two overlap, the later one wins. */
export interface Nondepletable {
  kind: 'nondepletable';
  name: string;
  unit?: string;
  capacity: Amount;
  periods: (Interval & { capacity: Amount })[];
}

export interface Depletable {
  kind: 'depletable';
  name: string;
  unit?: string;
  initial: Amount;
  capacity?: Amount;
  /** In time order, with none before the plan's start. */
  replenish: { at: Instant; amount: Amount }[];
  integrates?: string;
}

export interface Condition {
  kind: 'condition';
  name: string;
  states: string[];
  default: string;
  periods: (Interval & { state: string })[];
}

export type Resource = Nondepletable | Depletable | Condition;

export interface World extends Interval {
  zone: Zone;
  resources: ReadonlyMap<string, Resource>;
  /** Each event's instances, in order of start, then end. */
  events: ReadonlyMap<string, readonly Interval[]>;
  /** How many units each piece of equipment has. */
  equipment: ReadonlyMap<string, number>;
}

/** Only what was stated: the defaults depend on all the limits that a task's choices bring together. */
export interface Length {
  min?: Duration;
  preferred?: Duration;
  max?: Duration;
}

/** `use` is split by what it does: `hold` a nondepletable, `take` from a depletable, or `drain` it by the hour. */
export type Requirement =
  | { kind: 'hold' | 'take' | 'drain' | 'produce'; resource: string; amount: Amount }
  | { kind: 'require' | 'avoid' | 'induce'; resource: string; state: string }
  | { kind: 'equipment'; equipment: string; mode: string; requires: readonly Requirement[] }
  | { kind: 'duration'; length: Length }
  | { kind: 'allOf'; requires: readonly Requirement[] }
  | { kind: 'oneOf'; name?: string; requires: readonly Requirement[] };

export interface Activity {
  kind: 'activity';
  name: string;
  /** The activity's own `duration`, if it has one, is the first of these. */
  requires: readonly Requirement[];
}

/** Slots that follow the wall clock. */
export interface CalendarCycle {
  /** Days from one slot to the next or, with `weekdays`, from one week of slots to the next. */
  days: number;
  /** Seconds after midnight. */
  at?: number;
  /** In order and without repeats; Monday is 0. */
  weekdays?: readonly number[];
}

export type Spacing =
  | { kind: 'separation' | 'overlap'; range: Range }
  | { kind: 'elapsed'; every: Duration; variance: Duration }
  | ({ kind: 'calendar'; variance: Duration } & CalendarCycle);

export interface ScheduledItem {
  existing: false;
  name: string;
  id?: string;
  model: Activity | Sequence;
  /** As written. The rule that names a standby, a filler or a covering item decides how often that occurs. */
  count: { min: number; max: number };
  spacing: Spacing;
}

export interface ModelName {
  kind: 'activity' | 'sequence' | 'event';
  name: string;
}

export interface ExistingItem {
  existing: true;
  name: string;
  id?: string;
  model: ModelName;
  each: boolean;
}

export type Item = ScheduledItem | ExistingItem;

type Rule<Kind extends string, Items, Fields = object> = { kind: Kind; id?: string; items: Items } & Fields;

export type Sequential = Rule<'sequential', readonly Item[], { separation: Range; standby?: ScheduledItem }>;
export type Separated = Rule<'separated', readonly Item[], { separation: Range; standby?: ScheduledItem }>;
export type During = Rule<
  'during',
  readonly [Item, Item],
  { startSeparation: Range; endSeparation: Range; either: boolean }
>;
export type Overlap = Rule<'overlap', readonly [Item, Item], { by: Range; either: boolean }>;
/** `before` and `after` are never negative. */
export type Avoid = Rule<'avoid', readonly [ScheduledItem, ExistingItem], { before: Duration; after: Duration }>;
/** `percent` is in millionths, and `maxGap` may be `Infinity`. */
export type Coverage = Rule<
  'coverage',
  readonly [ScheduledItem, Item],
  { percent: Amount; maxSegments: number; minSegment: Duration; maxGap: Duration }
>;
/** `minFragment` is at least 1, and `maxInterruption` may be `Infinity`. */
export type Fragmentable = Rule<
  'fragmentable',
  readonly [ScheduledItem],
  { maxFragments: number; minFragment: Duration; maxInterruption: Duration; filler?: ScheduledItem }
>;
export type LockIn = Rule<'lockIn', readonly ScheduledItem[], { group: string }>;
export type OneToOne = Rule<'oneToOne', readonly [ScheduledItem, ExistingItem]>;

/** A relation holds the very objects that are in its scenario's `items`. */
export type Relation = Sequential | Separated | During | Overlap | Avoid | Coverage | Fragmentable | LockIn | OneToOne;

export interface Scenario {
  /** Absent where the sequence was written without `scenarios`. */
  name?: string;
  items: readonly Item[];
  relations: readonly Relation[];
  hook?: ScheduledItem;
}

export interface Sequence {
  kind: 'sequence';
  name: string;
  scenarios: readonly Scenario[];
  duration?: Range;
  separation?: Range;
  /** Empty where there are none. `maxPerformances` may be `Infinity`. */
  windows: readonly (Interval & { maxPerformances: number })[];
  public: boolean;
}

export interface Request {
  id: string;
  model: Activity | Sequence;
  /** An edge that was left out is the plan's. */
  window: Interval;
  priority: number;
}

export interface Plan {
  name?: string;
  world: World;
  requests: readonly Request[];
}
