import type { Activity, Requirement } from '#schema';
import { Rule } from '../core/explanation.js';
import { Wish } from '../core/goals.js';
import { FALSE, type Lit, small } from '../core/variables.js';
import { choose } from '../primitives/choice.js';
import type { Options } from '../primitives/choice.js';
import type { Compilation } from './compilation.js';
import { combine, type LengthCase } from './lengths.js';
import { lockedOptions } from './relations/lock-in.js';
import type { Site } from './site.js';
import type { Taste } from './taste.js';

/** A requirement that is not a group, and when it applies. Equipment stands for its unit alone. */
export interface Need {
  readonly requirement: Exclude<Requirement, { kind: 'duration' | 'allOf' | 'oneOf' }>;
  readonly guard: Lit;
  readonly among: Options | null;
}

/** More combinations of durations than this are not listed. */
const MOST_CASES = 64;

/** An activity's tree of requirements, flattened: its groups become guards. */
export class Requirements {
  readonly needs: Need[] = [];
  /** In the order of a depth-first walk. */
  readonly groups: Options[] = [];
  readonly stated: LengthCase[] = [];
  /** Each combination of durations that the options allow, or null if there are too many. */
  readonly cases: LengthCase[] | null;
  private tooMany = false;

  constructor(
    private readonly compilation: Compilation,
    private readonly site: Site,
    requires: readonly Requirement[],
  ) {
    const cases = this.all(requires, site.guard, null) ?? [{ guard: site.guard, length: {} }];
    this.cases = this.tooMany ? null : cases;
  }

  /** These return the cases below a requirement, or null if it says nothing about length. */
  private all(requires: readonly Requirement[], guard: Lit, among: Options | null): LengthCase[] | null {
    let cases: LengthCase[] | null = null;
    for (let i = 0; i < requires.length; i++) {
      const more = this.one(requires[i], guard, among);
      if (more !== null) cases = cases === null ? more : this.product(cases, more, guard);
    }
    return cases;
  }

  private one(requirement: Requirement, guard: Lit, among: Options | null): LengthCase[] | null {
    this.compilation.spend();
    switch (requirement.kind) {
      case 'duration': {
        const stated = { guard, length: requirement.length };
        this.stated.push(stated);
        return [stated];
      }
      case 'allOf':
        return this.all(requirement.requires, guard, among);
      case 'oneOf':
        return this.oneOf(requirement, guard);
      default:
        this.needs.push({ requirement, guard, among });
        return requirement.kind === 'equipment' ? this.all(requirement.requires, guard, among) : null;
    }
  }

  private oneOf({ name, requires }: Requirement & { kind: 'oneOf' }, guard: Lit): LengthCase[] | null {
    const { compilation, site } = this;
    const { problem } = compilation;
    const known = compilation.taste?.options;
    const closed = known ? requires.map((option) => known.isClosed(site.model as Activity, option)) : undefined;
    let picks = name === undefined ? null : lockedOptions(problem, site, name, requires.length, guard, closed);
    if (picks === null) {
      picks = choose(problem, requires.length, guard, new Rule({ kind: 'options', site, name }), closed);
      problem.prefer(site, Wish.Option, picks, guard);
    }
    if (compilation.taste?.generous) this.favour(compilation.taste, requires, picks, guard);
    const options: Options = { guard, picks, shortest: [] };
    this.groups.push(options);
    let cases: LengthCase[] | null = null;
    for (let i = 0; i < requires.length; i++) {
      if (closed?.[i]) {
        problem.implies(picks[i], FALSE, null);
        options.shortest.push(0);
        continue;
      }
      const inside = this.one(requires[i], picks[i], options);
      options.shortest.push(inside?.length === 1 && !this.tooMany ? small(inside[0].length.min ?? 0) : 0);
      if (inside !== null)
        cases ??= picks.slice(0, i).flatMap((pick, k) => (closed?.[k] ? [] : { guard: pick, length: {} }));
      cases?.push(...(inside ?? [{ guard: picks[i], length: {} }]));
    }
    return cases;
  }

  /** Wishes, ahead of all lengths, for the options that hold the most of what the taste is generous with. */
  private favour(taste: Taste, options: readonly Requirement[], picks: readonly Lit[], guard: Lit): void {
    const { problem, ledger } = this.compilation;
    const held = (each: Requirement): number => {
      if (each.kind === 'hold') return ledger.capacity(each.resource) === taste.generous ? Number(each.amount) : 0;
      if (each.kind === 'oneOf') return Math.max(...each.requires.map(held));
      return 'requires' in each ? each.requires.reduce((sum, inner) => sum + held(inner), 0) : 0;
    };
    const amounts = options.map((option, i) => (picks[i] === FALSE ? 0 : held(option)));
    const most = Math.max(...amounts);
    if (amounts.every((amount, i) => amount === most || picks[i] === FALSE)) return;
    for (const pick of taste.order(picks.filter((_, i) => amounts[i] === most))) {
      problem.wish(this.site, Wish.Length, pick.view, guard, true);
    }
  }

  private product(left: LengthCase[], right: LengthCase[], guard: Lit): LengthCase[] {
    this.tooMany ||= left.length > 1 && right.length > 1 && left.length * right.length > MOST_CASES;
    if (this.tooMany) return left;
    const both = (a: Lit, b: Lit): Lit => (a === guard ? b : b === guard ? a : this.compilation.problem.and(a, b));
    return left.flatMap((a) =>
      right.map((b) => ({ guard: both(a.guard, b.guard), length: combine(a.length, b.length) })),
    );
  }
}
