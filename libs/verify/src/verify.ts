import type { Plan, Request, Result } from '#schema';
import { Bookings } from './timeline/bookings.js';
import type { Violation } from './violation.js';

/**
 * Every rule that a timeline breaks, after any one of its requests. It judges validity alone: not preferences, and not
 * whether a rejected request could have been placed. With `anyOrder`, the results need not be in the plan's order.
 */
export function verify(plan: Plan, results: readonly Result[], options: { anyOrder?: boolean } = {}): Violation[] {
  const requests = new Map(plan.requests.map((request) => [request.id, request]));
  const unanswered = new Set(requests.keys());
  const bookings = new Bookings(plan.world);
  const found = results.flatMap((result) => {
    const request = requests.get(result.request);
    if (!request) return resultFault(result.request, 'has a result, but is not in the plan');
    if (!unanswered.delete(request.id)) return resultFault(request.id, 'has more than one result');
    return checkResult(bookings, request, result);
  });
  const missing = [...unanswered].map((id) => resultFault(id, 'has no result'));
  return [...(options.anyOrder ? [] : checkOrder(plan, results)), ...found, ...missing];
}

function checkResult(bookings: Bookings, request: Request, result: Result): Violation[] {
  if (result.status !== 'scheduled') {
    const explained = result.reasons.length > 0 && result.reasons.every(({ code, message }) => code && message);
    return explained ? [] : [resultFault(request.id, `is ${result.status} with no reason given`)];
  }
  const { footprint, violations } = bookings.examine(request, result.placement);
  bookings.add(request.id, footprint);
  return violations;
}

function checkOrder({ requests }: Plan, results: readonly Result[]): Violation[] {
  const answered = new Set(results.map((result) => result.request));
  const expected = new Set(requests.map(({ id }) => id).filter((id) => answered.has(id)));
  const actual = [...answered].filter((id) => expected.has(id));
  const position = [...expected].findIndex((id, index) => id !== actual[index]);
  return position < 0 ? [] : [resultFault(actual[position], `is answered before ${[...expected][position]}`)];
}

function resultFault(request: string, fault: string): Violation {
  return { request, rule: 'results', message: `request ${request} ${fault}` };
}
