/** What a task holds of a resource before its options are chosen. */
import { Rule } from '../core/explanation.js';
import { fixedPoint, pointOf } from '../core/points.js';
import { commonFactor, small, TRUE } from '../core/variables.js';
import type { Capacity } from '../ledger/capacity.js';
import { ensure } from '../ledger/ledger.js';
import type { Load } from '../loader/timetable.js';
import { Among } from '../primitives/among.js';
import type { Budget } from '../primitives/budgets.js';
import type { Options } from '../primitives/choice.js';
import type { Compilation } from './compilation.js';
import type { Held } from './demands.js';
import type { Brief } from './sequence-rules.js';
import type { Site } from './site.js';

/** The holds of each `oneOf` whose options are their very guards, and the rest. */
function byOptions(holds: readonly Held[]): [Map<Options, Held[]>, Held[]] {
  const groups = new Map<Options, Held[]>();
  const rest: Held[] = [];
  for (const hold of holds) {
    if (hold.among?.picks.includes(hold.guard)) ensure(groups, hold.among, () => []).push(hold);
    else rest.push(hold);
  }
  return [groups, rest];
}

const demandsOf = ({ picks }: Options, group: readonly Held[]): number[] =>
  picks.map((pick) => group.find(({ guard }) => guard === pick)?.demand ?? 0);

/** Options that hold different amounts become one load of variable height, so the least of them counts at once. */
export function loadsOf({ problem }: Compilation, capacity: Capacity, holds: readonly Held[]): Load[] {
  const [groups, single] = byOptions(holds);
  const loads: Load[] = [];
  for (const [options, group] of groups) {
    if (group.length === 1) {
      single.push(group[0]);
      continue;
    }
    const { start, end, length, stint } = group[0];
    const demands = demandsOf(options, group);
    const height = problem.variable(0, Math.max(...demands), null);
    height.grain = height.neg.grain = demands.reduce(commonFactor);
    new Among(problem.store, height, options.picks, demands, options.guard, null);
    const rule = new Rule({ kind: 'capacity', site: stint.site, capacity, amount: null });
    loads.push({ guard: options.guard, start, end, length, height: pointOf(height), whole: null, rule });
  }
  for (const { guard, start, end, length, demand, stint, rule } of single) {
    loads.push({ guard, start, end, length, height: fixedPoint(demand), whole: stint.whole, rule });
  }
  return loads;
}

const isWithin = (site: Site | null, outer: Site): boolean =>
  site !== null && (site === outer || isWithin(site.parent, outer));

/** Amount × time over the request's window or in one brief performance, where options decide how much of it is used. */
export function energyOf(
  compilation: Compilation,
  capacity: Capacity,
  all: readonly Held[],
  brief?: Brief,
): Budget | null {
  const { start, end } = compilation.bounds;
  const holds = brief ? all.filter(({ stint }) => isWithin(stint.site, brief.site)) : all;
  const supply = brief
    ? brief.longest * Math.max(0, capacity.free.range(start, end)[1])
    : capacity.free.area(start, end);
  const [groups, single] = byOptions(holds);
  const shortest = ({ length }: Held): number => length.view.initial + length.offset;
  const certain = single.filter(({ guard }) => guard === TRUE);
  const most = certain.reduce((left, hold) => left - hold.demand * shortest(hold), supply);
  const costs = new Map<Options, number[]>();
  let worst = 0;
  for (const [options, group] of groups) {
    const amounts = demandsOf(options, group).map((demand, k) =>
      small(demand * Math.max(shortest(group[0]), options.shortest[k])),
    );
    costs.set(options, amounts);
    worst += Math.max(...amounts);
  }
  if (worst <= most || (most < 0 && !brief) || Math.max(worst, supply, supply - most) > Number.MAX_SAFE_INTEGER)
    return null;
  const counted = [...certain, ...[...groups.values()].flat()];
  for (const { rule } of counted) rule.cover(start, end);
  const rules = counted.flatMap(({ rule, stint }) => [rule, compilation.windowRule(stint.site)]);
  if (brief) rules.push(brief.rule);
  if (most < 0) {
    compilation.problem.clauseOnce([], rules);
    return null;
  }
  const unit = [...costs.values()].flat().reduce(commonFactor, 0);
  for (const [options, amounts] of costs)
    costs.set(
      options,
      amounts.map((amount) => small(amount / unit)),
    );
  return { costs, most: small(Math.floor(most / unit)), rules };
}
