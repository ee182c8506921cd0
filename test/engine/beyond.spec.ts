/** Properties of explaining and optimising, and of rejections on plans too large to search in full. */
import { describe, expect, it } from '@jest/globals';
import { DEFAULT_EFFORT, Optimizer, schedule, Timeline } from '#satrn';
import { Verifier, verify } from '#verify';
import { Random } from './generator/random.js';
import { Failure, failuresOf } from './properties/harness.js';

const options = { effort: Math.ceil(DEFAULT_EFFORT / 200) };

/** Calls `visit` for each request, with the timeline and the bookings as they are at its turn. */
function eachTurn(plan, visit) {
  const timeline = new Timeline(plan.world);
  const bookings = [];
  for (const request of plan.requests) {
    const result = timeline.decide(request, options);
    visit(request, result, timeline, bookings);
    if (result.status !== 'scheduled') continue;
    timeline.book(request, result.placement);
    bookings.push({ request, placement: result.placement });
  }
}

describe.each([
  { size: 'tiny', runs: 100 },
  { size: 'realistic', runs: 15 },
] as const)('on generated $size plans', ({ size, runs }) => {
  it('no window around a placement that fits is rejected', () => {
    const failures = failuresOf(size, runs, (plan, { seed }) => {
      const random = new Random(seed);
      eachTurn(plan, (request, { status, placement }, timeline) => {
        for (let n = 0; n < 3 && status === 'scheduled'; n++) {
          const start = random.int(Math.max(plan.world.start, request.window.start), placement.start);
          const end = random.int(placement.end, Math.min(plan.world.end, request.window.end));
          const answer = timeline.decide({ ...request, window: { start, end } }, options);
          if (answer.status === 'rejected') throw new Failure('wrongly rejected', `${request.id} in ${start}..${end}`);
        }
      });
    });
    expect(failures).toEqual([]);
  });

  it('the verifier accepts the placement that proves a wider window or a withdrawal', () => {
    let proved = 0;
    const failures = failuresOf(size, runs, (plan) => {
      eachTurn(plan, (request, _, timeline, bookings) => {
        for (const fix of timeline.explain(request, options).fixes ?? []) {
          if (fix.kind !== 'withdrawal' && (fix.kind !== 'window' || fix.sequenceWindow !== undefined)) continue;
          const verifier = new Verifier(plan.world);
          const kept = bookings.filter((booking) => !fix.requests?.includes(booking.request.id));
          for (const booking of kept) verifier.add(booking.request, booking.placement);
          const [violation] = verifier.check({ ...request, window: fix.window ?? request.window }, fix.placement);
          if (violation)
            throw new Failure(`invalid ${fix.kind}`, `${request.id}: ${fix.message}: ${violation.message}`);
          proved++;
        }
      });
    });
    expect(failures).toEqual([]);
    expect(proved).toBeGreaterThan(0);
  });

  it('an optimised timeline is valid in its own order, and no worse than first come, first served', () => {
    const failures = failuresOf(size, runs, (plan, { seed }) => {
      const start = [...schedule(plan, options)];
      const objective = { kind: seed % 2 === 0 ? 'priority' : 'finish' };
      const optimizer = new Optimizer({ world: plan.world, requests: plan.requests, objective, start, seed });
      const before = optimizer.score.value;
      for (const progress of [0, 0.9]) optimizer.run(8, progress);
      const [violation] = verify(plan, optimizer.results(), { anyOrder: true });
      if (violation) throw new Failure(`invalid (${violation.rule})`, violation.message);
      if (optimizer.score.value < before) throw new Failure('worse', `${optimizer.score.value} < ${before}`);
    });
    expect(failures).toEqual([]);
  });
});
