import type { Fragmentable } from '#schema';
import { Rule } from '../../core/explanation.js';
import { Wish } from '../../core/goals.js';
import { earliest, latest, type Point, pointOf, timeOf } from '../../core/points.js';
import { atLeast, FALSE, holds, ZERO } from '../../core/variables.js';
import { ALL, Spread } from '../../loader/spread.js';
import { Linear } from '../../primitives/linear.js';
import type { Compilation } from '../compilation.js';
import { countOf, fill, type Gap } from '../items.js';
import type { Site } from '../site.js';
import type { Stage } from '../stage.js';
import { type Body, stintOf, type TaskNode, unbroken } from '../task.js';

export function shapeFragmentable(stage: Stage, relation: Fragmentable): void {
  const rule = new Rule({ kind: 'relation', site: stage.site, relation });
  stage.shape(relation.items[0]).body = (compilation, site, length) =>
    fragment(compilation, site, length, relation, rule);
  if (relation.filler !== undefined) stage.shape(relation.filler).fillsGaps = true;
}

export function compileFragmentable(stage: Stage, { items, filler }: Fragmentable, rule: Rule): void {
  if (filler === undefined) return;
  const gaps = (stage.of(items[0]).parts as TaskNode[]).flatMap(({ body: { stints } }) =>
    stints.slice(1).map(({ active, start }, k): Gap => ({ present: active, start: stints[k].end, end: start })),
  );
  fill(stage, filler, gaps, rule);
}

function fragment(compilation: Compilation, site: Site, length: Point, relation: Fragmentable, rule: Rule): Body {
  const { problem, bounds } = compilation;
  const { minFragment, maxInterruption } = relation;
  const longest = Math.min(latest(length), bounds.end - bounds.start);
  const most = Math.min(relation.maxFragments, Math.floor(longest / minFragment));
  if (most < 2) return unbroken(compilation, site, length);

  const { presences, view: count } = countOf(problem, 1, most, site.guard, rule);
  if (length.view !== ZERO) {
    const worked = ({ active, start, end }: (typeof stints)[0]): number =>
      holds(active) ? timeOf(end) - timeOf(start) : 0;
    problem.derivations.push(() => (length.view.value = stints.reduce((sum, stint) => sum + worked(stint), 0)));
  }
  const stints = presences.map((present, k) => {
    compilation.spend();
    const shortest = k > 0 ? minFragment : Math.min(minFragment, earliest(length));
    return stintOf(compilation, site, present, pointOf(problem.time(shortest, longest, rule)));
  });
  const { start } = stints[0];
  const end = compilation.moment(0, site.guard, compilation.windowRule(site));
  problem.measure(start, stints[0].end, length, problem.and(site.guard, presences[1].not), rule);
  problem.implies(presences[1], atLeast(stints[0].length.view, minFragment), rule);
  if (length.view === ZERO) problem.precede(start, end, length.offset, site.guard, null);
  else problem.precedeBy(start, end, length.view, site.guard, null);
  problem.wish(site, Wish.Pieces, count!.neg, site.guard);
  problem.wish(site, Wish.Edge, end.view.neg, site.guard);

  stints.forEach((stint, k) => {
    const isLast = problem.and(presences[k], (presences[k + 1] ?? FALSE).not);
    problem.precede(stint.end, end, 0, presences[k], null);
    problem.precede(end, stint.end, 0, isLast, null);
    if (k > 0) {
      problem.separate(stints[k - 1].end, stint.start, 1, maxInterruption, presences[k], rule);
      const surplus = (sign: bigint): Linear =>
        stints
          .slice(0, k + 1)
          .reduce((sum, each) => sum.addLength(sign, each.start, each.end), new Linear().add(-sign, length));
      problem.linear.add(isLast, () => surplus(1n), rule);
      problem.linear.add(isLast, () => surplus(-1n), rule);
      problem.wish(site, Wish.Edge, stints[k - 1].end.view.neg, presences[k]);
      problem.wish(site, Wish.Edge, stint.start.view.neg, presences[k]);
    }
  });
  new Spread(problem.store, {
    guard: site.guard,
    pieces: stints,
    count: count!,
    end,
    total: length,
    share: ALL,
    shortest: stints[0].length.view.initial,
    longestPause: maxInterruption,
    clearances: () => stints[0].fit?.clearances ?? [],
    rule,
  });
  const body = { start, end, length, stints };
  for (const stint of stints) stint.whole = body;
  return body;
}
