/**
 * A plan as its authors wrote it: what a file holds, an editor changes and an event stores.
 *
 * Values keep their spelling and references are names, so a document may be a faulty draft. Maps of names are lists,
 * which keeps their order and makes `__proto__` harmless. Everything here survives `JSON.stringify`.
 */

/** Such as `1h30m`. */
export type DurationText = string;
/** A decimal, such as `0.25`. It is text so that no digit is lost. */
export type AmountText = string;
export type JsonValue = null | boolean | number | string | JsonValue[] | { [key: string]: JsonValue };

/** What any object may carry without changing a schedule. */
export interface Annotated {
  id?: string;
  description?: string;
  position?: { x: number; y: number };
  /** The keys that begin with `x-`, under their full names. */
  extensions?: Record<string, JsonValue>;
}

export interface Named extends Annotated {
  name: string;
}

export interface Owned extends Named {
  team?: string;
}

/** One duration alone is read as equal `min` and `max`, and written back as one. */
export interface RangeDoc extends Annotated {
  min?: DurationText;
  max?: DurationText;
}

export interface LengthDoc extends RangeDoc {
  preferred?: DurationText;
}

export interface EventInstantDoc extends Annotated {
  event: string;
  edge?: 'start' | 'end';
  offset?: DurationText;
  instance?: number;
}

export type InstantDoc = string | EventInstantDoc;

export interface Recurring extends Annotated {
  every?: DurationText;
  until?: InstantDoc;
}

export interface PeriodDoc extends Recurring {
  start: InstantDoc;
  end?: InstantDoc;
}

export interface WindowDoc extends Annotated {
  start?: InstantDoc;
  end?: InstantDoc;
}

export interface HeaderDoc extends Annotated {
  name?: string;
  start: string;
  end: string;
  timeZone?: string;
}

interface ResourceBaseDoc extends Owned {
  unit?: string;
  restricted?: boolean;
}

export interface NondepletableDoc extends ResourceBaseDoc {
  kind: 'nondepletable';
  capacity?: AmountText;
  periods?: (PeriodDoc & { capacity: AmountText })[];
}

export interface DepletableDoc extends ResourceBaseDoc {
  kind: 'depletable';
  initial?: AmountText;
  capacity?: AmountText;
  replenish?: (Recurring & { at: InstantDoc; amount: AmountText })[];
  integrates?: string;
}

export interface ConditionDoc extends ResourceBaseDoc {
  kind: 'condition';
  states: string[];
  default: string;
  periods?: (PeriodDoc & { state: string })[];
}

export type ResourceDoc = NondepletableDoc | DepletableDoc | ConditionDoc;

export interface EventDoc {
  name: string;
  periods: PeriodDoc[];
}

export type RequirementDoc = Annotated &
  (
    | { kind: 'use'; resource: string; amount?: AmountText; rate?: AmountText }
    | { kind: 'produce'; resource: string; amount?: AmountText }
    | { kind: 'require' | 'avoid' | 'induce'; resource: string; state: string }
    | { kind: 'equipment'; equipment: string; mode: string }
    | { kind: 'duration'; duration: LengthDoc }
    | { kind: 'allOf'; requires: RequirementDoc[] }
    | { kind: 'oneOf'; name?: string; requires: RequirementDoc[] }
  );

export interface ModeDoc extends Owned {
  requires: RequirementDoc[];
}

export interface EquipmentDoc extends Owned {
  count?: number;
  modes: ModeDoc[];
}

export interface ActivityDoc extends Owned {
  duration?: LengthDoc;
  requires: RequirementDoc[];
}

export interface CyclicDoc extends Annotated {
  every: DurationText;
  at?: string;
  days?: string[];
  variance?: DurationText;
}

/** `repeat: 3` is read as equal `min` and `max`, and written back as a number. */
export interface RepeatDoc extends Annotated {
  min?: number;
  max: number;
  separation?: RangeDoc;
  overlap?: RangeDoc;
  cyclic?: CyclicDoc;
}

export interface ItemDoc extends Named {
  kind: 'activity' | 'sequence' | 'event';
  /** The name of the activity, sequence or event. */
  model: string;
  repeat?: RepeatDoc;
  optional?: boolean;
  existing?: boolean | 'each';
}

/** `items` names the related items in the order written; `fragmentable` has one. */
export type RelationDoc = Annotated & { items: string[] } & (
    | { kind: 'sequential' | 'separated'; separation?: RangeDoc; standby?: string }
    | { kind: 'during'; startSeparation?: RangeDoc; endSeparation?: RangeDoc; either?: boolean }
    | { kind: 'overlap'; by?: RangeDoc; either?: boolean }
    | { kind: 'avoid'; before?: DurationText; after?: DurationText }
    | { kind: 'coverage'; percent?: AmountText; maxSegments?: number; minSegment?: DurationText; maxGap?: DurationText }
    | {
        kind: 'fragmentable';
        maxFragments?: number;
        minFragment?: DurationText;
        maxInterruption?: DurationText;
        filler?: string;
      }
    | { kind: 'lockIn'; group: string }
    | { kind: 'oneToOne' }
  );

/** A sequence written without `scenarios` has exactly one, with no name. */
export interface ScenarioDoc extends Annotated {
  name?: string;
  items: ItemDoc[];
  relations: RelationDoc[];
  hook?: string;
}

export interface SequenceDoc extends Owned {
  scenarios: ScenarioDoc[];
  duration?: RangeDoc;
  separation?: RangeDoc;
  windows?: (WindowDoc & { maxPerformances?: number })[];
  public?: boolean;
}

export interface RequestDoc extends Annotated {
  id: string;
  kind: 'activity' | 'sequence';
  /** The name of the activity or sequence. */
  model: string;
  window?: WindowDoc;
  priority?: AmountText;
}

export interface PlanDocument extends Annotated {
  plan: HeaderDoc;
  resources: ResourceDoc[];
  events: EventDoc[];
  equipment: EquipmentDoc[];
  activities: ActivityDoc[];
  sequences: SequenceDoc[];
  requests: RequestDoc[];
}
