import type { Rule } from '../core/explanation.js';
import type { Check, Problem } from '../core/problem.js';
import { type Lit, small, TRUE, type View } from '../core/variables.js';
import { Among } from './among.js';
import type { Options } from './choice.js';
import { Total } from './total.js';

/** What the options that are taken cost together is at most `most`. */
export interface Budget {
  readonly costs: ReadonlyMap<Options, readonly number[]>;
  readonly most: number;
  readonly rules: readonly Rule[];
}

/** Stands for something that costs the same whenever it is present. */
export const presenceAsOptions = (present: Lit): Options => ({ guard: TRUE, picks: [present], shortest: [0] });

export function enforce(problem: Problem, { costs, most, rules }: Budget): void {
  const views: View[] = [];
  for (const [{ picks, guard }, amounts] of costs) {
    const view = problem.variable(0, Math.max(...amounts), null);
    new Among(problem.store, view, picks, amounts, picks.length === 1 ? picks[0] : guard, null);
    views.push(view);
  }
  new Total(problem.store, views, most, rules);
}

const ROUNDS = 60;
const SCALE = 100_000_000;

/**
 * Options that are cheap in one budget tend to be dear in another, which neither budget can see alone. For a hard
 * request this adds the weighted sum of budgets that is tightest (a surrogate constraint).
 */
export class Budgets implements Check {
  /** Those in force already, and those that are worth their cost only in a hard request. */
  readonly enforced: Budget[] = [];
  readonly held: (() => Budget | null)[] = [];

  constructor(private readonly problem: Problem) {
    problem.checks.push(this);
  }

  inspect(): null {
    return null;
  }

  grain(grain: number): number {
    return grain;
  }

  strengthen(hard: boolean): void {
    if (!hard) return;
    const late = this.held.map((build) => build()).filter((budget) => budget !== null);
    for (const budget of late) enforce(this.problem, budget);
    const budgets = [...this.enforced, ...late].filter(({ most }) => most > 0);
    if (budgets.length < 2) return;
    const shares = this.tightestShares(budgets);
    const weights = budgets.map(({ most }, i) => (shares[i] < 0.02 ? 0 : Math.floor((shares[i] * SCALE) / most)));
    const used = budgets.filter((_, i) => weights[i] > 0);
    if (used.length < 2) return;
    const costs = combined(budgets, weights);
    if ([...costs.values()].reduce((sum, amounts) => sum + Math.max(...amounts), 0) > Number.MAX_SAFE_INTEGER) return;
    const most = budgets.reduce((sum, budget, i) => sum + weights[i] * budget.most, 0);
    enforce(this.problem, { costs, most: small(most), rules: used.flatMap(({ rules }) => rules) });
  }

  /** Shifts weight to the budgets that the cheapest options overdraw, and keeps the best mix seen. */
  private tightestShares(budgets: readonly Budget[]): number[] {
    let shares = budgets.map(() => 1 / budgets.length);
    let best = { shares, spent: -1 };
    for (let round = 0; round < ROUNDS; round++) {
      const spent = budgets.map(() => 0);
      const mixed = combined(
        budgets,
        shares.map((share, i) => share / budgets[i].most),
      );
      for (const [options, amounts] of mixed) {
        if (options.guard !== TRUE || (options.picks.length === 1 && options.picks[0] !== TRUE)) continue;
        const cheapest = amounts.indexOf(Math.min(...amounts));
        budgets.forEach(({ costs, most }, i) => (spent[i] += (costs.get(options)?.[cheapest] ?? 0) / most));
      }
      this.problem.store.steps += 2 * mixed.size * budgets.length;
      const total = spent.reduce((sum, each, i) => sum + each * shares[i], 0);
      if (total > best.spent) best = { shares, spent: total };
      if (total > 1) break;
      const moved = shares.map((share, i) => share * Math.max(0.2, 1 + (4 * (spent[i] - total)) / (1 + round / 10)));
      const sum = moved.reduce((a, b) => a + b);
      shares = moved.map((share) => share / sum);
    }
    return best.shares;
  }
}

function combined(budgets: readonly Budget[], weights: readonly number[]): Map<Options, number[]> {
  const all = new Map<Options, number[]>();
  budgets.forEach(({ costs }, i) => {
    for (const [options, amounts] of weights[i] > 0 ? costs : []) {
      const before = all.get(options);
      all.set(
        options,
        amounts.map((amount, k) => small((before?.[k] ?? 0) + weights[i] * amount)),
      );
    }
  });
  return all;
}
