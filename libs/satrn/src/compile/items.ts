import type { ScheduledItem } from '#schema';
import { Rule } from '../core/explanation.js';
import { Wish } from '../core/goals.js';
import type { Point } from '../core/points.js';
import type { Problem } from '../core/problem.js';
import { atLeast, FALSE, type Lit, type View } from '../core/variables.js';
import { Hull } from './hull.js';
import { follow, overlap } from './intervals.js';
import { compileCycle } from './relations/cyclic.js';
import { type Edges, type Node, Site } from './site.js';
import { shortestOf } from './size.js';
import type { Stage, Unfolded } from './stage.js';

export interface Count {
  /** For each position, whether that many occur. Each implies the one before. */
  readonly presences: readonly Lit[];
  readonly view: View | null;
}

/** From `min` to `max` of something if the guard is true, and none if not. */
export function countOf(problem: Problem, min: number, max: number, guard: Lit, rule: Rule | null): Count {
  const presences: Lit[] = [];
  const view = min < max ? problem.index(0, max, rule) : null;
  for (let k = 1; k <= max; k++) presences.push(k <= min ? guard : atLeast(view!, k));
  if (view !== null) {
    if (min > 0) problem.implies(guard, atLeast(view, min), rule);
    problem.implies(atLeast(view, 1), guard, null);
  }
  return { presences, view };
}

/** Makes the occurrences of an item, and spaces them. */
export function unfold(stage: Stage, item: ScheduledItem): void {
  const { compilation, site, guard } = stage;
  const { problem } = compilation;
  const segments = stage.shapes?.get(item)?.segments;
  if (segments === undefined && item.count.min === 1 && item.count.max === 1 && item.spacing.kind !== 'calendar') {
    const node = occur(stage, item, 0, guard, false);
    stage.unfolded.set(item, { present: guard, edges: node.edges, span: node.span, parts: [node], count: null });
    return;
  }
  const rule = new Rule({ kind: 'repeat', site, item });
  const counting = segments === undefined ? rule : null;
  const min = segments === undefined ? item.count.min : 0;
  const { presences, view } = countOf(problem, min, segments ?? mostThatFit(stage, item), guard, counting);
  const fewest = compilation.taste?.generous === null && !compilation.taste.lavish;
  if (view !== null && segments === undefined) problem.wish(site, Wish.Count, fewest ? view.neg : view, guard);
  const nodes = presences.map((present, index) => occur(stage, item, index, present, segments !== undefined));
  const { spacing } = item;
  const ordered =
    segments !== undefined || spacing.kind === 'overlap' || (spacing.kind === 'separation' && spacing.range.min >= 0);
  stage.unfolded.set(item, gather(stage, nodes, presences[0] ?? FALSE, view, ordered ? min : null));
  if (segments !== undefined) return;
  if (spacing.kind === 'elapsed' || spacing.kind === 'calendar') return compileCycle(compilation, spacing, nodes, rule);
  const relate = spacing.kind === 'overlap' ? overlap : follow;
  for (let k = 1; k < nodes.length; k++)
    relate(problem, nodes[k - 1].edges, nodes[k].edges, spacing.range, presences[k], rule);
}

export interface Gap {
  readonly present: Lit;
  readonly start: Point;
  readonly end: Point;
}

/** Makes one occurrence of a standby or filler for each gap, with exactly that span. */
export function fill(stage: Stage, item: ScheduledItem, gaps: readonly Gap[], rule: Rule): void {
  const { problem } = stage.compilation;
  const nodes = gaps.map(({ present, start, end }, index) => {
    const node = occur(stage, item, index, present, true);
    problem.separate(start, node.span.start(true), 0, 0, present, rule);
    problem.separate(end, node.span.end(true), 0, 0, present, rule);
    return node;
  });
  const present = gaps.reduce((any, gap) => problem.or(any, gap.present), FALSE);
  stage.unfolded.set(item, gather(stage, nodes, present, null, null));
}

function occur(stage: Stage, item: ScheduledItem, index: number, present: Lit, derived: boolean): Node {
  const { site } = stage;
  const shape = stage.shapes?.get(item);
  const locks = shape?.locks === undefined ? site.locks : [...site.locks, ...shape.locks];
  const layer = derived ? site.layer + 1 : site.layer;
  const tier = present === stage.guard ? site.tier : site.tier + 1;
  return stage.compile(
    stage.compilation,
    new Site(site, item.name, index, item.model, present, layer, tier, locks),
    shape?.body,
  );
}

/** `certain` is how many occurrences there must be, if they come in order; otherwise any may be first or last. */
function gather(
  stage: Stage,
  nodes: readonly Node[],
  present: Lit,
  count: View | null,
  certain: number | null,
): Unfolded {
  const hullOf = (edgesOf: (node: Node) => Edges, ordered: boolean): Edges =>
    nodes.length === 1
      ? edgesOf(nodes[0])
      : new Hull(stage.compilation, stage.site, present, (edge) => {
          const candidates = !ordered
            ? nodes
            : edge === 'start'
              ? nodes.slice(0, 1)
              : nodes.slice(Math.max(0, certain! - 1));
          return candidates.map((node) => ({ present: node.present, edges: edgesOf(node) }));
        });
  const edges = hullOf((node) => node.edges, certain !== null);
  const hooked = nodes.some((node) => node.edges !== node.span);
  return { present, edges, span: hooked ? hullOf((node) => node.span, false) : edges, parts: nodes, count };
}

/** Repetitions that the request's window has no room for are not made at all. */
function mostThatFit({ compilation }: Stage, { count, spacing, model }: ScheduledItem): number {
  const room = Math.max(0, compilation.bounds.end - compilation.bounds.start);
  let most = count.max;
  if (spacing.kind === 'separation') {
    const stride = shortestOf(model) + spacing.range.min;
    if (stride > 0) most = Math.floor(room / stride) + 1;
  } else if (spacing.kind === 'elapsed' && spacing.every > 0) {
    most = Math.floor((room + spacing.variance) / spacing.every) + 1;
  } else if (spacing.kind === 'calendar') {
    most = (Math.floor((room + 2 * spacing.variance) / (spacing.days * 86_400)) + 3) * (spacing.weekdays?.length ?? 1);
  }
  return Math.max(count.min, Math.min(count.max, most));
}
