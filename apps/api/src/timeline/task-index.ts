import { type PlanState, type RequestRecord, scheduledRequests, type Viewer, viewResult } from '#domain';
import type { Interval } from '#schema';
import { OccurrenceView } from './occurrence.view.js';

/** A task's place in the order of the timeline: its start, its request's position, and its rank within that. */
export type TaskKey = readonly number[];

export interface FoundTask {
  key: TaskKey;
  task: OccurrenceView;
}

type Span = Interval & { request: string };

const spansByState = new WeakMap<PlanState, { version: number; spans: Span[] }>();

function spansOf(state: PlanState): Span[] {
  const known = spansByState.get(state);
  if (known?.version === state.timelineVersion) return known.spans;
  const spans = scheduledRequests(state).flatMap(({ id, decision }) =>
    decision?.placement ? { request: id, start: decision.placement.start, end: decision.placement.end } : [],
  );
  spansByState.set(state, { version: state.timelineVersion, spans: spans.sort((a, b) => a.start - b.start) });
  return spans;
}

const compare = (a: TaskKey, b: TaskKey): number => a[0] - b[0] || a[1] - b[1] || a[2] - b[2];

/** A milestone has no length, and is in a range that holds its instant. */
const meets = ({ start, end }: Interval, range: Interval): boolean =>
  start < range.end && (end > range.start || start >= range.start);

export function placementView(viewer: Viewer, record: RequestRecord): OccurrenceView | undefined {
  const result = viewResult(viewer, record);
  return result?.status === 'scheduled' ? new OccurrenceView(result.placement, record, viewer) : undefined;
}

/**
 * The first tasks after a key that meet a range, in order. Requests are taken by their first start, and only until none
 * can have an earlier task than those in hand, so a page costs little more on a long timeline than on a short one.
 * A performance whose insides the viewer may not see counts as one task.
 */
export function findTasks(viewer: Viewer, range: Interval, after: TaskKey | undefined, count: number): FoundTask[] {
  const earliestEnd = Math.max(range.start, after?.[0] ?? -Infinity);
  let found: FoundTask[] = [];
  let latestStart = Infinity;
  const keepFirst = (): void => {
    found = found.sort((a, b) => compare(a.key, b.key)).slice(0, count);
    if (found.length === count) latestStart = found[count - 1].key[0];
  };
  for (const span of spansOf(viewer.state)) {
    if (span.start >= range.end || span.start > latestStart) break;
    const record = span.end < earliestEnd ? undefined : viewer.state.requests.get(span.request);
    let rank = 0;
    for (const task of (record && placementView(viewer, record)?.walk()) ?? []) {
      const key = [task.start, task.record.position, rank++];
      const leaf = task.kind === 'activity' || 'closed' in task.occurrence;
      if (leaf && task.start <= latestStart && meets(task, range) && (!after || compare(key, after) > 0))
        found.push({ key, task });
    }
    if (found.length >= 2 * count) keepFirst();
  }
  keepFirst();
  return found;
}
