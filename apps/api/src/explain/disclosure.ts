import type { Advice, FullFix } from '#advice';
import {
  nameOf,
  occurrencesIn,
  recordOf,
  type RequestRecord,
  splitPins,
  type Viewer,
  viewOccurrence,
  viewReasons,
} from '#domain';
import type { Reason } from '#schema';

/** Leaves out all that would tell of another team's requests, or of the insides of its services. */
export function discloseAdvice(viewer: Viewer, record: RequestRecord, advice: Advice): Advice {
  if (viewer.seesAll) return advice;
  const withReasons = <Part extends { reasons: readonly Reason[] }>(part: Part): Part => ({
    ...part,
    reasons: viewReasons(viewer, record, part.reasons),
  });
  if (advice.status !== 'scheduled') {
    const shown = withReasons(advice);
    return { ...shown, fixes: advice.fixes.flatMap((fix) => discloseFix(viewer, record, fix, shown.reasons) ?? []) };
  }
  const placement = viewOccurrence(viewer, record, advice.placement);
  const open = new Set([...occurrencesIn(placement)].filter((each) => !('closed' in each)).map(({ id }) => id));
  return {
    ...advice,
    placement,
    delays: advice.delays.filter(({ task }) => open.has(task)).map(withReasons),
    passedOver: advice.passedOver.filter(({ occurrence }) => open.has(occurrence)).map(withReasons),
  };
}

function discloseFix(
  viewer: Viewer,
  record: RequestRecord,
  full: FullFix,
  shownReasons: readonly Reason[],
): FullFix | undefined {
  const fix = { ...full, placement: viewOccurrence(viewer, record, full.placement) };
  const closed = new Set(splitPins(viewer, record).closed.map(nameOf));
  if ('within' in fix && fix.within.some((name) => closed.has(name))) return undefined;
  switch (fix.kind) {
    case 'window':
      return fix.sequenceWindow !== undefined && 'closed' in fix.placement ? undefined : fix;
    case 'capacity':
      return closed.size === 0 || shownReasons.some(({ about }) => about.includes(fix.name)) ? fix : undefined;
    case 'relation':
      return fix;
    case 'withdrawal': {
      const isOwn = (id: string): boolean => viewer.seesTeam(recordOf(viewer.state, id).team);
      if ([...fix.requests, ...fix.dependents].every(isOwn)) return fix;
      const message = "withdraw requests that are not all your teams'; a planner can see which";
      return { ...fix, message, requests: [], dependents: [] };
    }
  }
}
