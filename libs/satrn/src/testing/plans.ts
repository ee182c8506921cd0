import { formatInstant, planOf } from '#schema';
import { verify } from '#verify';
import { schedule, Timeline } from '../index.js';

/** A time on the first day of the test plans. */
export const at = (clock) => `2027-03-01T${clock}${clock.length === 5 ? ':00' : ''}Z`;
export const clockOf = (instant) => formatInstant(instant).slice(11, 19).replace(/:00$/, '');
export const between = (start, end) => ({ start: at(start), end: at(end) });
export const range = (count) => Array.from({ length: count }, (_, i) => i);

/** A plan from 08:00 to 20:00, unless the sections say otherwise. */
export const plan = (sections) => planOf({ satrn: 1, plan: between('08:00', '20:00'), ...sections });

/** The results, which the verifier must accept. */
export function scheduled(sections, options = {}) {
  const made = plan(sections);
  const results = [...schedule(made, options)];
  expect(verify(made, results)).toEqual([]);
  return results;
}

/** A timeline with all the requests but the last, and that last request. */
export function beforeLast(sections) {
  const { world, requests } = plan(sections);
  const timeline = new Timeline(world);
  for (const request of requests.slice(0, -1)) {
    const result = timeline.decide(request);
    expect(result.status).toBe('scheduled');
    timeline.book(request, result.placement);
  }
  return { timeline, request: requests.at(-1) };
}

export const messagesOf = ({ reasons }) => reasons.map(({ message }) => message);
export const startsOf = ({ placement }, item) => placement.items.get(item).map(({ start }) => clockOf(start));
