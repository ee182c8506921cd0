import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import type { Depletable } from '#schema';
import type { Flow } from '../placement/footprint.js';
import { Stock } from './stock.js';

const END = 200;

/** Amounts are whole, and rates whole per second. */
const flows = fc
  .record({
    kind: fc.constantFrom('take', 'produce', 'produce', 'drain'),
    start: fc.integer({ min: 0, max: END - 10 }),
    length: fc.integer({ min: 1, max: 10 }),
    size: fc.bigInt(0n, 9n),
  })
  .map(({ kind, start, length, size }): Flow => {
    const [end, amount] = kind === 'drain' ? [start + length, (size % 3n) * 3600n] : [start + 1, size];
    return { kind, start, end, amount, name: 'water', by: 'task' };
  });

/** The level at the end of each second. */
function simulate({ initial, capacity }: Depletable, all: readonly Flow[]): bigint[] {
  let level = initial;
  return Array.from({ length: END }, (_, second) => {
    const total = (kind: string) =>
      all
        .filter((flow) => flow.kind === kind && flow.start <= second && second < flow.end)
        .reduce((sum, { amount }) => sum + amount, 0n);
    level += total('produce');
    if (capacity !== undefined && level > capacity) level = capacity;
    return (level -= total('take') + total('drain') / 3600n);
  });
}

it('finds a shortage exactly when a second-by-second count does, as flows come and go', () => {
  const moves = fc.array(
    fc.record({ fresh: fc.array(flows, { minLength: 1, maxLength: 3 }), undo: fc.nat(5), force: fc.nat(9) }),
    { minLength: 40, maxLength: 60 },
  );
  const property = fc.property(fc.option(fc.bigInt(20n, 30n), { nil: undefined }), moves, (capacity, steps) => {
    const water: Depletable = { kind: 'depletable', name: 'water', initial: 20n, capacity, replenish: [] };
    const stock = new Stock(water, { start: 0, end: END });
    const booked: Flow[] = [];
    for (const { fresh, undo, force } of steps) {
      const before = simulate(water, booked);
      const short = simulate(water, [...booked, ...fresh]).some(
        (level, second) => level < 0n && level < before[second],
      );
      expect(stock.shortageWith(fresh) !== undefined).toBe(short);
      if (short && force > 0) continue;
      for (const flow of fresh) stock.record(flow, 'add');
      booked.push(...fresh);
      if (undo === 0) stock.record(booked.shift(), 'remove');
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
