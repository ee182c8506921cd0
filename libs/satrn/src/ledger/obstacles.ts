import type { Spans } from './spans.js';
import type { Steps } from './steps.js';

/**
 * Stretches of the timeline that something must stay out of. An interval is clear of an obstacle if it ends by the
 * obstacle's `from` or starts at its `to` or later.
 */
export interface Obstacles {
  /** The obstacle that the last search found. */
  from: number;
  to: number;
  /** Finds the first, or the last, obstacle that the interval is not clear of. */
  first(start: number, end: number): boolean;
  last(start: number, end: number): boolean;
}

/** The stretches in which a step function's value is from `low` to `high` or, with `outside`, is not. */
export class StepObstacles implements Obstacles {
  from = 0;
  to = 0;

  constructor(
    private readonly steps: Steps,
    private readonly low: number,
    private readonly high: number,
    private readonly outside: boolean,
  ) {}

  first(start: number, end: number): boolean {
    const { times, values } = this.steps;
    for (let i = this.steps.indexAt(start); i < values.length && times[i] < end; i++) {
      if (this.blocks(values[i])) return this.found(i) > start;
    }
    return false;
  }

  last(start: number, end: number): boolean {
    const { times, values } = this.steps;
    for (let i = this.steps.indexAt(end - 1); i >= 0 && times[i + 1] > start; i--) {
      if (this.blocks(values[i])) return this.found(i) > start && this.from < end;
    }
    return false;
  }

  private blocks(value: number): boolean {
    return (value >= this.low && value <= this.high) !== this.outside;
  }

  private found(index: number): number {
    const { times, values } = this.steps;
    let first = index;
    let end = index + 1;
    while (first > 0 && this.blocks(values[first - 1])) first--;
    while (end < values.length && this.blocks(values[end])) end++;
    this.from = times[first];
    return (this.to = times[end]);
  }
}

/** Spans, each with a margin before and after it. Even an interval of no length must stay out of them. */
export class SpanObstacles implements Obstacles {
  from = 0;
  to = 0;

  constructor(
    private readonly spans: Spans,
    private readonly before: number,
    private readonly after: number,
  ) {}

  first(start: number, end: number): boolean {
    const list = this.spans.all();
    let i = this.spans.firstThatMayPass(start - this.after);
    while (i < list.length && list[i].end + this.after <= start) i++;
    if (i === list.length) return false;
    this.from = list[i].start - this.before;
    this.to = list[i].end + this.after;
    return this.from < end;
  }

  last(start: number, end: number): boolean {
    const met = this.spans.meeting(start - this.after, end + this.before);
    if (met.length === 0) return false;
    const span = met.reduce((a, b) => (b.end > a.end ? b : a));
    this.from = span.start - this.before;
    this.to = span.end + this.after;
    return true;
  }
}
