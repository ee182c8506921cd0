import type { Overlap } from '#schema';
import type { Rule } from '../../core/explanation.js';
import { eitherWay, overlap } from '../intervals.js';
import type { Stage } from '../stage.js';

export function compileOverlap(stage: Stage, { items, by, either }: Overlap, rule: Rule): void {
  const { problem } = stage.compilation;
  for (const { guard, a, b } of stage.pairs(items[0], items[1])) {
    const [asWritten, swapped] = either ? eitherWay(problem, guard) : [guard];
    overlap(problem, a.edges, b.edges, by, asWritten, rule);
    if (swapped !== undefined) overlap(problem, b.edges, a.edges, by, swapped, rule);
  }
}
