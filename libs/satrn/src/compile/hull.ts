import type { Point } from '../core/points.js';
import { type Lit, TRUE } from '../core/variables.js';
import type { Compilation } from './compilation.js';
import type { Edges, Part, Site } from './site.js';

/** From the first start to the last end of the parts that are present. If the guard is true, one of them is. */
export class Hull implements Edges {
  private first: Edge | null = null;
  private last: Edge | null = null;

  /** `candidates` gives the parts that may be first, or last. It is asked only when that edge is needed. */
  constructor(
    private readonly compilation: Compilation,
    private readonly site: Site,
    private readonly guard: Lit,
    private readonly candidates: (edge: 'start' | 'end') => readonly Part[],
  ) {}

  start(exact: boolean): Point {
    return (this.first ??= this.edge('start')).point(exact);
  }

  end(exact: boolean): Point {
    return (this.last ??= this.edge('end')).point(exact);
  }

  private edge(edge: 'start' | 'end'): Edge {
    return new Edge(this.compilation, this.site, this.guard, edge, this.candidates(edge));
  }
}

class Edge {
  private outer: Point | null = null;
  private exact = false;

  constructor(
    private readonly compilation: Compilation,
    private readonly site: Site,
    private readonly guard: Lit,
    private readonly edge: 'start' | 'end',
    private readonly parts: readonly Part[],
  ) {}

  point(exact: boolean): Point {
    const { compilation, parts, edge } = this;
    const { problem } = compilation;
    if (parts.length === 1) return parts[0].edges[edge](exact);
    const order = (inner: Point, outer: Point, guard: Lit): void =>
      edge === 'start' ? problem.precede(outer, inner, 0, guard, null) : problem.precede(inner, outer, 0, guard, null);

    if (this.outer === null) {
      this.outer = compilation.moment(0, this.guard, compilation.windowRule(this.site));
      for (const { present, edges } of parts) order(edges[edge](false), this.outer, present);
    }
    if (exact && !this.exact) {
      this.exact = true;
      const reached = parts.map(({ present, edges }) => {
        const reaches = problem.flag();
        compilation.spend();
        if (present !== TRUE) problem.implies(reaches, present, null);
        order(this.outer!, edges[edge](true), reaches);
        return reaches;
      });
      problem.clause([this.guard.not, ...reached], null);
    }
    return this.outer;
  }
}
