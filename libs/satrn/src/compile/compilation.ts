import type { Relation, Sequence } from '#schema';
import { Rule } from '../core/explanation.js';
import { fixedPoint, type Piece, type Point, pointOf } from '../core/points.js';
import { Problem } from '../core/problem.js';
import type { Lit } from '../core/variables.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Obstacles } from '../ledger/obstacles.js';
import type { Deadlock } from '../loader/deadlock.js';
import { Fit } from '../loader/fit.js';
import { Budgets } from '../primitives/budgets.js';
import type { Bounds } from '../reasons/topics.js';
import { Demands } from './demands.js';
import type { Pins } from './pins.js';
import type { Picks } from './relations/one-to-one.js';
import type { Brief, PerformanceGroup } from './sequence-rules.js';
import type { Edges, Site } from './site.js';
import type { Taste } from './taste.js';

/** Thrown where a request has more to it than the effort or the memory allows. */
export class TooLarge extends Error {
  constructor(readonly outOfEffort: boolean) {
    super('The request is too large to compile.');
  }
}

const MOST_VARIABLES = 600_000;
const MOST_PARTS = 3_000_000;

/** One request on its way to being a problem. It holds what the parts of the request share. */
export class Compilation {
  readonly problem = new Problem();
  readonly demands: Demands;
  /** The performances of each sequence that has rules across performances, and the picks under each one-to-one. */
  performances: Map<Sequence, PerformanceGroup> | null = null;
  picks: Map<string, Picks> | null = null;
  /** The performances that are certain to occur and have a longest duration. */
  readonly brief: Brief[] = [];
  deadlock: Deadlock | null = null;
  private knownBudgets: Budgets | null = null;
  private readonly fits: Fit[] = [];
  private parts = 0;

  constructor(
    readonly ledger: Ledger,
    readonly bounds: Bounds,
    readonly pins: Pins | null,
    /** The relations to leave out. */
    readonly without: ReadonlySet<Relation> | undefined,
    readonly taste: Taste | undefined,
    private readonly effort: number,
  ) {
    this.demands = new Demands(this);
    const { problem, fits } = this;
    problem.checks.push({
      grain: (grain) => grain,
      inspect: () => {
        if (problem.sums === null) return null;
        problem.store.steps += 6 * fits.length;
        return fits.reduce<ReturnType<Fit['inspect']>>((lemma, fit) => lemma ?? fit.inspect(problem), null);
      },
    });
  }

  get budgets(): Budgets {
    return (this.knownBudgets ??= new Budgets(this.problem));
  }

  /** To be called in every loop whose length a model controls. */
  spend(): void {
    const { store } = this.problem;
    if (++this.parts > MOST_PARTS || store.variables.length > MOST_VARIABLES) throw new TooLarge(false);
    if ((store.steps += 4) > this.effort) throw new TooLarge(true);
  }

  /** A moment in the request's window that leaves `room` after it. If there is none, the guard is false. */
  moment(room: number, guard: Lit, window: Rule): Point {
    const { start, end } = this.bounds;
    if (start + room > end) this.problem.clause([guard.not], window);
    return pointOf(this.problem.time(start, Math.max(start, end - room), window));
  }

  windowRule(site: Site): Rule {
    return new Rule({ kind: 'window', site });
  }

  fit(piece: Piece): Fit {
    const fit = new Fit(this.problem.store, piece);
    this.fits.push(fit);
    return fit;
  }

  keepClear(edges: Edges, guard: Lit, obstacles: Obstacles, rule: Rule): void {
    const start = edges.start(false);
    const end = edges.end(false);
    this.fit({ start, end, length: edges.length ?? fixedPoint(0) }).add({ guard, obstacles, rule });
  }
}
