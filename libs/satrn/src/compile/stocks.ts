import { fixedPoint } from '../core/points.js';
import { small } from '../core/variables.js';
import { ensure } from '../ledger/ledger.js';
import type { Level } from '../ledger/level.js';
import { Steps } from '../ledger/steps.js';
import { Deadlock } from '../loader/deadlock.js';
import { Rationing } from '../loader/rationing.js';
import { type Hold, Sharing } from '../loader/sharing.js';
import type { Flow } from '../loader/shortage.js';
import { Stock } from '../loader/stock.js';
import { enforce, presenceAsOptions } from '../primitives/budgets.js';
import type { Options } from '../primitives/choice.js';
import { floorDivide, gcd } from '../primitives/simplex.js';
import type { Compilation } from './compilation.js';

export interface OptionFlow extends Flow {
  /** The options of which the flow's guard is one. */
  readonly among: Options | null;
}

const LARGEST = 10n ** 14n;
/** With fewer users than this, lemmas do as well, and copying the level does not pay. */
const FEWEST_RATIONED = 8;

/** `Stock` alone is exact. The two relaxations beside it find most dead ends long before there is a candidate. */
export function requireStock(compilation: Compilation, level: Level, flows: readonly OptionFlow[]): void {
  const takes = flows.filter(({ kind }) => kind === 'take');
  const produced = flows.filter(({ kind }) => kind === 'produce');
  if (produced.length === flows.length) return;
  if (takes.length > 0) {
    const unit = [...takes, ...produced].reduce((common, { amount }) => gcd(common, amount), 0n);
    const all = (list: readonly Flow[]): bigint => list.reduce((sum, { amount }) => sum + amount, 0n);
    // At best, all that is produced arrives in time and nothing is lost over the capacity.
    const supply = level.initial + all(produced);
    if (all(takes) + all(produced) < unit * LARGEST) {
      const last = supply + level.added - level.used;
      const byEnd = takes.length > 1 ? supply + level.netBy(compilation.bounds.end) : last;
      const most = last < byEnd ? last : byEnd;
      if (all(takes) > most) limitTotal(compilation, takes, most < 0n ? 0n : most, unit);
      const ever = level.initial + level.added;
      if (produced.length > 0 && all(takes) > ever) awaitProduction(compilation, takes, produced, ever, unit);
    }
  }
  new Stock(compilation.problem, level, flows, compilation.ledger.horizon);
  if (produced.length === 0 && level.added > 0n && flows.length >= FEWEST_RATIONED) ration(compilation, level, flows);
}

function ration({ problem, ledger }: Compilation, level: Level, flows: readonly Flow[]): void {
  const rationing = new Rationing(problem.store, level, flows, ledger.horizon);
  for (const flow of flows) problem.beforePlacing(flow.start.view, () => rationing.holdBack(flow));
}

function limitTotal(compilation: Compilation, takes: readonly OptionFlow[], most: bigint, unit: bigint): void {
  const costs = new Map<Options, number[]>();
  for (const { among, guard, amount, rule } of takes) {
    const options = among ?? presenceAsOptions(guard);
    const amounts = ensure(costs, options, () => options.picks.map(() => 0));
    amounts[options.picks.indexOf(guard)] += small(Number(amount / unit));
    rule.cover(0, compilation.ledger.horizon + 1);
  }
  const budget = { costs, most: small(Number(most / unit)), rules: takes.map(({ rule }) => rule) };
  enforce(compilation.problem, budget);
  compilation.budgets.enforced.push(budget);
}

/** As a shared resource: what is taken is held ever after, and what is produced is held until then. */
function awaitProduction(
  compilation: Compilation,
  takes: readonly Flow[],
  produced: readonly Flow[],
  supply: bigint,
  unit: bigint,
): void {
  const { problem, ledger } = compilation;
  const [dawn, dusk, length] = [fixedPoint(-1), fixedPoint(ledger.horizon + 1), fixedPoint(0)];
  const holds: Hold[] = [];
  let capacity = small(Number(floorDivide(supply, unit)));
  for (const { guard, start, amount, rule } of takes) {
    holds.push({ guard, start, end: dusk, length, demand: small(Number(amount / unit)), rule });
  }
  for (const { guard, end, amount, rule } of produced) {
    holds.push({ guard, start: dawn, end, length, demand: small(Number(amount / unit)), rule });
    capacity += holds[holds.length - 1].demand;
  }
  const deadlock = (compilation.deadlock ??= new Deadlock(problem.store));
  deadlock.supplies.push({ capacity, takes: holds.slice(0, takes.length), produced: holds.slice(takes.length) });
  new Sharing(problem, new Steps(capacity, ledger.horizon), holds, { start: 0, end: ledger.horizon }, { deadlock });
}
