import type { Length, Range } from '#schema';
import { Rule } from '../core/explanation.js';
import { Wish } from '../core/goals.js';
import { fixedPoint, type Point, pointOf } from '../core/points.js';
import type { Problem } from '../core/problem.js';
import { atLeast, atMost, holds, type Lit, small, type View } from '../core/variables.js';
import { Among } from '../primitives/among.js';
import type { Compilation } from './compilation.js';
import type { Site } from './site.js';

/** What has been stated about a task's length if the guard is true. */
export interface LengthCase {
  readonly guard: Lit;
  readonly length: Length;
}

export function combine(a: Length, b: Length): Length {
  return {
    min: a.min === undefined || (b.min !== undefined && b.min > a.min) ? b.min : a.min,
    preferred: b.preferred ?? a.preferred,
    max: a.max === undefined || (b.max !== undefined && b.max < a.max) ? b.max : a.max,
  };
}

export function limitsOf({ min, max = Infinity }: Length): Range {
  return { min: small(min ?? (max === 0 ? 0 : 1)), max: small(max) };
}

function preferredOf(length: Length): number {
  const { min, max } = limitsOf(length);
  return small(Math.max(min, Math.min(max, length.preferred ?? min)));
}

/** The length of a task, where exactly one of the cases holds if the task is scheduled. */
export function lengthByCases(compilation: Compilation, site: Site, cases: readonly LengthCase[]): Point {
  const { problem, bounds } = compilation;
  const first = limitsOf(cases[0].length);
  if (cases.length === 1 && first.min === first.max) return fixedPoint(first.min);

  const rule = new Rule({ kind: 'length', site });
  const limits = cases.map(({ length }) => limitsOf(length));
  const room = Math.max(0, bounds.end - bounds.start);
  const shortest = Math.min(room, ...limits.map(({ min }) => min));
  const longest = Math.max(shortest, Math.min(room, Math.max(...limits.map(({ max }) => max))));
  const window = compilation.windowRule(site);
  limits.forEach(({ min, max }, i) => {
    if (min > max || min > room) problem.clause([cases[i].guard.not], min > max ? rule : window);
  });
  if (shortest === longest && limits.every(({ min, max }) => min === max && min === shortest))
    return fixedPoint(shortest);

  const length = problem.time(small(shortest), small(longest), rule);
  if (cases.length > 1) {
    const picks = cases.map(({ guard }) => guard);
    const [least, most] = [limits.map(({ min }) => min), limits.map(({ max }) => 0 - Math.min(max, room))];
    new Among(problem.store, length, picks, least, site.guard, rule);
    new Among(problem.store, length.neg, picks, most, site.guard, rule);
  }
  if (compilation.taste !== undefined) return pointOf(length);
  const flexible = cases.filter(
    ({ length: stated }, i) => limits[i].min < limits[i].max && (!site.derived || stated.preferred !== undefined),
  );
  if (flexible.length === 0) return pointOf(length);
  const preferred = preferredOf(flexible[0].length);
  if (cases.length > 1 || site.derived || (preferred > shortest && preferred < longest)) {
    const targets = flexible.map(({ guard, length: stated }) => ({ guard, preferred: preferredOf(stated) }));
    wishNear(problem, length, targets, site.derived ? site.parent! : site, Wish.Length);
  } else {
    problem.wish(site, Wish.Length, preferred > shortest ? length : length.neg, site.guard);
  }
  return pointOf(length);
}

/** The length of a task with too many cases to list. Its options are then chosen before its length. */
export function lengthByLimits(compilation: Compilation, site: Site, stated: readonly LengthCase[]): Point {
  const { problem, bounds } = compilation;
  const rule = new Rule({ kind: 'length', site });
  const length = problem.time(0, Math.max(0, bounds.end - bounds.start), rule);
  const mayBeZero: Lit[] = [];
  const targets: Target[] = [];
  let unstated = site.guard;
  for (const {
    guard,
    length: { min, preferred, max },
  } of [...stated].reverse()) {
    if (min !== undefined) problem.implies(guard, atLeast(length, small(min)), rule);
    if (max !== undefined) problem.implies(guard, atMost(length, small(max)), rule);
    if (min !== undefined || max === 0) mayBeZero.push(guard);
    if (preferred === undefined) continue;
    targets.push({ guard: problem.and(unstated, guard), preferred: small(preferred) });
    unstated = problem.and(unstated, guard.not);
  }
  problem.clause([site.guard.not, atLeast(length, 1), ...mayBeZero], rule);
  wishNear(problem, length, [...targets, { guard: unstated, preferred: 0 }], site, Wish.LateLength);
  return pointOf(length);
}

interface Target {
  guard: Lit;
  preferred: number;
}

function wishNear(problem: Problem, length: View, targets: readonly Target[], site: Site, kind: Wish): void {
  const widest = targets.reduce((most, { preferred }) => Math.max(most, preferred), 0 - length.neg.lb);
  const deviation = problem.time(0, widest, null);
  for (const { guard, preferred } of targets) {
    problem.precedeBy(fixedPoint(preferred), pointOf(length), deviation.neg, guard, null);
    problem.precedeBy(pointOf(length), fixedPoint(preferred), deviation.neg, guard, null);
  }
  problem.derivations.push(() => {
    const target = targets.find(({ guard }) => holds(guard));
    deviation.value = target === undefined ? 0 : Math.abs(length.value - target.preferred);
  });
  problem.wish(site, kind, deviation.neg, site.guard);
}
