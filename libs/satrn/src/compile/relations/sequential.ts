import type { Item, Sequential } from '#schema';
import type { Rule } from '../../core/explanation.js';
import { FALSE, type Lit } from '../../core/variables.js';
import { Hull } from '../hull.js';
import { follow } from '../intervals.js';
import type { Part } from '../site.js';
import type { Stage } from '../stage.js';
import { standBy } from './standby.js';

/** Past this many items that may each be the last one present, they are folded into one. */
const MOST_PREDECESSORS = 4;

export function compileSequential(stage: Stage, relation: Sequential, rule: Rule): void {
  const { items, separation, standby } = relation;
  const { problem } = stage.compilation;
  if (items.length === 2) {
    const pairs = stage.pairs(items[0], items[1]);
    for (const { guard, a, b } of pairs) follow(problem, a.edges, b.edges, separation, guard, rule);
    if (standby)
      standBy(
        stage,
        standby,
        pairs.map(({ guard, a, b }) => ({ guard, first: a.edges, second: b.edges })),
        rule,
      );
  } else if (items.some((item) => item.existing)) {
    chainWithInstances(stage, relation, rule);
  } else {
    chain(stage, relation, rule);
  }
}

/** Each item follows whichever is the last one present before it. */
function chain(stage: Stage, { items, separation }: Sequential, rule: Rule): void {
  const { compilation, site } = stage;
  const { problem } = compilation;
  let predecessors: Part[] = [];
  for (const item of items) {
    const next = stage.unfolded.get(item)!;
    for (const { present, edges } of predecessors) {
      follow(problem, edges, next.edges, separation, stage.both(present, next.present), rule);
    }
    const skipped = (part: Part): Part => ({ present: problem.and(part.present, next.present.not), edges: part.edges });
    predecessors = next.present === stage.guard ? [next] : [...predecessors.map(skipped), next];
    if (predecessors.length <= MOST_PREDECESSORS) continue;
    const parts = predecessors;
    const present = parts.reduce((any, part) => problem.or(any, part.present), FALSE);
    predecessors = [{ present, edges: new Hull(compilation, site, present, () => parts) }];
  }
}

/** An instance may belong to one occurrence alone, so here each possible pair of neighbours gets its own rule. */
function chainWithInstances(stage: Stage, { items, separation }: Sequential, rule: Rule): void {
  const { compilation } = stage;
  let predecessors: [item: Item, noneBetween: Lit][] = [];
  for (const item of items) {
    for (const [previous, noneBetween] of predecessors) {
      compilation.spend();
      for (const { guard, a, b } of stage.pairs(previous, item, noneBetween)) {
        follow(compilation.problem, a.edges, b.edges, separation, guard, rule);
      }
    }
    const present = stage.presenceOf(item);
    predecessors =
      present === stage.guard
        ? []
        : predecessors.map(([each, lit]) => [each, compilation.problem.and(lit, present.not)]);
    predecessors.push([item, stage.guard]);
  }
}
