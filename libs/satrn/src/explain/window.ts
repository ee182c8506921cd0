import { formatDuration, type Interval, type Occurrence, type Request } from '#schema';
import type { Answer } from '../decide.js';
import type { Words } from '../reasons/words.js';
import type { Inquiry, Least } from './inquiry.js';
import type { WindowFix } from './types.js';

/** Where the two edges trade against each other second for second there is no end of corners, all about as good. */
const MOST_CORNERS = 8;

interface Widening {
  earlier: number;
  later: number;
  placement: Occurrence;
}

/** The least widening of the request's window, and of each window of its sequence, that lets it fit. */
export function windowFixes(inquiry: Inquiry, words: Words): WindowFix[] {
  const { request } = inquiry;
  const { model } = request;
  const fixes = [widen(inquiry, words, request.window, "the request's window", (window) => ({ ...request, window }))];
  if (model.kind === 'sequence') {
    model.windows.forEach((original, index) => {
      const changed = (window: Interval): Request => {
        return { ...request, model: { ...model, windows: model.windows.with(index, { ...original, ...window }) } };
      };
      const fix = widen(inquiry, words, original, `window ${index + 1} of ${model.name}`, changed);
      fixes.push(fix && { ...fix, sequenceWindow: index });
    });
  }
  return fixes.filter((fix) => fix !== null);
}

function widen(
  inquiry: Inquiry,
  words: Words,
  { start, end }: Interval,
  name: string,
  changed: (window: Interval) => Request,
): WindowFix | null {
  const { ledger } = inquiry;
  const doubts = inquiry.doubts;
  const ask = (earlier: number, later: number): Answer =>
    inquiry.ask({}, changed({ start: start - earlier, end: end + later }));
  const found = leastWidening(
    inquiry,
    Math.max(0, start - ledger.world.start),
    Math.max(0, ledger.world.end - end),
    ask,
  );
  if (found === null) return null;
  const [{ earlier, later, placement }, complete] = found;
  const window = { start: start - earlier, end: end + later };
  // Every lesser widening lies in this window, and is shorter than the one that was found.
  const lesser = earlier + later - 1;
  const tooShort = (): boolean => {
    const pins = [{ task: placement.id, purpose: 'ask' as const, longestSpan: end - start + lesser }];
    return inquiry.ask({ pins }, changed({ start: start - lesser, end: end + lesser })).status === 'rejected';
  };
  const changes = [
    ...(earlier > 0 ? [`open ${formatDuration(earlier)} earlier, at ${words.time(ledger.timeOf(window.start))}`] : []),
    ...(later > 0 ? [`close ${formatDuration(later)} later, at ${words.time(ledger.timeOf(window.end))}`] : []),
  ];
  const message = `let ${name} ${changes.join(', and ')}`;
  return {
    kind: 'window',
    message,
    window,
    by: earlier + later,
    placement,
    least: (complete && inquiry.doubts === doubts) || tooShort(),
  };
}

/**
 * The windows that fit form a staircase: the earlier one opens, the sooner it may close. This walks its corners, from
 * the one that opens latest, and passes over those that cannot beat the best so far.
 */
function leastWidening(
  inquiry: Inquiry,
  before: number,
  after: number,
  ask: (earlier: number, later: number) => Answer,
): [best: Widening, complete: boolean] | null {
  const least = (most: number, probe: (value: number) => Answer): Least | null => {
    const none = probe(0);
    return none.status === 'scheduled' ? { value: 0, placement: none.placement } : inquiry.least(most, probe);
  };
  let best: Widening | null = null;
  let limit = before + after === 0 ? -1 : after;
  for (let corners = 0; limit >= 0 && corners < MOST_CORNERS; corners++) {
    const total: number = best === null ? Infinity : best.earlier + best.later;
    const opening = least(Math.min(before, total - 1), (earlier) => ask(earlier, limit));
    const closing = opening && least(limit, (later) => ask(opening.value, later));
    if (opening === null || closing === null) return best && [best, true];
    if (opening.value + closing.value < total) {
      best = { earlier: opening.value, later: closing.value, placement: closing.placement };
    }
    limit = Math.min(closing.value - 1, Math.min(total, opening.value + closing.value) - opening.value - 2);
  }
  return best && [best, limit < 0];
}
