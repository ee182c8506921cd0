/** Something that a request has put on the timeline. Times count from the plan's start. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly request: string;
}

const compare = (a: Span, b: Span): number =>
  a.start - b.start || a.end - b.end || (a.request < b.request ? -1 : a.request > b.request ? 1 : 0);

/** Spans in order of start, then end. Most lists are never read, so sorting waits until one is. */
export class Spans<T extends Span = Span> {
  /** Changes with every addition and removal. */
  version = 0;
  /** No span is longer than this. */
  private longest = 0;
  private readonly list: T[] = [];
  private sorted = false;

  get size(): number {
    return this.list.length;
  }

  add(span: T): void {
    this.version++;
    this.longest = Math.max(this.longest, span.end - span.start);
    if (!this.sorted) return void this.list.push(span);
    let index = this.countBefore(span.start);
    while (index < this.list.length && compare(this.list[index], span) <= 0) index++;
    this.list.splice(index, 0, span);
  }

  remove(span: T): void {
    this.version++;
    this.list.splice(this.list.indexOf(span, this.countBefore(span.start)), 1);
  }

  all(): readonly T[] {
    if (!this.sorted) this.list.sort(compare);
    this.sorted = true;
    return this.list;
  }

  /** How many spans start before `time`. */
  countBefore(time: number): number {
    const list = this.all();
    let low = 0;
    let high = list.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (list[middle].start < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** No span before this position ends after `time`. */
  firstThatMayPass(time: number): number {
    return this.countBefore(time - this.longest);
  }

  /** Those that end after `from` and start before `to`. */
  meeting(from: number, to: number): T[] {
    return this.all()
      .slice(this.firstThatMayPass(from), this.countBefore(to))
      .filter((span) => span.end > from);
  }
}
