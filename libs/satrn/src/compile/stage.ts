import type { ExistingItem, Item, Scenario, ScheduledItem } from '#schema';
import type { Lit, View } from '../core/variables.js';
import type { Compilation } from './compilation.js';
import { Instance, type Pool, poolOf } from './existing.js';
import type { Lock } from './relations/lock-in.js';
import type { Edges, Node, Part, Site } from './site.js';
import type { BodyBuilder } from './task.js';

/** An item, or one occurrence or instance of it, as a relation sees it. `edges` is the extent of the parts. */
export interface Side extends Part {
  readonly parts: readonly Part[];
}

/** Two sides to which a rule between two items is applied, if the guard is true. */
export interface Pair {
  readonly guard: Lit;
  readonly a: Side;
  readonly b: Side;
}

/** A scheduled item with all the occurrences that it may have. */
export interface Unfolded extends Side {
  readonly parts: readonly Node[];
  readonly span: Edges;
  /** How many occur, where that is open. */
  readonly count: View | null;
}

/** What relations say about how an item unfolds, before any does. */
export interface Shape {
  /** Its relation unfolds it, to fill gaps. */
  fillsGaps?: boolean;
  /** It occurs in up to this many segments. */
  segments?: number;
  body?: BodyBuilder;
  locks?: Lock[];
  /** For each existing item of which it picks its own instances, those that are left. */
  pools?: Map<ExistingItem, Pool>;
}

/** One scenario of one possible performance: its items, for the relations between them to work on. */
export class Stage {
  readonly unfolded = new Map<Item, Unfolded>();
  shapes: Map<Item, Shape> | null = null;
  private shared: Map<Item, Instance> | null = null;

  constructor(
    readonly compilation: Compilation,
    readonly site: Site,
    readonly scenario: Scenario,
    /** True if the performance occurs and follows this scenario. The presence of each item implies it. */
    readonly guard: Lit,
    /** Compiles one occurrence. It is passed in because performances and stages contain each other. */
    readonly compile: (compilation: Compilation, site: Site, body?: BodyBuilder) => Node,
  ) {}

  shape(item: ScheduledItem): Shape {
    let shape = (this.shapes ??= new Map<Item, Shape>()).get(item);
    if (shape === undefined) this.shapes.set(item, (shape = {}));
    return shape;
  }

  of(item: ScheduledItem): Unfolded {
    return this.unfolded.get(item)!;
  }

  presenceOf(item: Item): Lit {
    return item.existing ? this.guard : this.of(item).present;
  }

  /** Both of two literals that each imply the stage's guard. */
  both(a: Lit, b: Lit): Lit {
    return a === this.guard ? b : b === this.guard ? a : this.compilation.problem.and(a, b);
  }

  /** Where a rule between two items applies, given that the guard is true and both are present. */
  pairs(a: Item, b: Item, guard: Lit = this.guard): Pair[] {
    if (a.existing) return b.existing ? [] : this.pairs(b, a, guard).map((pair) => ({ ...pair, a: pair.b, b: pair.a }));
    const ours = this.of(a);
    if (!b.existing) {
      const theirs = this.of(b);
      return [{ guard: this.both(guard, this.both(ours.present, theirs.present)), a: ours, b: theirs }];
    }
    const pairs: Pair[] = [];
    const apply = (side: Side, instance: Instance): void => {
      const applies = this.both(guard, side.present);
      if (instance.require(applies))
        pairs.push({ guard: applies, a: side, b: sideOf({ present: applies, edges: instance }) });
    };
    const own = b.each || this.shapes?.get(a)?.pools?.has(b) === true;
    for (const node of ours.parts) {
      const instance = this.bind(node, a, b, own, guard);
      if (own) apply(sideOf(node), instance);
    }
    if (!own) apply(ours, this.sharedInstance(b));
    return pairs;
  }

  /** The instance that this occurrence means by an existing item. The placement names it if the guard is true. */
  bind(node: Node, item: ScheduledItem, existing: ExistingItem, own: boolean, guard: Lit): Instance {
    const instance =
      node.bindings?.find((binding) => binding.item === existing.name)?.instance ??
      (own ? this.pick(existing, this.shapes?.get(item)?.pools?.get(existing)) : this.sharedInstance(existing));
    (node.bindings ??= []).push({ item: existing.name, instance, guard });
    return instance;
  }

  private sharedInstance(item: ExistingItem): Instance {
    let instance = (this.shared ??= new Map<Item, Instance>()).get(item);
    if (instance === undefined) this.shared.set(item, (instance = this.pick(item)));
    return instance;
  }

  private pick(item: ExistingItem, pool?: Pool): Instance {
    const { problem, ledger } = this.compilation;
    return new Instance(problem, pool ?? poolOf(ledger.register(item.model).instances), this.site, item);
  }
}

const sideOf = (part: Part): Side => ({ present: part.present, edges: part.edges, parts: [part] });
