import type { Depletable, Instant, Interval } from '#schema';
import type { Flow } from '../placement/footprint.js';
import { IntervalIndex } from '../time/interval-index.js';
import { meets } from '../time/intervals.js';
import type { Action } from './ledger.js';
import {
  capped,
  type Effect,
  effectOf,
  inTurn,
  type Level,
  levelAfter,
  type Limit,
  lowestLevel,
  momentsOf,
  SCALE,
  stepsOf,
} from './level-steps.js';

/** A stretch with more moments than this is split in two. */
const MOST_MOMENTS = 12;

/** A stretch of time, with what the booked flows do over it, if that is known. */
interface Stretch extends Interval {
  effect?: Effect;
  /** Those flows, if it is not split. */
  flows?: readonly Flow[];
  halves?: readonly [Stretch, Stretch];
}

/** The level as it is booked, and as it would be with the new flows, at one point in time. */
interface Levels {
  booked: Level;
  proposed: Level;
}

export interface Shortage {
  by: Instant;
  level: Level;
}

/**
 * The level of one depletable over the plan.
 *
 * A withdrawal can cause a shortage at any later time. So that a check need not walk all that time, the effect of
 * each half of the plan is remembered, and of each half of those, until a booking changes it.
 */
export class Stock {
  private readonly flows = new IntervalIndex<Flow>();
  private readonly capacity: Limit;
  private readonly whole: Stretch;

  constructor(
    readonly resource: Depletable,
    plan: Interval,
  ) {
    const { name, capacity, replenish } = resource;
    this.capacity = capacity === undefined ? undefined : capacity * SCALE;
    // A milestone at the very end of the plan still takes its amounts.
    this.whole = { start: plan.start, end: plan.end + 1 };
    for (const { at, amount } of replenish) {
      this.flows.add({ start: at, end: at + 1, by: name, kind: 'produce', name, amount });
    }
  }

  record(flow: Flow, action: Action): void {
    this.flows[action](flow);
    forget(this.whole, flow);
  }

  /** The first time that the level, with these flows, is both below 0 and below what it is without them. */
  shortageWith(flows: readonly Flow[]): Shortage | undefined {
    const initial = this.resource.initial * SCALE;
    return this.walk(this.whole, flows, { booked: initial, proposed: initial });
  }

  /** Moves the levels from the start of the stretch to its end, unless it finds a shortage. */
  private walk(stretch: Stretch, flows: readonly Flow[], levels: Levels): Shortage | undefined {
    const fresh = flows.filter((flow) => meets(flow, stretch));
    if (fresh.length === 0) {
      const effect = this.effectOver(stretch);
      if (levels.proposed >= levels.booked || lowestLevel(effect, levels.proposed) >= 0n) {
        levels.booked = levelAfter(effect, levels.booked);
        levels.proposed = levelAfter(effect, levels.proposed);
        return undefined;
      }
    }
    // Working out the effect is what splits a crowded stretch.
    if (!stretch.halves) this.effectOver(stretch);
    if (!stretch.halves) return this.walkSteps(stretch, fresh, levels);
    return this.walk(stretch.halves[0], fresh, levels) ?? this.walk(stretch.halves[1], fresh, levels);
  }

  private walkSteps(stretch: Stretch, fresh: readonly Flow[], levels: Levels): Shortage | undefined {
    const booked = stretch.flows!;
    const all = [...booked, ...fresh];
    const moments = momentsOf(stretch, all);
    const bookedSteps = stepsOf(stretch, moments, booked);
    for (const [index, step] of stepsOf(stretch, moments, all).entries()) {
      const atStart = capped(levels.proposed + step.added, this.capacity) - step.taken;
      levels.proposed = atStart - step.drained;
      levels.booked = levelAfter(effectOf(bookedSteps[index], this.capacity), levels.booked);
      if (levels.proposed < 0n && levels.proposed < levels.booked) {
        return { by: step.drained > 0n ? step.end : step.start, level: levels.proposed };
      }
    }
    return undefined;
  }

  private effectOver(stretch: Stretch): Effect {
    return (stretch.effect ??= this.workOut(stretch));
  }

  private workOut(stretch: Stretch): Effect {
    if (!stretch.halves) {
      const flows = this.flows.meeting(stretch);
      const moments = momentsOf(stretch, flows);
      stretch.flows = moments.length <= MOST_MOMENTS ? flows : undefined;
      if (stretch.flows) {
        return stepsOf(stretch, moments, flows)
          .map((step) => effectOf(step, this.capacity))
          .reduce(inTurn);
      }
      const { start, end } = stretch;
      const middle = Math.floor((start + end) / 2);
      stretch.halves = [
        { start, end: middle },
        { start: middle, end },
      ];
    }
    return inTurn(this.effectOver(stretch.halves[0]), this.effectOver(stretch.halves[1]));
  }
}

function forget(stretch: Stretch, changed: Interval): void {
  if (!meets(stretch, changed)) return;
  stretch.effect = undefined;
  for (const half of stretch.halves ?? []) forget(half, changed);
}
