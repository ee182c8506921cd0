import { type PlanState, requestOf, type RequestRecord, scheduledRequests, type Viewer, viewResult } from '#domain';
import type { Interval } from '#schema';
import { entriesOf, type Entry } from '#schema/export';
import type { Piece } from './bars.js';

export interface VisibleTask {
  pieces: Piece[];
  needs: Entry['needs'];
}

export interface VisibleRequest extends Interval {
  id: string;
  tasks: VisibleTask[];
}

/** A record is replaced when it is decided again, and a rename changes the world's version. */
const known = new WeakMap<RequestRecord, { worldVersion: number; request: VisibleRequest | undefined }>();

/** Another team's service is one task that needs nothing, so that no chart gives its insides away. */
function visibleRequest(viewer: Viewer, record: RequestRecord): VisibleRequest | undefined {
  const result = viewResult(viewer, record);
  if (result?.status !== 'scheduled') return undefined;
  const tasks = entriesOf(result, requestOf(viewer.state, record).model).flatMap(({ occurrence, needs }) => {
    const closed = 'closed' in occurrence;
    if (occurrence.kind === 'sequence' && !closed) return [];
    const { id: task, model: label } = occurrence;
    const parts = (occurrence.kind === 'activity' && occurrence.fragments) || [occurrence];
    const pieces = parts.map(({ start, end }) => ({ start, end, label, task, request: record.id }));
    return { pieces, needs: closed ? [] : needs };
  });
  return { id: record.id, start: result.placement.start, end: result.placement.end, tasks };
}

function remembered(viewer: Viewer, record: RequestRecord, { worldVersion }: PlanState): VisibleRequest | undefined {
  if (known.get(record)?.worldVersion !== worldVersion) {
    known.set(record, { worldVersion, request: visibleRequest(viewer, record) });
  }
  return known.get(record)?.request;
}

/** The scheduled requests that a viewer may see, in order of start. */
export function visibleWork(viewer: Viewer): VisibleRequest[] {
  return scheduledRequests(viewer.state)
    .flatMap(
      (record) => (viewer.seesAll ? remembered(viewer, record, viewer.state) : visibleRequest(viewer, record)) ?? [],
    )
    .sort((a, b) => a.start - b.start);
}
