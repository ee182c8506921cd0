import { Creep } from '../core/creep.js';
import type { Cause, Explanation, Rule } from '../core/explanation.js';
import { Lemma } from '../core/lemma.js';
import { earliest, type Guarded, latest, timeOf } from '../core/points.js';
import type { Check, Problem } from '../core/problem.js';
import type { Propagator, Store } from '../core/store.js';
import { holds, isTrue } from '../core/variables.js';

export interface Rival extends Guarded {
  /** Whether two members may meet depends on their colours alone. */
  readonly colour: number;
  readonly rule: Rule;
}

/** Of any two members whose colours clash, one ends at least `gap` before the other starts. */
export class Exclusion implements Check {
  readonly members: Rival[] = [];
  private propagating = false;

  constructor(
    private readonly problem: Problem,
    readonly gap: number,
    readonly clash: (a: number, b: number) => boolean,
  ) {
    problem.checks.push(this);
  }

  inspect(): Lemma | null {
    const pair = this.collision();
    if (pair === null) return null;
    const [a, b] = pair;
    const lemma = new Lemma(this.problem).or(a.guard.not).or(b.guard.not).cite(a.rule).cite(b.rule);
    return lemma.orPrecedes(a.end, b.start, this.gap).orPrecedes(b.end, a.start, this.gap);
  }

  foresees(): boolean {
    return this.collision() !== null;
  }

  strengthen(): void {
    if (this.propagating) return;
    this.propagating = true;
    const { store } = this.problem;
    const yielders = this.members.map((member) => new Yield(store, this, member));
    const crowd: Propagator = {
      queued: false,
      propagate: () => {
        if (store.thorough && yielders.length <= 200) for (const yielder of yielders) store.enqueue(yielder);
        return true;
      },
    };
    this.members.forEach((member, i) => {
      const { start, end, guard } = member;
      for (const view of [start.view, start.view.neg, end.view, guard.view]) store.subscribe(view, yielders[i]);
      store.subscribe(member.start.view.neg, crowd);
      store.enqueue(yielders[i]);
    });
  }

  private collision(): [Rival, Rival] | null {
    const present = this.members.filter((member) => holds(member.guard));
    present.sort((a, b) => timeOf(a.start) - timeOf(b.start) || timeOf(a.end) - timeOf(b.end));
    this.problem.store.steps += 6 * this.members.length;
    // Of each colour, only the member that ends last can be in the way of those that follow.
    const running = new Map<number, Rival>();
    for (const member of present) {
      for (const [colour, other] of running) {
        if (timeOf(other.end) + this.gap <= timeOf(member.start)) running.delete(colour);
        else if (this.clash(colour, member.colour)) return [other, member];
      }
      const same = running.get(member.colour);
      if (same === undefined || timeOf(same.end) < timeOf(member.end)) running.set(member.colour, member);
    }
    return null;
  }
}

/** Moves one member behind each rival that it can no longer precede. */
class Yield implements Propagator {
  queued = false;
  private readonly creep: Creep;

  constructor(
    private readonly store: Store,
    private readonly exclusion: Exclusion,
    private readonly member: Rival,
  ) {
    this.creep = new Creep(store);
  }

  propagate(): boolean {
    const { store, exclusion, member } = this;
    const { gap, members } = exclusion;
    if (!isTrue(member.guard)) return true;
    store.steps += members.length;
    for (const other of members) {
      const free = earliest(other.end) + gap;
      if (free <= earliest(member.start) || earliest(member.end) + gap <= latest(other.start)) continue;
      if (other === member || !isTrue(other.guard) || !exclusion.clash(other.colour, member.colour)) continue;
      if (this.creep.count() > 2 * members.length) return true;
      const meeting = earliest(member.end) + gap - 1;
      if (!store.notBefore(member.start, free, new Behind(member, other, gap, meeting))) return false;
    }
    return true;
  }
}

class Behind implements Cause {
  constructor(
    private readonly member: Rival,
    private readonly other: Rival,
    private readonly gap: number,
    private readonly meeting: number,
  ) {}

  explain(why: Explanation, needed: number): void {
    const { member, other, gap, meeting } = this;
    why.lit(member.guard).lit(other.guard).cite(member.rule).cite(other.rule);
    why.notAfter(other.start, meeting).notBefore(member.end, meeting + 1 - gap);
    why.notBefore(other.end, needed + member.start.offset - gap);
  }
}
