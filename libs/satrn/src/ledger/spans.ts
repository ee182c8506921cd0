/** Something that a request has put on the timeline. Times count from the plan's start. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly request: string;
}

const compare = (a: Span, b: Span): number =>
  a.start - b.start || a.end - b.end || (a.request < b.request ? -1 : a.request > b.request ? 1 : 0);

/** Up to this many new spans are looked through one by one, since filing any of them moves half of a long list. */
const MOST_UNFILED = 64;

/** Spans in order of start, then end. Most lists are seldom read, so sorting waits until one is. */
export class Spans<T extends Span = Span> {
  /** Changes with every addition and removal. */
  version = 0;
  /** No span is longer than this. */
  private longest = 0;
  private readonly list: T[] = [];
  /** The list is in order up to here. */
  private filed = 0;

  get size(): number {
    return this.list.length;
  }

  add(span: T): void {
    this.version++;
    this.longest = Math.max(this.longest, span.end - span.start);
    this.list.push(span);
  }

  remove(span: T): void {
    this.version++;
    this.list.splice(this.list.indexOf(span, this.countBefore(span.start)), 1);
    this.filed--;
  }

  all(): readonly T[] {
    const { list } = this;
    if (this.filed === list.length) return list;
    const fresh = list.slice(this.filed).sort(compare);
    for (let to = list.length - 1, from = this.filed - 1; fresh.length > 0; to--) {
      list[to] = from >= 0 && compare(list[from], fresh[fresh.length - 1]) > 0 ? list[from--] : fresh.pop()!;
    }
    this.filed = list.length;
    return list;
  }

  /** How many spans start before `time`. */
  countBefore(time: number): number {
    this.all();
    return this.filedBefore(time);
  }

  /** No span before this position ends after `time`. */
  firstThatMayPass(time: number): number {
    return this.countBefore(time - this.longest);
  }

  /** Those that end after `from` and start before `to`. */
  meeting(from: number, to: number): T[] {
    const { list } = this;
    if (list.length - this.filed > MOST_UNFILED) this.all();
    const met = list.slice(this.filedBefore(from - this.longest), this.filedBefore(to)).filter(({ end }) => end > from);
    const filed = met.length;
    for (let i = this.filed; i < list.length; i++) if (list[i].end > from && list[i].start < to) met.push(list[i]);
    return met.length > filed ? met.sort(compare) : met;
  }

  private filedBefore(time: number): number {
    const { list } = this;
    let low = 0;
    let high = this.filed;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (list[middle].start < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
