import type { NotScheduled, Request, Scheduled } from '#schema';
import { resultOf, solve } from '../decide.js';
import type { Bookings } from '../ledger/bookings.js';
import { describe } from '../reasons/describe.js';
import { Words } from '../reasons/words.js';
import { capacityFixes } from './capacity.js';
import { Inquiry } from './inquiry.js';
import { PlacementInquiry } from './placement.js';
import { relationFixes, sharpen } from './relations.js';
import type { ExplainOptions, Explanation } from './types.js';
import { windowFixes } from './window.js';
import { withdrawalFix } from './withdrawal.js';

/** Explains a request against all other bookings: its own placement if it has one, or else the answer that it gets. */
export function explain(bookings: Bookings, request: Request, options: ExplainOptions): Explanation {
  const { ledger } = bookings;
  const words = new Words(ledger);
  const inquiry = (): Inquiry => new Inquiry(ledger, request, options);
  const account = (result: Scheduled): Explanation => {
    const about = (): PlacementInquiry => new PlacementInquiry(inquiry(), result.placement, options);
    return { ...result, delays: about().delays(), passedOver: about().passedOver() };
  };

  const booked = bookings.placementOf(request.id);
  return bookings.without([request.id], () => {
    if (booked !== undefined) return account({ request: request.id, status: 'scheduled', placement: booked });
    const answer = solve(ledger, request, options);
    if (answer.status === 'scheduled') return account(resultOf(ledger, request, answer) as Scheduled);
    if (answer.status === 'undecided') return { ...(resultOf(ledger, request, answer) as NotScheduled), fixes: [] };

    const sharpening = inquiry();
    const refutations = answer.refutations().map((refutation) => sharpen(sharpening, refutation));
    const rules = refutations.flatMap((refutation) => refutation.rules);
    const reasons = describe(ledger, request, refutations);
    const fixes = [
      ...windowFixes(inquiry(), words),
      ...capacityFixes(inquiry(), rules),
      ...relationFixes(inquiry(), words, rules),
      ...withdrawalFix(inquiry(), bookings, options.immovable),
    ];
    return { request: request.id, status: 'rejected', reasons, fixes, effort: answer.steps };
  });
}
