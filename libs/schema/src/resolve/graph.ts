import { quote } from '../fault.js';
import { LIMITS } from '../limits.js';
import { Bulk, type Embedded } from './context.js';
import type { Site } from './site.js';

/** A mode, an activity or a sequence: something that others embed, and that is resolved at most once. */
export class ModelNode<T> {
  state: 'new' | 'open' | 'done' = 'new';
  result?: Embedded<T>;

  constructor(
    readonly label: string,
    readonly site: Site,
    readonly embeds: () => ModelNode<unknown>[],
    readonly resolve: (bulk: Bulk) => T,
  ) {}
}

/** Resolves what a node embeds before the node. It keeps its own stack, as a chain of models may be of any length. */
export class ModelGraph {
  private readonly open: { node: ModelNode<unknown>; waiting: ModelNode<unknown>[] }[] = [];

  /** The node's value, for the model that names it at `site`. If that closes a cycle, it is reported there. */
  embed<T>(node: ModelNode<T>, site: Site): Embedded<T> | undefined {
    if (node.state === 'open') {
      const first = this.open.findLastIndex((frame) => frame.node === node);
      const members = this.open.slice(first, first + LIMITS.modelDepth).map((frame) => quote(frame.node.label));
      if (first + members.length < this.open.length) members.push('…');
      const cycle = [...members, members[0]].join(' → ');
      return site.report('cycle', `These use each other in a cycle: ${cycle}.`);
    }
    this.settle(node);
    site.findings.dependOn(node.site.findings);
    return node.result;
  }

  settle(root: ModelNode<unknown>): void {
    if (root.state !== 'new') return;
    const floor = this.open.length;
    this.enter(root);
    while (this.open.length > floor) {
      const { node, waiting } = this.open[this.open.length - 1];
      const next = waiting.pop();
      if (next?.state === 'new') this.enter(next);
      else if (!next) {
        const bulk = new Bulk();
        node.result = { value: node.resolve(bulk), bulk };
        bulk.check(node.site);
        node.state = 'done';
        this.open.pop();
      }
    }
  }

  private enter(node: ModelNode<unknown>): void {
    node.state = 'open';
    this.open.push({ node, waiting: node.embeds().reverse() });
  }
}
