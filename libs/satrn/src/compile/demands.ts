import type { Amount } from '#schema';
import { Rule } from '../core/explanation.js';
import type { Piece, Point } from '../core/points.js';
import { type Lit, small } from '../core/variables.js';
import type { Capacity } from '../ledger/capacity.js';
import { type Level, PER_AMOUNT } from '../ledger/level.js';
import { StepObstacles } from '../ledger/obstacles.js';
import { type Stance, type States, tolerates } from '../ledger/states.js';
import type { Fit } from '../loader/fit.js';
import { Induction } from '../loader/induction.js';
import { type Hold, Sharing } from '../loader/sharing.js';
import type { Options } from '../primitives/choice.js';
import { Exclusion } from '../primitives/exclusion.js';
import type { Compilation } from './compilation.js';
import { energyOf, loadsOf } from './loads.js';
import type { Site } from './site.js';
import { type OptionFlow, requireStock } from './stocks.js';

/** One unbroken piece of a task. Its `fit` is made when the first obstacle turns up. */
export interface Stint extends Piece {
  readonly site: Site;
  /** True if it is scheduled and has a length. */
  readonly active: Lit;
  fit: Fit | null;
  /** For a fragment: the task that it is part of. */
  whole: Piece | null;
}

export interface Held extends Hold {
  readonly among: Options | null;
  readonly stint: Stint;
  readonly amount: Amount;
}

interface Stood {
  readonly stint: Stint;
  readonly guard: Lit;
  readonly start: Point;
  readonly end: Point;
  readonly stance: Stance;
  readonly rule: Rule;
}

/** So many performances are checked for more work than their longest duration has room for. */
const MOST_BRIEF = 20;

/** What the tasks of a request ask of each resource. Only when all are known can they be turned into primitives. */
export class Demands {
  private readonly holds = new Map<Capacity, Held[]>();
  private stances: Map<States, Stood[]> | null = null;
  private flows: Map<Level, OptionFlow[]> | null = null;

  constructor(private readonly compilation: Compilation) {}

  hold(stint: Stint, guard: Lit, among: Options | null, capacity: Capacity, amount: Amount): void {
    const { site, start, end, length } = stint;
    const holds = listIn(this.holds, capacity);
    let total = amount;
    for (let i = holds.length - 1; i >= 0 && holds[i].stint === stint; i--) {
      if (holds[i].guard === guard) total += holds.splice(i, 1)[0].amount;
    }
    const rule = new Rule({ kind: 'capacity', site, capacity, amount: total });
    if (total > capacity.greatest) this.compilation.problem.clause([guard.not], rule);
    else holds.push({ guard, start, end, length, demand: capacity.unitsOf(total), rule, stint, among, amount: total });
  }

  stance(stint: Stint, guard: Lit, states: States, stance: Stance): void {
    const rule = new Rule({ kind: 'condition', site: stint.site, states, stance });
    const stood = { stint, guard, start: stint.start, end: stint.end, stance, rule };
    listIn((this.stances ??= new Map<States, Stood[]>()), states).push(stood);
  }

  flow(
    site: Site,
    guard: Lit,
    among: Options | null,
    on: Piece,
    level: Level,
    kind: OptionFlow['kind'],
    amount: Amount,
  ): void {
    const rule = new Rule({ kind: 'stock', site, level, flow: kind, amount });
    const scaled = kind === 'drain' ? amount : amount * PER_AMOUNT;
    const flow = { guard, start: on.start, end: on.end, length: on.length, kind, amount: scaled, rule, among };
    listIn((this.flows ??= new Map<Level, OptionFlow[]>()), level).push(flow);
  }

  finish(): void {
    this.stances?.forEach((stances, states) => this.requireStates(states, stances));
    this.holds.forEach((holds, capacity) => this.requireCapacity(capacity, holds));
    this.flows?.forEach((flows, level) => requireStock(this.compilation, level, flows));
  }

  private requireCapacity(capacity: Capacity, holds: Held[]): void {
    const { free } = capacity;
    const steady = free.values.length === 1;
    for (let i = 0; i < holds.length; i++) {
      const { stint, guard, rule } = holds[i];
      const demand = small(holds[i].demand + (guard === stint.active ? 0 : alwaysHeld(holds, i)));
      if (steady && demand <= free.values[0]) continue;
      this.fitOf(stint).add({ guard, obstacles: new StepObstacles(free, demand, Infinity, true), rule });
    }
    if (holds.length < 2) return;
    const { compilation } = this;
    new Sharing(compilation.problem, free, holds, compilation.bounds, {
      loads: () => loadsOf(compilation, capacity, holds),
    });
    if (holds.some(({ among }) => among !== null))
      compilation.budgets.held.push(() => energyOf(compilation, capacity, holds));
    for (let i = 0; i < compilation.brief.length && i < MOST_BRIEF; i++)
      compilation.budgets.held.push(() => energyOf(compilation, capacity, holds, compilation.brief[i]));
  }

  private requireStates(states: States, stances: Stood[]): void {
    const { problem } = this.compilation;
    const inducers = stances.filter(({ stance }) => stance.kind === 'induce');
    for (const need of stances) {
      const { stint, guard, stance, rule } = need;
      const obstacles = states.obstaclesTo(stance);
      const helpers = stance.kind === 'induce' ? [] : inducers.filter((each) => tolerates(stance, each.stance.state));
      if (helpers.length > 0) new Induction(problem, need, obstacles, helpers, rule);
      else this.fitOf(stint).add({ guard, obstacles, rule });
      problem.store.steps += inducers.length;
    }
    if (inducers.length === 0 || stances.length < 2) return;

    const kinds: Stance[] = [];
    const upsets = (a: Stance, b: Stance): boolean => a.kind === 'induce' && !tolerates(b, a.state);
    const exclusion = new Exclusion(problem, 0, (a, b) => upsets(kinds[a], kinds[b]) || upsets(kinds[b], kinds[a]));
    for (const { guard, start, end, stance, rule } of stances) {
      const known = kinds.findIndex(({ kind, state }) => kind === stance.kind && state === stance.state);
      exclusion.members.push({ guard, start, end, rule, colour: known < 0 ? kinds.push(stance) - 1 : known });
    }
  }

  private fitOf(stint: Stint): Fit {
    return (stint.fit ??= this.compilation.fit(stint));
  }
}

/** What the stint of hold `at` holds whichever options it takes. The holds of one stint are neighbours. */
function alwaysHeld(holds: readonly Held[], at: number): number {
  const { stint } = holds[at];
  let i = at;
  while (i > 0 && holds[i - 1].stint === stint) i--;
  for (; i < holds.length && holds[i].stint === stint; i++) if (holds[i].guard === stint.active) return holds[i].demand;
  return 0;
}

function listIn<K, V>(map: Map<K, V[]>, key: K): V[] {
  let list = map.get(key);
  if (list === undefined) map.set(key, (list = []));
  return list;
}
