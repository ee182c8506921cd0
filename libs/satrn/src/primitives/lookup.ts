import { Because, type Rule } from '../core/explanation.js';
import type { Propagator, Store } from '../core/store.js';
import { upper, type View } from '../core/variables.js';

export interface Table {
  at(index: number): number;
  /** The least value from this index on, and the greatest up to it. For a sorted table both are `at`. */
  leastFrom(index: number): number;
  greatestTo(index: number): number;
}

/** A table in which no value is less than the one `stride` places before it. */
export function risingTable(size: number, stride: number, at: (index: number) => number): Table {
  if (stride === 1) return { at, leastFrom: at, greatestTo: at };
  const near = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, i) => at(from + i));
  return {
    at,
    leastFrom: (index) => Math.min(...near(index, Math.min(size, index + stride))),
    greatestTo: (index) => Math.max(...near(Math.max(0, index + 1 - stride), index + 1)),
  };
}

export function tableOf(values: readonly number[]): Table {
  const least = [...values];
  const greatest = [...values];
  for (let i = 1, j = values.length - 2; j >= 0; i++, j--) {
    greatest[i] = Math.max(greatest[i], greatest[i - 1]);
    least[j] = Math.min(least[j], least[j + 1]);
  }
  return { at: (i) => values[i], leastFrom: (i) => least[i], greatestTo: (i) => greatest[i] };
}

/** The table as the negated index and target see it. */
function mirrored(table: Table): Table {
  return {
    at: (i) => 0 - table.at(0 - i),
    leastFrom: (i) => 0 - table.greatestTo(0 - i),
    greatestTo: (i) => 0 - table.leastFrom(0 - i),
  };
}

/** `target = table[index]`: the edge of an instance, or a slot of the calendar. */
export function lookUp(store: Store, index: View, target: View, table: Table, rule: Rule): void {
  for (const lookup of [
    new Lookup(store, index, target, table, rule),
    new Lookup(store, index.neg, target.neg, mirrored(table), rule),
  ]) {
    for (const view of [index, index.neg, target, target.neg]) store.subscribe(view, lookup);
    store.enqueue(lookup);
  }
}

/** Raises the lower bounds of both. */
class Lookup implements Propagator {
  queued = false;

  constructor(
    private readonly store: Store,
    private readonly index: View,
    private readonly target: View,
    private readonly table: Table,
    private readonly rule: Rule,
  ) {}

  propagate(): boolean {
    const { store, index, target, table } = this;
    const first = index.lb;
    store.steps += 10;
    if (table.greatestTo(first) < target.lb) {
      let low = first + 1;
      for (let high = upper(index) + 1; low < high;) {
        const middle = (low + high) >> 1;
        store.steps += 2;
        if (table.greatestTo(middle) < target.lb) low = middle + 1;
        else high = middle;
      }
      return store.raise(index, low, this.because().bound(target, table.greatestTo(low - 1) + 1));
    }
    const least = table.leastFrom(first);
    if (least > target.lb) return store.raise(target, least, this.because().bound(index, first));
    const value = table.at(first);
    if (value < target.lb) {
      return store.raise(
        index,
        first + 1,
        this.because()
          .bound(index, first)
          .bound(target, value + 1),
      );
    }
    if (value === target.lb) return true;
    const because = (): Because => this.because().bound(index, first);
    if (value > upper(target)) return store.raise(index, first + 1, because().bound(target.neg, 1 - value));
    return first < upper(index) || store.raise(target, value, because().bound(index.neg, 0 - first));
  }

  private because(): Because {
    return new Because().cite(this.rule);
  }
}
