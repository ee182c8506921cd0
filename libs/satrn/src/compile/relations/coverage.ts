import type { Coverage } from '#schema';
import type { Rule } from '../../core/explanation.js';
import { Wish } from '../../core/goals.js';
import { fixedPoint, type Point, pointOf } from '../../core/points.js';
import { FALSE, type Lit, ZERO } from '../../core/variables.js';
import { ALL, Spread } from '../../loader/spread.js';
import { Linear } from '../../primitives/linear.js';
import { follow } from '../intervals.js';
import type { Pair, Stage } from '../stage.js';
import { TaskNode } from '../task.js';

export function shapeCoverage(stage: Stage, { items, maxSegments }: Coverage): void {
  stage.shape(items[0]).segments = maxSegments;
}

export function compileCoverage(stage: Stage, relation: Coverage, rule: Rule): void {
  const { site, guard } = stage;
  const { problem } = stage.compilation;
  const [item, covered] = relation.items;
  const { present, parts, count } = stage.of(item);
  problem.implies(present, stage.presenceOf(covered), rule);
  if (item.count.min > 0) {
    problem.implies(stage.presenceOf(covered), present, rule);
  } else {
    const wanted = problem.flag();
    problem.implies(wanted, present, null);
    problem.wish(site, Wish.Count, wanted.view, guard);
  }
  problem.wish(site, Wish.Pieces, count!.neg, guard);
  for (let k = 1; k < parts.length; k++) {
    follow(problem, parts[k - 1].edges, parts[k].edges, { min: 0, max: relation.maxGap }, parts[k].present, rule);
  }
  for (const pair of stage.pairs(item, covered)) cover(stage, relation, pair, rule);
}

function cover(stage: Stage, relation: Coverage, pair: Pair, rule: Rule): void {
  const { problem } = stage.compilation;
  const { percent, minSegment } = relation;
  const [start, end] = [pair.b.edges.start(true), pair.b.edges.end(true)];
  const segments = pair.a.parts.map(({ present, edges }) => ({
    present,
    start: edges.start(true),
    end: edges.end(true),
  }));
  segments.forEach((segment, k) => {
    const present = k === 0 ? pair.guard : segment.present;
    problem.precede(start, segment.start, 0, present, rule);
    problem.precede(segment.end, end, 0, present, rule);
    problem.precede(segment.start, segment.end, minSegment, present, rule);
    const enough = (): Linear =>
      segments
        .slice(0, k + 1)
        .reduce((sum, each) => sum.addLength(ALL, each.start, each.end), new Linear().addLength(-percent, start, end));
    const isLast = problem.and(present, (segments[k + 1]?.present ?? FALSE).not);
    if (k === 0) problem.linear.require(isLast, enough(), rule);
    else problem.linear.add(isLast, enough, rule);
  });
  if (percent > 0n) spread(stage, relation, pair, start, end, rule);
}

function spread(stage: Stage, relation: Coverage, { guard, a, b }: Pair, start: Point, end: Point, rule: Rule): void {
  const { problem } = stage.compilation;
  const tasks = a.parts.filter((part) => part instanceof TaskNode);
  if (tasks.length < 2 || tasks[0].body.stints.length > 1) return;
  const [first] = tasks[0].body.stints;
  new Spread(problem.store, {
    guard,
    pieces: tasks.map(({ body }) => body),
    count: stage.of(relation.items[0]).count!,
    end,
    total: b.edges.length ?? lengthBetween(stage, start, end, guard),
    share: relation.percent,
    shortest: relation.minSegment,
    // A segment of no length may sit in the middle of an obstacle, so only others can be held to a pause.
    longestPause: first.active === tasks[0].present ? relation.maxGap : Infinity,
    clearances: () => first.fit?.clearances.filter((each) => each.guard === tasks[0].present) ?? [],
    rule,
  });
}

function lengthBetween({ compilation: { problem } }: Stage, start: Point, end: Point, guard: Lit): Point {
  if (start.view === ZERO && end.view === ZERO) return fixedPoint(end.offset - start.offset);
  const widest = Math.max(0, end.offset - end.view.neg.initial - start.view.initial - start.offset);
  const length = pointOf(problem.time(0, widest, null));
  problem.measure(start, end, length, guard, null);
  return length;
}
