import type { Cause, Explanation } from '../core/explanation.js';
import { earliest, fixedPoint, latest } from '../core/points.js';
import type { Store } from '../core/store.js';
import { isTrue, small } from '../core/variables.js';
import type { Level } from '../ledger/level.js';
import { findShortage, type Flow } from './shortage.js';

/** A flow whose times are fixed, and which counts in the level from here on. */
interface Served {
  readonly flow: Flow;
  readonly start: number;
  readonly end: number;
  /** Whether its length was known to be all of that. */
  readonly measured: boolean;
  readonly previous: Served | null;
}

/**
 * Makes a task wait for the next top-up, if those placed before it leave too little of a depletable. Without this, a
 * long chain would be placed whole, found short, and placed again, once for each top-up. It is for a request that
 * produces none itself, so that only the timeline so far can make a shortage good.
 */
export class Rationing {
  private knownLevel: Level | null = null;
  private readonly open: Set<Flow>;
  private served: Served | null = null;

  constructor(
    private readonly store: Store,
    private readonly booked: Level,
    private readonly flows: readonly Flow[],
    private readonly horizon: number,
  ) {
    this.open = new Set(flows);
  }

  /** To be called when the flow is about to be given its earliest start. True if that start has been ruled out. */
  holdBack(flow: Flow): boolean {
    if (!isTrue(flow.guard)) return false;
    const level = this.catchUp();
    const start = earliest(flow.start);
    const length = earliest(flow.length);
    const shortage = findShortage(level, [{ ...flow, start: fixedPoint(start), end: fixedPoint(start + length) }]);
    const from = shortage?.overflow?.time ?? null;
    if (shortage === null || (from !== null && from > start)) return false;

    const to = level.nextTopUp(shortage.at.time - (shortage.arriving ? 1 : 0)) ?? this.horizon + 1;
    const spare = level.leftOver(from, to);
    if (spare < 0n || spare >= flow.amount * BigInt(flow.kind === 'take' ? 1 : length)) return false;
    // A drain may begin on what is spare, so that it runs dry just as the top-up arrives.
    const lead = flow.kind === 'take' ? 0 : small(Number(spare / flow.amount));
    if (to - lead <= start) return false;
    this.store.notBefore(flow.start, to - lead, new UsedUp(this.store, flow, lead, this.served, from, to));
    return true;
  }

  /** The level with every flow in it whose times have become fixed. */
  private catchUp(): Level {
    const { store, open } = this;
    const level = (this.knownLevel ??= this.booked.copy());
    store.steps += 200 + (this.flows.length >> 2);
    for (const flow of this.flows) {
      const { view } = flow.start;
      if (view.lb + view.neg.lb < 0 || !open.has(flow) || !isTrue(flow.guard)) continue;
      const [start, end] = [earliest(flow.start), earliest(flow.end)];
      if (flow.kind === 'drain' && end < latest(flow.end)) continue;
      const use = (amount: bigint): void =>
        flow.kind === 'take' ? level.take(start, amount) : level.drain(start, end, amount);
      const previous = this.served;
      this.served = { flow, start, end, measured: earliest(flow.length) >= end - start, previous };
      open.delete(flow);
      use(flow.amount);
      store.onBacktrack({
        undo: () => {
          use(-flow.amount);
          open.add(flow);
          this.served = previous;
        },
      });
    }
    return level;
  }
}

/** Why a task waits until `to`: the others use up what there is from `from`, when it was last full, until then. */
class UsedUp implements Cause {
  constructor(
    private readonly store: Store,
    private readonly flow: Flow,
    private readonly lead: number,
    private readonly served: Served | null,
    private readonly from: number | null,
    private readonly to: number,
  ) {}

  explain(why: Explanation): void {
    const { to } = this;
    const from = this.from ?? -1;
    const blame = ({ guard, rule }: Flow): Explanation => {
      rule.cover(Math.max(0, from), to);
      return why.lit(guard).cite(rule);
    };
    blame(this.flow).notBefore(this.flow.start, Math.max(0, from));
    if (this.flow.kind === 'drain') why.notBefore(this.flow.length, this.lead + 1);
    for (let each = this.served; each !== null; each = each.previous) {
      const { flow, start, end, measured } = each;
      this.store.steps++;
      if (start >= to || (flow.kind === 'take' ? start < from : end <= from)) continue;
      blame(flow);
      if (flow.kind === 'take') {
        why.notBefore(flow.start, Math.max(0, from)).notAfter(flow.start, to - 1);
      } else if (measured && start >= from && end <= to) {
        why.notBefore(flow.start, Math.max(0, from)).notAfter(flow.end, to);
        why.notBefore(flow.length, end - start);
      } else {
        why.notAfter(flow.start, Math.max(start, from)).notBefore(flow.end, Math.min(end, to));
      }
    }
  }
}
