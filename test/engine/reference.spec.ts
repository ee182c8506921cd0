import { describe, expect, it } from '@jest/globals';
import { Timeline } from '#satrn';
import type { Occurrence, Plan, Request, Result } from '#schema';
import { Verifier } from '#verify';
import { Failure, failuresOf } from './properties/harness.js';
import { outline } from './properties/outline.js';
import { enumerate, type Enumeration } from './reference/enumerator.js';
import { bestOnEverything, shortfalls, strictRank } from './reference/preferences.js';

/** How often the reference may ask the verifier about one request. */
const BUDGET = Number(process.env.BUDGET ?? 5000);

function compare({ world }: Plan, request: Request, result: Result, { placements, complete }: Enumeration) {
  const fail = (kind: string, detail: string) => {
    throw new Failure(kind, `${request.id} ${detail}`);
  };
  const show = (placement: Occurrence) => outline(world, placement);
  if (result.status === 'undecided')
    fail('undecided', `has ${complete ? '' : 'at least '}${placements.length} placements`);
  if (result.status !== 'scheduled') {
    if (placements.length > 0) fail('wrongly rejected', `fits at ${show(placements[0])}`);
    return;
  }
  const placed = show(result.placement);
  const earlier = placements.find((other) => strictRank(request, other) < strictRank(request, result.placement));
  if (earlier) fail('window or scenario passed over', `is at ${placed}, but fits at ${show(earlier)}`);
  if (!complete) return;
  if (!placements.some((other) => show(other) === placed)) fail('missed by the reference', `is at ${placed}`);
  const best = bestOnEverything(request, placements);
  const behind = best ? shortfalls(request, result.placement, best) : [];
  if (behind.length > 0) fail('not the best', `is at ${placed}, but ${show(best)} is best (${behind.join('; ')})`);
}

describe('on tiny plans, beside a search of every placement', () => {
  it('the engine decides every request, rejects none that fits, and keeps to the preferences', () => {
    let enumerated = 0;
    const failures = failuresOf('tiny', 80, (plan) => {
      const timeline = new Timeline(plan.world);
      const setting = { world: plan.world, verifier: new Verifier(plan.world), placements: [] };
      for (const request of plan.requests) {
        const result = timeline.decide(request);
        const [violation] = result.status === 'scheduled' ? setting.verifier.check(request, result.placement) : [];
        if (violation) throw new Failure(`invalid (${violation.rule})`, violation.message);
        const enumeration = enumerate(setting, request, BUDGET);
        compare(plan, request, result, enumeration);
        if (enumeration.complete) enumerated++;
        if (result.status !== 'scheduled') continue;
        timeline.book(request, result.placement);
        setting.verifier.add(request, result.placement);
        setting.placements.push(result.placement);
      }
    });
    expect(failures).toEqual([]);
    expect(enumerated).toBeGreaterThan(0);
  });
});
