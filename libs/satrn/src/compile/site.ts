import { type Activity, type Occurrence, occurrenceId, placementId, type Sequence } from '#schema';
import type { Owner } from '../core/goals.js';
import type { Point } from '../core/points.js';
import type { Lit } from '../core/variables.js';
import type { Instance } from './existing.js';
import type { Restriction } from './pins.js';
import type { Lock } from './relations/lock-in.js';

/** The place of one possible occurrence in the tree of a request. */
export class Site implements Owner {
  private static made = 0;
  readonly serial = Site.made++;

  constructor(
    readonly parent: Site | null,
    /** The item's name or, at the top, the request's id. */
    readonly name: string,
    readonly index: number,
    readonly model: Activity | Sequence,
    /** True if the occurrence is scheduled. */
    readonly guard: Lit,
    readonly layer: number,
    readonly tier: number,
    readonly locks: readonly Lock[],
  ) {}

  get id(): string {
    return this.parent === null ? placementId(this.name) : occurrenceId(this.parent.id, this.name, this.index);
  }

  /** Whether something else decides its length. */
  get derived(): boolean {
    return this.parent !== null && this.layer > this.parent.layer;
  }
}

/**
 * An interval whose edges are made when a rule asks for them. Unless `exact` is asked for, an edge may lie further out
 * than the true one, which is enough for a rule that only keeps things away and is much cheaper.
 */
export interface Edges {
  start(exact: boolean): Point;
  end(exact: boolean): Point;
  /** The interval lasts at least this long, where that is known. */
  readonly length?: Point;
}

export interface Part {
  readonly present: Lit;
  readonly edges: Edges;
}

export interface Binding {
  readonly item: string;
  readonly instance: Instance;
  readonly guard: Lit;
}

/** A compiled occurrence. Its `edges` are what relations see. */
export interface Node extends Part {
  readonly site: Site;
  readonly span: Edges;
  bindings: Binding[] | null;
  /** The literals that make it take what the pin names. */
  picksFor(pin: Restriction): Lit[];
  /** The occurrence as the candidate has it. */
  read(id: string): Occurrence;
}
