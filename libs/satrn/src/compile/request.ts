import type { Request, Scenario } from '#schema';
import { Rule } from '../core/explanation.js';
import type { Problem } from '../core/problem.js';
import { TRUE } from '../core/variables.js';
import type { Question } from '../decide.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Bounds } from '../reasons/topics.js';
import { Compilation } from './compilation.js';
import { compileOccurrence } from './performance.js';
import { Pins } from './pins.js';
import { keepPicksApart } from './relations/one-to-one.js';
import { requireAcrossPerformances } from './sequence-rules.js';
import { type Node, Site } from './site.js';

/** One window and one scenario of the requested sequence. Their order is strict, so each pair is a problem of its own. */
export interface Alternative {
  readonly bounds: Bounds;
  readonly scenario: Scenario | undefined;
}

export interface Compiled {
  readonly problem: Problem;
  readonly root: Node;
}

export function alternativesOf(ledger: Ledger, { model, window }: Request, notBefore = -Infinity): Alternative[] {
  const start = Math.max(ledger.world.start, window.start);
  const end = Math.min(ledger.world.end, window.end);
  const boundsOf = (from: number, to: number, index?: number): Bounds => ({
    start: ledger.timeOf(Math.max(from, notBefore)),
    end: ledger.timeOf(to),
    window: index,
    frozen: notBefore > from,
  });
  if (model.kind === 'activity') return [{ bounds: boundsOf(start, end), scenario: undefined }];
  const windows = model.windows.map((own, index) =>
    boundsOf(Math.max(start, own.start), Math.min(end, own.end), index),
  );
  const alternatives: Alternative[] = [];
  for (const bounds of windows.length > 0 ? windows : [boundsOf(start, end)]) {
    for (const scenario of model.scenarios) alternatives.push({ bounds, scenario });
  }
  return alternatives;
}

export function compileRequest(
  ledger: Ledger,
  { id, model }: Request,
  { bounds, scenario }: Alternative,
  { pins, without, taste }: Question,
  effort: number,
): Compiled {
  const compilation = new Compilation(ledger, bounds, pins?.length ? new Pins(pins) : null, without, taste, effort);
  const { problem } = compilation;
  if (taste !== undefined) problem.order = (picks) => taste.order(picks);
  problem.store.backwards = taste?.late === true;
  const site = new Site(null, id, 0, model, TRUE, 0, 0, []);
  const { window } = bounds;
  if (model.kind === 'sequence' && window !== undefined) {
    const full = ledger.register(model).window(window).size >= model.windows[window].maxPerformances;
    if (full) problem.clause([], new Rule({ kind: 'window-full', site, sequence: model, window }));
  }
  const root = compileOccurrence(compilation, site, undefined, scenario);
  compilation.performances?.forEach((group, sequence) => requireAcrossPerformances(compilation, sequence, group));
  compilation.picks?.forEach((picks) => keepPicksApart(problem, picks));
  compilation.pins?.finish(compilation, site);
  compilation.demands.finish();
  return { problem, root };
}
