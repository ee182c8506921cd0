import { describe, expect, it } from '@jest/globals';
import { Verifier } from '#verify';
import { generatePlan } from './generator/plan.js';
import { Random } from './generator/random.js';
import { load } from './load.js';
import { Failure, failuresOf, seeds } from './properties/harness.js';
import { outline } from './properties/outline.js';
import { shrink } from './properties/shrink.js';
import { nudged } from './properties/tampering.js';
import { enumerate } from './reference/enumerator.js';
import { bestOnEverything } from './reference/preferences.js';

const FEATURES =
  `allOf oneOf preferred equipment count periods until capacity initial replenish integrates restricted rate
  produce require avoid induce event existing optional repeat cyclic variance at days hook scenarios windows
  maxPerformances sequential separated standby during startSeparation either overlap by before coverage percent
  minSegment maxGap fragmentable minFragment maxInterruption filler lockIn oneToOne window offset`.split(/\s+/);

describe.each(['tiny', 'realistic'] as const)('the generator of %s plans', (size) => {
  it('writes valid documents', () => {
    const faults = seeds(100).flatMap((seed) =>
      load(JSON.stringify(generatePlan(size, seed))).faults.map((fault) => `SEED=${seed} ${fault}`),
    );
    expect(faults).toEqual([]);
  });

  it('uses every feature of the format', () => {
    const text = JSON.stringify(Array.from({ length: 400 }, (_, seed) => generatePlan(size, seed)));
    expect(FEATURES.filter((key) => !text.includes(`"${key}":`))).toEqual([]);
  });
});

describe('the reference', () => {
  /** Every placement of one sequence in a plan of four seconds, and the best of them. */
  function search(activities: object, main: object) {
    const bounds = { start: '2027-03-01T00:00:00Z', end: '2027-03-01T00:00:04Z' };
    const document = {
      satrn: 1,
      plan: bounds,
      activities,
      sequences: { main },
      requests: [{ id: 'r', sequence: 'main' }],
    };
    const { world, requests } = load(JSON.stringify(document)).plan;
    const { placements } = enumerate({ world, verifier: new Verifier(world), placements: [] }, requests[0], Infinity);
    const best = bestOnEverything(requests[0], placements);
    return { all: placements.map((placement) => outline(world, placement)).sort(), best: best && outline(world, best) };
  }

  it('lists each way to break a task up, with its fillers', () => {
    const main = {
      items: { a: { activity: 'three' }, b: { activity: 'any' } },
      relations: [{ fragmentable: 'a', filler: 'b' }],
    };
    expect(search({ three: { duration: '3s' }, any: {} }, main)).toEqual({
      all: ['{ a: 0-1+2-4; b: 1-2 }', '{ a: 0-2+3-4; b: 2-3 }', '{ a: 0-3 }', '{ a: 1-4 }'],
      best: '{ a: 0-3 }',
    });
  });

  it('names no best placement where the preferences compete', () => {
    const main = { items: { a: { activity: 'job', repeat: { max: 2 } } } };
    expect(search({ job: { duration: '2s' } }, main).best).toBe('{ a: 0-2, 2-4 }');
    expect(search({ job: { duration: { min: '1s', preferred: '3s' } } }, main).best).toBeUndefined();
  });

  it('misses no valid placement that small changes to a listed one can reach', () => {
    const failures = failuresOf('tiny', 20, ({ world, requests }, { seed }) => {
      const random = new Random(seed);
      const setting = { world, verifier: new Verifier(world), placements: [] };
      for (const request of requests) {
        const { placements, complete } = enumerate(setting, request, 3000);
        if (placements.length === 0) continue;
        const listed = new Set(placements.map((placement) => outline(world, placement)));
        for (let tries = complete ? 40 : 0; tries > 0; tries--) {
          const other = nudged(random, random.pick(placements));
          const missed = setting.verifier.check(request, other).length === 0 && !listed.has(outline(world, other));
          if (missed) throw new Failure('missed', `${request.id} at ${outline(world, other)}`);
        }
        setting.placements.push(random.pick(placements));
        setting.verifier.add(request, setting.placements.at(-1));
      }
    });
    expect(failures).toEqual([]);
  });
});

describe('the shrinker', () => {
  it('keeps only what the failure needs', () => {
    const document = {
      activities: { a: { duration: '1s', requires: [{ use: 'x' }, { oneOf: [{ use: 'y' }, { use: 'z' }] }] }, b: {} },
    };
    expect(shrink(document, (candidate) => JSON.stringify(candidate).includes('"z"'))).toEqual({
      activities: { a: { requires: [{ use: 'z' }] } },
    });
  });
});
