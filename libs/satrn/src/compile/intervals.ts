/** The ways in which two intervals can stand to each other, as arcs. Relations and repetitions both use them. */
import type { Range } from '#schema';
import type { Rule } from '../core/explanation.js';
import type { Problem } from '../core/problem.js';
import type { Lit } from '../core/variables.js';
import type { Edges } from './site.js';

/** `b.start - a.end` is in the range. */
export function follow(problem: Problem, a: Edges, b: Edges, { min, max }: Range, guard: Lit, rule: Rule): void {
  const bounded = max !== Infinity;
  problem.separate(a.end(bounded), b.start(bounded), min, max, guard, rule);
}

/** a neither starts nor ends after b does, and `a.end - b.start` is in the range. */
export function overlap(problem: Problem, a: Edges, b: Edges, { min, max }: Range, guard: Lit, rule: Rule): void {
  problem.precede(a.start(true), b.start(true), 0, guard, rule);
  problem.precede(a.end(true), b.end(true), 0, guard, rule);
  problem.separate(b.start(true), a.end(true), min, max, guard, rule);
}

/** a lies inside b, this far from its start and its end. */
export function inside(problem: Problem, a: Edges, b: Edges, start: Range, end: Range, guard: Lit, rule: Rule): void {
  problem.separate(b.start(true), a.start(start.max !== Infinity), start.min, start.max, guard, rule);
  problem.separate(a.end(end.max !== Infinity), b.end(true), end.min, end.max, guard, rule);
}

/** Two guards of which exactly one is true if the given one is. */
export function eitherWay(problem: Problem, guard: Lit): [Lit, Lit] {
  const way = problem.flag();
  return [problem.and(guard, way), problem.and(guard, way.not)];
}
