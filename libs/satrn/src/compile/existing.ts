import type { ExistingItem } from '#schema';
import { Rule } from '../core/explanation.js';
import { fixedPoint, type Point, pointOf } from '../core/points.js';
import type { Problem } from '../core/problem.js';
import { type Lit, type View, ZERO } from '../core/variables.js';
import type { Instance as Booked } from '../ledger/ledger.js';
import type { Spans } from '../ledger/spans.js';
import { lookUp, type Table, tableOf } from '../primitives/lookup.js';
import type { Edges, Site } from './site.js';

/** The instances that an existing item may stand for, in time order. */
export class Pool {
  private readonly tables: Partial<Record<'start' | 'end', Table>> = {};

  constructor(readonly instances: readonly Booked[]) {}

  table(edge: 'start' | 'end'): Table {
    return (this.tables[edge] ??= tableOf(this.instances.map((instance) => instance[edge])));
  }
}

const pools = new WeakMap<Spans<Booked>, { version: number; pool: Pool }>();

/** The pool of all these instances, which is kept until they change. */
export function poolOf(instances: Spans<Booked>): Pool {
  let known = pools.get(instances);
  if (known?.version !== instances.version) {
    pools.set(instances, (known = { version: instances.version, pool: new Pool(instances.all()) }));
  }
  return known.pool;
}

/** One instance out of a pool, which the search picks. */
export class Instance implements Edges {
  readonly index: View;
  private readonly rule: Rule;
  private readonly points: Partial<Record<'start' | 'end', Point>> = {};

  constructor(
    private readonly problem: Problem,
    private readonly pool: Pool,
    site: Site,
    item: ExistingItem,
  ) {
    const count = pool.instances.length;
    this.rule = new Rule({ kind: 'instance', site, item, free: count });
    this.index = count > 1 ? problem.index(0, count - 1, this.rule) : ZERO;
  }

  /** If the guard is true, a rule needs this instance. False if there is none to be had. */
  require(guard: Lit): boolean {
    if (this.pool.instances.length === 0) this.problem.clause([guard.not], this.rule);
    return this.pool.instances.length > 0;
  }

  start(): Point {
    return this.point('start');
  }

  end(): Point {
    return this.point('end');
  }

  /** The id of the candidate's pick. */
  get id(): string {
    return this.pool.instances[this.index.value].id;
  }

  private point(edge: 'start' | 'end'): Point {
    const { problem, pool, index, rule } = this;
    if (index === ZERO) return fixedPoint(pool.instances[0][edge]);
    if (this.points[edge] !== undefined) return this.points[edge];
    const table = pool.table(edge);
    const view = problem.time(table.leastFrom(0), table.greatestTo(pool.instances.length - 1), rule);
    lookUp(problem.store, index, view, table, rule);
    return (this.points[edge] = pointOf(view));
  }
}
