import { WarmPlans } from './warm-plans.js';

test('when memory is short the plans that rested longest go, and never the one in use', () => {
  let short = false;
  const plans = new WarmPlans<string>(() => short);
  for (const plan of ['a', 'b', 'c']) expect(plans.keep(plan, `desk ${plan}`)).toEqual([]);
  short = true;
  expect(plans.keep('a', plans.take('a'))).toEqual(['b']);
  expect(plans.keep('a', plans.take('a'))).toEqual(['c']);
  expect(plans.keep('a', plans.take('a'))).toEqual([]);
  expect([plans.take('a'), plans.take('b')]).toEqual(['desk a', undefined]);
});

test('the number of plans is bounded even if all are small', () => {
  const plans = new WarmPlans<number>(() => false);
  const dropped = Array.from({ length: 258 }, (_, index) => plans.keep(`p${index}`, index));
  expect(dropped.flat()).toEqual(['p0', 'p1']);
});
