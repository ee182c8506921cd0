import { describe, expect, it } from '@jest/globals';
import { isBetter, type Objective, Optimizer } from '#satrn';
import type { Plan } from '#schema';
import { verify } from '#verify';
import { Failure, failuresOf } from './properties/harness.js';

function objectiveOf({ world }: Plan, seed: number): Objective {
  const held = [...world.resources.values()].find(({ kind }) => kind === 'nondepletable');
  if (seed % 3 === 0 && held) return { kind: 'use', resource: held.name };
  return { kind: seed % 3 === 1 ? 'finish' : 'priority' };
}

describe.each([
  { size: 'tiny', runs: 100, steps: 30 },
  { size: 'realistic', runs: 4, steps: 10 },
] as const)('on generated $size plans', ({ size, runs, steps }) => {
  it('the optimiser answers every request, with a valid timeline that is no worse than its first', () => {
    const failures = failuresOf(size, runs, (plan, { seed }) => {
      const objective = objectiveOf(plan, seed);
      const optimizer = new Optimizer({ world: plan.world, requests: plan.requests, objective, seed });
      const first = optimizer.score;
      for (let step = 0; step < steps; step++) optimizer.run(1, step / steps);
      const [violation] = verify(plan, optimizer.results(), { anyOrder: true });
      if (violation) throw new Failure(`invalid (${violation.rule})`, violation.message);
      if (isBetter(objective, first, optimizer.score)) throw new Failure('worse', JSON.stringify(optimizer.score));
    });
    expect(failures).toEqual([]);
  });
});
