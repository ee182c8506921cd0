/** A step function over the plan. Equal neighbours are always joined, so its form does not depend on its history. */
export class Steps {
  /** Step i runs from `times[i]` to `times[i + 1]`. The first and last times lie just outside the plan. */
  readonly times: number[];
  readonly values: number[];

  constructor(value: number, horizon: number) {
    this.times = [-1, horizon + 1];
    this.values = [value];
  }

  /** The step that holds `time`, or the nearest one. */
  indexAt(time: number): number {
    return stretchAt(this.times, time);
  }

  add(from: number, to: number, amount: number): void {
    if (!this.touches(from, to)) return;
    const first = this.split(from);
    const end = this.split(to);
    for (let i = first; i < end; i++) this.values[i] += amount;
    this.join(end);
    this.join(first);
  }

  paint(from: number, to: number, value: number): void {
    if (!this.touches(from, to)) return;
    const first = this.split(from);
    const end = this.split(to);
    this.values[first] = value;
    if (end > first + 1) {
      this.times.splice(first + 1, end - first - 1);
      this.values.splice(first + 1, end - first - 1);
    }
    this.join(first + 1);
    this.join(first);
  }

  /** The least and the greatest value in [from, to). */
  range(from: number, to: number): [least: number, greatest: number] {
    let i = this.indexAt(from);
    let least = this.values[i];
    let greatest = least;
    for (i++; i < this.values.length && this.times[i] < to; i++) {
      least = Math.min(least, this.values[i]);
      greatest = Math.max(greatest, this.values[i]);
    }
    return [least, greatest];
  }

  /** The sum over the seconds in [from, to) of the value, where that is positive. */
  area(from: number, to: number): number {
    const { times, values } = this;
    let area = 0;
    for (let i = this.indexAt(from); i < values.length && times[i] < to; i++) {
      area += Math.max(0, values[i]) * (Math.min(to, times[i + 1]) - Math.max(from, times[i]));
    }
    return area;
  }

  copy(): Steps {
    const copy = new Steps(0, 0);
    return Object.assign(copy, { times: [...this.times], values: [...this.values] });
  }

  private touches(from: number, to: number): boolean {
    return from < to && to > 0 && from < this.times[this.times.length - 1] - 1;
  }

  /** Makes a step begin at `time`, and returns its index. */
  private split(time: number): number {
    const { times, values } = this;
    if (time >= times[values.length]) return values.length;
    const index = this.indexAt(time);
    if (times[index] >= time) return index;
    times.splice(index + 1, 0, time);
    values.splice(index + 1, 0, values[index]);
    return index + 1;
  }

  private join(index: number): void {
    if (index === 0 || index === this.values.length || this.values[index] !== this.values[index - 1]) return;
    this.times.splice(index, 1);
    this.values.splice(index, 1);
  }
}

/** Of the stretches between these times, which are in order, the one that holds `time`, or the nearest. */
export function stretchAt(times: readonly number[], time: number): number {
  let low = 0;
  let high = times.length - 2;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}
