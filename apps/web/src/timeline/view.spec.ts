import fc from 'fast-check';
import { lengthOf, tileOf, within, zoomed } from './view.js';

const plan = { start: 1_800_000_000, end: 1_830_000_000 };
const views = fc
  .tuple(fc.integer({ min: 1_700_000_000, max: 1_900_000_000 }), fc.integer({ min: 1, max: 60_000_000 }))
  .map(([start, length]) => within(plan, { start, end: start + length }));

test('a view stays inside the plan, and what is fetched for it covers it without being much wider', () => {
  fc.assert(
    fc.property(views, (view) => {
      const tile = tileOf(view);
      expect(view.start >= plan.start && view.end <= plan.end).toBe(true);
      expect(tile.start < view.start && tile.end > view.end).toBe(true);
      expect(lengthOf(tile)).toBeLessThanOrEqual(5 * lengthOf(view));
    }),
  );
});

test('zooming keeps the instant under the pointer where it is, down to seconds', () => {
  expect(zoomed({ start: 0, end: 400 }, 0.5, 0.25)).toEqual({ start: 50, end: 250 });
  expect(zoomed({ start: 0, end: 400 }, 0.0001, 0)).toEqual({ start: 0, end: 10 });
});
