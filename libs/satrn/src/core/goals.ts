import type { Lit, View } from './variables.js';

/** The order of preference. */
export enum Wish {
  Window,
  Scenario,
  Count,
  Length,
  Pieces,
  Option,
  /** The length of a task whose options must be known first. */
  LateLength,
  Slot,
  Start,
  Edge,
}

/** The occurrence that a wish is about. */
export interface Owner {
  /** Standbys, fillers and segments follow from what is around them, so their wishes wait in a later layer. */
  readonly layer: number;
  /** How many open counts it depends on. Its own window, scenario and counts are chosen after those. */
  readonly tier: number;
  /** Rises along a depth-first walk of the request. */
  readonly serial: number;
}

const DEEPEST_TIER = 100;
const FIRST_AFTER_TIERS = (DEEPEST_TIER + 1) * Wish.Length;
const LAYER = 1000;

/** A wish that the view be as high as possible, if the guard is true. Lower ranks are served first. */
export class Goal {
  readonly rank: number;
  readonly serial: number;

  constructor(
    owner: Owner,
    readonly kind: Wish,
    readonly view: View,
    readonly guard: Lit,
    /** Whether it is an option that is only wanted if the goal before it cannot be had. */
    readonly fallback: boolean,
  ) {
    const tier = kind < Wish.Length ? Math.min(owner.tier, DEEPEST_TIER) * Wish.Length : FIRST_AFTER_TIERS;
    this.rank = owner.layer * LAYER + tier + kind;
    this.serial = owner.serial;
  }
}

/** Whether the goal is about what gets scheduled and for how long, as against with what and when. */
export const isShape = ({ kind }: Goal): boolean => kind <= Wish.Pieces || kind === Wish.LateLength;
export const isTime = ({ kind }: Goal): boolean => kind >= Wish.Start;
