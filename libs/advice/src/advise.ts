import type { ExplainOptions, Explanation, Fix, Timeline, WithdrawalFix } from '#satrn';
import type { NotScheduled, Request, World } from '#schema';
import { type Booking, dependents } from '#verify';

/** `dependents` rely on `requests`, and must go with them. */
export type FullFix = Exclude<Fix, WithdrawalFix> | (WithdrawalFix & { dependents: readonly string[] });

export type Advice = Extract<Explanation, { status: 'scheduled' }> | (NotScheduled & { fixes: readonly FullFix[] });

export interface AdviceOptions extends ExplainOptions {
  world: World;
  /** What is on the timeline, in an order in which it is valid. */
  bookings: readonly Booking[];
}

/** The engine's explanation, with each withdrawal followed through: the engine does not know what relies on what. */
export function advise(timeline: Timeline, request: Request, { world, bookings, ...options }: AdviceOptions): Advice {
  const explanation = timeline.explain(request, options);
  if (explanation.status === 'scheduled') return explanation;

  const followThrough = (fix: WithdrawalFix): FullFix[] => {
    const others = [...new Set(dependents(world, bookings, fix.requests).map((violation) => violation.request))];
    if (others.length === 0) return [{ ...fix, dependents: [] }];
    if (others.some((id) => options.immovable?.has(id))) return [];
    // The request may have counted on one of the others, so the fix is proved again without them.
    const gone = new Set([...fix.requests, ...others]);
    const lifted = bookings.filter((booking) => gone.has(booking.request.id));
    const result = without(timeline, lifted, () => timeline.decide(request, options));
    if (result.status !== 'scheduled') return [];
    const message = `${fix.message}, along with what relies on that: ${others.join(', ')}`;
    return [{ ...fix, message, dependents: others, placement: result.placement, least: false }];
  };
  const fixes = explanation.fixes.flatMap((fix) => (fix.kind === 'withdrawal' ? followThrough(fix) : fix));
  return { ...explanation, fixes };
}

function without<Value>(timeline: Timeline, lifted: readonly Booking[], work: () => Value): Value {
  for (const { request } of lifted) timeline.remove(request.id);
  try {
    return work();
  } finally {
    for (const { request, placement } of lifted) timeline.book(request, placement);
  }
}
