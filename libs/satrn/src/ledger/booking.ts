import {
  type Activity,
  type Amount,
  type Interval,
  type Occurrence,
  type Performance,
  placementId,
  type Request,
  type Requirement,
  type Sequence,
  type Task,
} from '#schema';
import type { Capacity, Holding } from './capacity.js';
import { ensure, type Ledger, ONE_UNIT } from './ledger.js';
import { type Level, PER_AMOUNT } from './level.js';
import { type Span, Spans } from './spans.js';

/** All that one placement has put in the ledger. */
export class Booking {
  readonly holdings: Holding[] = [];
  private readonly undos: (() => void)[] = [];
  /** Each gives bookings that could not stand without something that this one provides. */
  private readonly provisions: (() => readonly Span[])[] = [];
  /** The state of the walk through one task's requirements. */
  private pieces: Span[] = [];
  private choices: readonly number[] = [];
  private chosen = 0;

  constructor(
    private readonly ledger: Ledger,
    readonly request: Request,
    readonly placement: Occurrence,
  ) {
    this.occurrence(request.model, placement);
  }

  /** Whether it produces or induces anything, or bridges a gap between performances. */
  get provides(): boolean {
    return this.provisions.length > 0;
  }

  /** Requests that may rely on this one, if they were booked after it. It errs on the side of naming too many. */
  mayBeReliedOnBy(): string[] {
    const { ledger, request } = this;
    const bound = ledger.boundTo.get(placementId(request.id)) ?? [];
    return [...bound, ...this.provisions.flatMap((provision) => provision())].map((span) => span.request);
  }

  cancel(): void {
    for (const holding of this.holdings) holding.capacity.release(holding);
    while (this.undos.length > 0) this.undos.pop()!();
  }

  /** Books it, and returns the interval that relations see of it. */
  private occurrence(model: Activity | Sequence, occurrence: Occurrence): Span {
    const span = this.spanOf(occurrence);
    let seen = span;
    for (const id of occurrence.boundTo?.values() ?? []) {
      const dependents = ensure(this.ledger.boundTo, id.split('/', 1)[0], () => new Set<Span>());
      dependents.add(span);
      this.undos.push(() => dependents.delete(span));
    }
    if (model.kind === 'activity') this.task(model, occurrence as Task, span);
    else seen = this.performance(model, occurrence as Performance, span);
    const instance = { start: seen.start, end: seen.end, request: seen.request, id: occurrence.id };
    this.file(this.ledger.register(model).instances, instance);
    return seen;
  }

  private performance(sequence: Sequence, performance: Performance, span: Span): Span {
    const register = this.ledger.register(sequence);
    this.file(register.performances, span);
    if (sequence.separation && sequence.separation.max !== Infinity)
      this.provisions.push(() => register.performances.all());
    if (performance.window !== undefined) this.file(register.window(performance.window), span);
    const scenario = sequence.scenarios.find(({ name }) => name === performance.scenario) ?? sequence.scenarios[0];
    const seen = new Map<string, Span[]>();
    for (const item of scenario.items) {
      const occurrences = performance.items.get(item.name);
      if (item.existing || occurrences === undefined) continue;
      seen.set(
        item.name,
        occurrences.map((occurrence) => this.occurrence(item.model, occurrence)),
      );
    }
    for (const relation of scenario.relations) {
      if (relation.kind === 'avoid') {
        const forbidden = (this.ledger.register(relation.items[1].model).forbidden ??= new Spans());
        for (const { start, end, request } of seen.get(relation.items[0].name) ?? []) {
          this.file(forbidden, { start: start - relation.after, end: end + relation.before, request });
        }
      } else if (relation.kind === 'oneToOne') {
        const [item, existing] = relation.items;
        for (const { boundTo } of performance.items.get(item.name) ?? []) {
          this.file(register.pickedBy(item.name), { ...span, id: boundTo?.get(existing.name) ?? '' });
        }
      }
    }
    const hooked = (scenario.hook && seen.get(scenario.hook.name)) ?? [];
    return hooked.length === 0 ? span : hooked.reduce(hull);
  }

  private task(activity: Activity, task: Task, span: Span): void {
    this.pieces = task.fragments?.map((fragment) => this.spanOf(fragment)) ?? (span.start < span.end ? [span] : []);
    this.choices = task.choices;
    this.chosen = 0;
    for (const requirement of activity.requires) this.requirement(requirement, span);
  }

  private requirement(requirement: Requirement, span: Span): void {
    const { ledger } = this;
    switch (requirement.kind) {
      case 'duration':
        return;
      case 'oneOf':
        return this.requirement(requirement.requires[this.choices[this.chosen++]], span);
      case 'equipment':
      case 'allOf':
        if (requirement.kind === 'equipment') this.hold(ledger.equipment(requirement.equipment), ONE_UNIT);
        for (const inner of requirement.requires) this.requirement(inner, span);
        return;
      case 'hold':
        this.hold(ledger.capacity(requirement.resource), requirement.amount);
        ledger
          .integratorsOf(requirement.resource)
          ?.forEach((name) => this.drain(ledger.level(name), requirement.amount));
        return;
      case 'drain':
        return this.drain(ledger.level(requirement.resource), requirement.amount);
      case 'take':
        return this.take(ledger.level(requirement.resource), span, requirement.amount * PER_AMOUNT);
      case 'produce':
        return this.produce(ledger.level(requirement.resource), span.end, requirement.amount * PER_AMOUNT);
      default:
        return this.stance(requirement);
    }
  }

  private hold(capacity: Capacity, amount: Amount): void {
    if (amount === 0n) return;
    for (const { start, end, request } of this.pieces) {
      const holding = { start, end, request, amount, capacity };
      capacity.hold(holding);
      this.holdings.push(holding);
    }
  }

  private drain(level: Level, rate: Amount): void {
    if (rate === 0n) return;
    for (const piece of this.pieces) {
      const [start, end] = [Math.max(0, piece.start), Math.max(0, piece.end)];
      level.drain(start, end, rate);
      this.file(level.users, piece);
      this.undos.push(() => {
        level.drain(start, end, -rate);
        level.tidy(start);
        level.tidy(end);
      });
    }
  }

  private take(level: Level, { start, request }: Span, amount: bigint): void {
    if (amount === 0n) return;
    const time = Math.max(0, start);
    level.take(time, amount);
    this.file(level.users, { start, end: start + 1, request });
    this.undos.push(() => {
      level.take(time, -amount);
      level.tidy(time);
    });
  }

  private produce(level: Level, end: number, amount: bigint): void {
    const time = Math.max(0, end);
    level.add(time, amount);
    this.provisions.push(() => level.users.meeting(time - 1, Infinity));
    this.undos.push(() => {
      level.add(time, -amount);
      level.tidy(time);
    });
  }

  private stance({ kind, resource, state }: Extract<Requirement, { state: string }>): void {
    const states = this.ledger.condition(resource);
    for (const { start, end, request } of this.pieces) {
      const booking = { start, end, request, kind, state: states.names.indexOf(state) };
      states.add(booking);
      if (kind === 'induce') this.provisions.push(() => states.needs.meeting(start, end));
      this.undos.push(() => states.remove(booking));
    }
  }

  private file<T extends Span>(spans: Spans<T>, span: T): void {
    spans.add(span);
    this.undos.push(() => spans.remove(span));
  }

  private spanOf({ start, end }: Interval): Span {
    return { start: this.ledger.timeOf(start), end: this.ledger.timeOf(end), request: this.request.id };
  }
}

const hull = (a: Span, b: Span): Span => ({ ...a, start: Math.min(a.start, b.start), end: Math.max(a.end, b.end) });
