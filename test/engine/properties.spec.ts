import { describe, expect, it } from '@jest/globals';
import { DEFAULT_EFFORT, schedule, Timeline } from '#satrn';
import type { Plan, Result } from '#schema';
import { type Booking, dependents, Verifier, verify } from '#verify';
import { Random } from './generator/random.js';
import { textOf } from './load.js';
import { Failure, failuresOf } from './properties/harness.js';
import { outline } from './properties/outline.js';
import { tamperings } from './properties/tampering.js';

/** These properties hold at any effort, and a low one keeps the hard requests from taking all the time. */
const options = { effort: Math.ceil(DEFAULT_EFFORT / 100) };

const resultsOf = (plan: Plan) => [...schedule(plan, options)];

function bookingsOf(plan: Plan, results: readonly Result[]): Booking[] {
  return results.flatMap((result, index) =>
    result.status === 'scheduled' ? { request: plan.requests[index], placement: result.placement } : [],
  );
}

function booked<T extends Timeline | Verifier>(keeper: T, bookings: readonly Booking[]): T {
  for (const { request, placement } of bookings) {
    if (keeper instanceof Timeline) keeper.book(request, placement);
    else keeper.add(request, placement);
  }
  return keeper;
}

describe.each([
  { size: 'tiny', runs: 150 },
  { size: 'realistic', runs: 30 },
] as const)('on generated $size plans', ({ size, runs }) => {
  it('the verifier accepts all that the engine places', () => {
    const failures = failuresOf(size, runs * 3, (plan) => {
      const [violation] = verify(plan, resultsOf(plan));
      if (violation) throw new Failure(`invalid (${violation.rule})`, violation.message);
    });
    expect(failures).toEqual([]);
  });

  it('the verifier refuses a placement that was tampered with, and names the rule', () => {
    let tried = 0;
    const failures = failuresOf(size, runs, (plan) => {
      const verifier = new Verifier(plan.world);
      for (const { request, placement } of bookingsOf(plan, resultsOf(plan))) {
        for (const tampered of tamperings(plan.world, request, placement)) {
          tried++;
          const rules = verifier.check(request, tampered.placement).map(({ rule }) => rule);
          if (!rules.includes(tampered.rule)) throw new Failure(`${tampered.rule} let through`, tampered.what);
        }
        verifier.add(request, placement);
      }
    });
    expect(failures).toEqual([]);
    expect(tried).toBeGreaterThan(0);
  });

  it('the same document gives the same bytes', () => {
    const failures = failuresOf(size, runs, (plan, { reload }) => {
      const [first, ...others] = [plan, plan, reload()].map((same) => textOf(resultsOf(same)));
      if (others.some((other) => other !== first)) throw new Failure('not repeatable', 'two runs differ');
    });
    expect(failures).toEqual([]);
  });

  it('a timeline that bookings were removed from decides as one that never had them', () => {
    const failures = failuresOf(size, runs, (plan, { seed }) => {
      const random = new Random(seed);
      const bookings = bookingsOf(plan, resultsOf(plan));
      const withdrawn = bookings.map(({ request }) => request.id).filter(() => random.chance(0.4));
      const gone = new Set([
        ...withdrawn,
        ...dependents(plan.world, bookings, withdrawn).map(({ request }) => request),
      ]);
      const kept = bookings.filter(({ request }) => !gone.has(request.id));
      const [used, verifier] = [booked(new Timeline(plan.world), bookings), booked(new Verifier(plan.world), bookings)];
      for (const id of random.shuffled([...gone])) {
        used.remove(id);
        verifier.remove(id);
      }
      for (const request of plan.requests.filter((one) => !kept.some((booking) => booking.request === one))) {
        const result = used.decide(request, options);
        const fresh = booked(new Timeline(plan.world), kept).decide(request, options);
        const after = `${request.id}, after removing [${[...gone]}]`;
        if (textOf([result]) !== textOf([fresh]))
          throw new Failure('differs', `${after}:\n${textOf([result])}\n${textOf([fresh])}`);
        const [violation] = result.status === 'scheduled' ? verifier.check(request, result.placement) : [];
        if (violation) throw new Failure(`invalid (${violation.rule})`, `${after}: ${violation.message}`);
      }
    });
    expect(failures).toEqual([]);
  });

  it('a request is not rejected when its window shrinks to a placement that is known to fit', () => {
    const failures = failuresOf(size, runs, (plan) => {
      const timeline = new Timeline(plan.world);
      for (const { request, placement } of bookingsOf(plan, resultsOf(plan))) {
        const window = { start: placement.start, end: placement.end };
        if (timeline.decide({ ...request, window }, options).status === 'rejected') {
          throw new Failure('wrongly rejected', `${request.id} fits at ${outline(plan.world, placement)}`);
        }
        timeline.book(request, placement);
      }
    });
    expect(failures).toEqual([]);
  });
});
