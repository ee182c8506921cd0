import { type Activity, type Occurrence, occurrenceId, placementId, type Sequence } from '#schema';
import type { Point } from '../core/points.js';
import type { Lit } from '../core/variables.js';
import type { Instance } from './existing.js';
import type { Lock } from './relations/lock-in.js';

/** The order of preference within one layer. Windows, scenarios and repetitions come before all of these. */
export enum Rank {
  Length = 400,
  Pieces,
  Option,
  LateLength,
  Slot,
  Start,
  Edge,
}

const LAYER = 1000;

/** The place of one possible occurrence in the tree of a request. */
export class Site {
  constructor(
    readonly parent: Site | null,
    /** The item's name or, at the top, the request's id. */
    readonly name: string,
    readonly index: number,
    readonly model: Activity | Sequence,
    /** True if the occurrence is scheduled. */
    readonly guard: Lit,
    /** Standbys, fillers and segments follow from what is around them, so their wishes wait in a later layer. */
    readonly layer: number,
    /** How many uncertain counts it depends on. What it contains is chosen after those are. */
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

  rank(rank: Rank): number {
    return this.layer * LAYER + rank;
  }

  rankOf(choice: 'window' | 'scenario' | 'count'): number {
    return (
      this.layer * LAYER + 3 * Math.min(this.tier, 100) + (choice === 'window' ? 0 : choice === 'scenario' ? 1 : 2)
    );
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
  /** The occurrence as the candidate has it. */
  read(id: string): Occurrence;
}
