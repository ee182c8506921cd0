import type { Instant, Interval } from '#schema';
import { countBelow } from './sorted.js';

export interface Stretch<Value> extends Interval {
  value: Value;
}

/** A value over all time: that of the last period in the list to hold the instant, or else the fallback. */
export class Profile<Value> {
  private readonly starts: Instant[];
  private readonly values: Value[];

  constructor(fallback: Value, periods: readonly Stretch<Value>[]) {
    const edges = new Set(periods.flatMap(({ start, end }) => [start, end]));
    this.starts = [-Infinity, ...[...edges].sort((a, b) => a - b)];
    this.values = this.starts.map(() => fallback);
    for (const { start, end, value } of periods) this.values.fill(value, this.stepAt(start), this.stepAt(end));
  }

  /** The stretches that make up the interval, in order. */
  during({ start, end }: Interval): Stretch<Value>[] {
    const stretches: Stretch<Value>[] = [];
    for (let step = this.stepAt(start); step < this.starts.length && this.starts[step] < end; step++) {
      stretches.push({
        start: Math.max(start, this.starts[step]),
        end: Math.min(end, this.starts[step + 1] ?? Infinity),
        value: this.values[step],
      });
    }
    return stretches;
  }

  private stepAt(instant: Instant): number {
    return countBelow(this.starts, instant + 1) - 1;
  }
}
