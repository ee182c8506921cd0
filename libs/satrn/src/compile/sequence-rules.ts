/** What a sequence asks of each performance as a whole: its duration, its windows, and its distance from the others. */
import type { Range, Sequence } from '#schema';
import { Rule } from '../core/explanation.js';
import { Wish } from '../core/goals.js';
import { fixedPoint } from '../core/points.js';
import { type Lit, small, TRUE, type View } from '../core/variables.js';
import { ensure } from '../ledger/ledger.js';
import { SpanObstacles } from '../ledger/obstacles.js';
import { Succession } from '../loader/succession.js';
import { Among } from '../primitives/among.js';
import { choose } from '../primitives/choice.js';
import { Exclusion } from '../primitives/exclusion.js';
import { Total } from '../primitives/total.js';
import type { Compilation } from './compilation.js';
import type { Edges, Site } from './site.js';

/** The possible performances of one sequence in one request, each with its pick of a window. */
export type PerformanceGroup = { site: Site; span: Edges; windows: readonly Lit[] }[];

export interface Brief {
  readonly site: Site;
  readonly longest: number;
  readonly rule: Rule;
}

/** Returns the picks of its windows. The requested sequence has none, as its window is chosen before compiling. */
export function requireSequenceRules(compilation: Compilation, site: Site, sequence: Sequence, span: Edges): Lit[] {
  const { problem } = compilation;
  const { duration, separation } = sequence;
  if (duration !== undefined) {
    const rule = new Rule({ kind: 'performance-duration', site, sequence });
    const exact = duration.min > 0;
    problem.separate(span.start(exact), span.end(exact), duration.min, duration.max, site.guard, rule);
    if (site.guard === TRUE && duration.max !== Infinity) compilation.brief.push({ site, longest: duration.max, rule });
  }
  const windows =
    site.parent === null || sequence.windows.length === 0 ? [] : chooseWindow(compilation, site, sequence, span);
  if (separation !== undefined || windows.length > 0) {
    compilation.performances ??= new Map();
    ensure(compilation.performances, sequence, () => []).push({ site, span, windows });
  }
  return windows;
}

function chooseWindow({ problem, ledger }: Compilation, site: Site, sequence: Sequence, span: Edges): Lit[] {
  const rule = new Rule({ kind: 'performance-windows', site, sequence });
  const picks = choose(problem, sequence.windows.length, site.guard, rule);
  sequence.windows.forEach(({ start, end }, i) => {
    problem.precede(fixedPoint(ledger.timeOf(start)), span.start(false), 0, picks[i], rule);
    problem.precede(span.end(false), fixedPoint(ledger.timeOf(end)), 0, picks[i], rule);
  });
  problem.prefer(site, Wish.Window, picks, site.guard);
  return picks;
}

export function requireAcrossPerformances(compilation: Compilation, sequence: Sequence, group: PerformanceGroup): void {
  if (sequence.separation !== undefined) separate(compilation, sequence, sequence.separation, group);
  const { problem, ledger } = compilation;
  group[0].windows.forEach((_, window) => {
    const left = sequence.windows[window].maxPerformances - ledger.register(sequence).window(window).size;
    if (left >= group.length) return;
    const rule = new Rule({ kind: 'window-full', site: group[0].site, sequence, window });
    const counters = group.map(({ windows }): View => {
      const counter = problem.variable(0, 1, null);
      new Among(problem.store, counter, [windows[window]], [1], windows[window], null);
      return counter;
    });
    new Total(problem.store, counters, small(Math.max(0, left)), [rule]);
  });
}

function separate(compilation: Compilation, sequence: Sequence, range: Range, group: PerformanceGroup): void {
  const { problem, ledger } = compilation;
  const { performances } = ledger.register(sequence);
  const rule = new Rule({ kind: 'performance-separation', site: group[0].site, sequence });
  const exact = range.max !== Infinity || range.min < 0;
  const own = group.map(({ site, span }) => ({ guard: site.guard, start: span.start(exact), end: span.end(exact) }));
  if (range.min >= 0) {
    const obstacles = new SpanObstacles(performances, range.min, range.min);
    if (performances.size > 0)
      for (const { site, span } of group) compilation.keepClear(span, site.guard, obstacles, rule);
    if (own.length > 1) {
      const { members } = new Exclusion(problem, range.min, () => true);
      for (const performance of own) members.push({ ...performance, colour: 0, rule });
    }
  }
  if (exact) new Succession(problem, performances, own, range, rule);
}
