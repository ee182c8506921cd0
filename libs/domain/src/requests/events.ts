import type { Reason, RequestDoc } from '#schema';
import type { Viewer } from '../members/viewer.js';
import type { EventRules, Stamp } from '../plan/event.js';
import type { PlanState } from '../plan/state.js';
import { type Pins, pinSetFrom, storePinSet } from './pins.js';
import { restoreOccurrence, type StoredOccurrence, storeOccurrence } from './placements.js';
import { type Basis, type Decision, putRequest, recordOf, type RequestOrigin, type RequestStatus } from './records.js';
import { accessTo, viewOccurrence, viewReasons } from './views.js';

interface DecisionData extends Basis {
  request: string;
  effort?: number;
}

type NotScheduled = DecisionData & { reasons: readonly Reason[] };

export interface RequestEvents {
  /** `pins` lists the pin set, unless an earlier event did. */
  RequestSubmitted: {
    request: string;
    doc: RequestDoc;
    team?: string;
    pinSet: string;
    pins?: Pins;
    origin?: RequestOrigin;
  };
  RequestScheduled: DecisionData & { placement: StoredOccurrence };
  RequestRejected: NotScheduled;
  RequestUndecided: NotScheduled;
  /** The engine crashed, or the verifier refused its placement. */
  RequestFailed: NotScheduled;
}

function settle(
  state: PlanState,
  status: RequestStatus,
  { request, ...decision }: DecisionData & Omit<Decision, 'decided'>,
  decided: Stamp,
): void {
  const record = recordOf(state, request);
  // It may rely on a request that was moved while it waited, so it must come after that.
  const position = state.lastPlaced > record.position ? state.queueTail : record.position;
  putRequest(state, { ...record, position, status, decision: { ...decision, decided } }, decided);
}

function access(viewer: Viewer, request: string): ReturnType<typeof accessTo> {
  const record = viewer.state.requests.get(request);
  return record ? accessTo(viewer, record) : 'none';
}

function discloseReasons(data: NotScheduled, viewer: Viewer): object | undefined {
  const record = viewer.state.requests.get(data.request);
  if (!record || accessTo(viewer, record) !== 'all') return undefined;
  return { ...data, reasons: viewReasons(viewer, record, data.reasons) };
}

export const requestRules: EventRules<RequestEvents> = {
  RequestSubmitted: {
    evolve(state, { request: id, doc, team, pinSet, pins, origin }, submitted) {
      if (pins) storePinSet(state, pinSetFrom(state, pinSet, pins, submitted.version));
      putRequest(
        state,
        { id, doc, team, submitted, origin, pinSet, position: state.queueTail, status: 'queued' },
        submitted,
      );
    },
    disclose: ({ request, doc, team, origin }, viewer) =>
      access(viewer, request) === 'all' ? { request, doc, team, origin } : undefined,
  },
  RequestScheduled: {
    evolve(state, data, stamp) {
      settle(state, 'scheduled', { ...data, placement: restoreOccurrence(data.placement), reasons: [] }, stamp);
    },
    disclose(data, viewer, { version }) {
      const record = viewer.state.requests.get(data.request);
      if (!record || accessTo(viewer, record) === 'none') return undefined;
      return {
        ...data,
        placement: storeOccurrence(viewOccurrence(viewer, record, restoreOccurrence(data.placement), version)),
      };
    },
  },
  RequestRejected: {
    evolve: (state, data, stamp) => settle(state, 'rejected', data, stamp),
    disclose: discloseReasons,
  },
  RequestUndecided: {
    evolve: (state, data, stamp) => settle(state, 'undecided', data, stamp),
    disclose: discloseReasons,
  },
  RequestFailed: { evolve: (state, data, stamp) => settle(state, 'failed', data, stamp), disclose: discloseReasons },
};

export const DECISION_EVENT_TYPES: readonly string[] = [
  'RequestScheduled',
  'RequestRejected',
  'RequestUndecided',
  'RequestFailed',
];

/** After one of these, a plan may have a request to decide. */
export const QUEUEING_EVENT_TYPES: readonly string[] = ['RequestSubmitted'];
