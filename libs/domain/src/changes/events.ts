import type { Instant, Reason } from '#schema';
import type { Viewer } from '../members/viewer.js';
import { type EventRules, type Stamp, toAll } from '../plan/event.js';
import type { PlanState } from '../plan/state.js';
import { type Pins, pinSetFrom, storePinSet } from '../requests/pins.js';
import { lastPlacementOf, restoreOccurrence, type StoredOccurrence, storeOccurrence } from '../requests/placements.js';
import { type Basis, type Cause, type HandPin, putRequest, recordOf, type RequestRecord } from '../requests/records.js';
import { accessTo, viewOccurrence, viewReasons } from '../requests/views.js';
import { rebind } from './instances.js';
import { viewBreakage } from './views.js';

interface AboutRequest {
  request: string;
}

/** A decision that was made outside the queue. */
interface Redecided extends AboutRequest, Basis {
  cause: Cause;
  effort?: number;
  /** The engine was not asked, so an audit can only verify it. */
  given?: true;
  /** Set if it takes other revisions. `pins` lists them, unless an earlier event did. */
  pinSet?: string;
  pins?: Pins;
  handPins?: readonly HandPin[];
}

export interface ChangeEvents {
  RequestCancelled: AboutRequest;
  /** `cascaded` says that it went because something that it relied on did. */
  RequestWithdrawn: AboutRequest & { cascaded?: true };
  /** Takes requests off the timeline. The same command goes on to keep, move or drop each of them. */
  RequestsLifted: { cause: Cause; requests: string[] };
  RequestKept: AboutRequest;
  RequestMoved: Redecided & { placement: StoredOccurrence };
  RequestDropped: Redecided & { status: 'rejected' | 'undecided'; reasons: readonly Reason[] };
  RequestUnpinned: AboutRequest;
  RequestBroken: AboutRequest & { reasons: readonly Reason[] };
  RequestMended: AboutRequest;
  /** Instances of events are known by their order, so adding or losing one gives the later ones new ids. */
  RequestRebound: AboutRequest & { instances: [from: string, to: string][] };
  TimelineFrozen: { until: Instant };
  TimelineUnfrozen: Record<string, never>;
}

export interface FreezeState {
  /** Nothing that starts before `until` may be added, moved or withdrawn. */
  freeze: { until: Instant; set: Stamp } | undefined;
}

function update(state: PlanState, id: string, changes: Partial<RequestRecord>, stamp: Stamp): void {
  putRequest(state, { ...recordOf(state, id), ...changes }, stamp);
  state.rearrangedVersion = stamp.version;
}

/** What is put back comes last, so the timeline stays valid one request after another. */
function redecide(state: PlanState, data: ChangeEvents['RequestMoved' | 'RequestDropped'], decided: Stamp): void {
  const { request, pinSet = recordOf(state, request).pinSet, pins, handPins, ...decision } = data;
  if (pins) storePinSet(state, pinSetFrom(state, pinSet, pins, decided.version));
  const common = { pinSet, handPins, position: state.queueTail, broken: undefined, closed: undefined };
  if ('placement' in decision) {
    const placed = { ...decision, placement: restoreOccurrence(decision.placement), reasons: [], decided };
    update(state, request, { ...common, status: 'scheduled', decision: placed }, decided);
  } else {
    const { status, ...rest } = decision;
    update(state, request, { ...common, status, decision: { ...rest, decided } }, decided);
  }
}

function setFreeze(state: PlanState, freeze: FreezeState['freeze'], stamp: Stamp): void {
  state.freeze = freeze;
  state.timelineVersion = stamp.version;
}

/** The record, if the viewer may see all of the request. */
function ownRecord(viewer: Viewer, { request }: AboutRequest): RequestRecord | undefined {
  const record = viewer.state.requests.get(request);
  return record && accessTo(viewer, record) === 'all' ? record : undefined;
}

const toTeam = <Data extends AboutRequest>(data: Data, viewer: Viewer): Data | undefined =>
  ownRecord(viewer, data) && data;

/** Whoever could see a service's times learns that they have changed, and nothing else. */
function toOnlookers({ request }: AboutRequest, viewer: Viewer): AboutRequest | undefined {
  const record = viewer.state.requests.get(request);
  return record && accessTo(viewer, { ...record, status: 'scheduled' }) !== 'none' ? { request } : undefined;
}

export const changeRules: EventRules<ChangeEvents> = {
  RequestCancelled: {
    evolve: (state, { request }, closed) => update(state, request, { status: 'cancelled', closed }, closed),
    disclose: toTeam,
  },
  RequestWithdrawn: {
    evolve: (state, { request }, closed) =>
      update(state, request, { status: 'withdrawn', closed, broken: undefined, handPins: undefined }, closed),
    disclose: (data, viewer) => toTeam(data, viewer) ?? toOnlookers(data, viewer),
  },
  RequestsLifted: {
    evolve: (state, { requests }, stamp) => requests.forEach((id) => update(state, id, { status: 'lifted' }, stamp)),
    disclose: ({ cause, requests }, viewer) => ({
      cause,
      requests: requests.filter((request) => ownRecord(viewer, { request })),
    }),
  },
  RequestKept: {
    evolve: (state, { request }, stamp) =>
      update(state, request, { status: 'scheduled', position: state.queueTail, broken: undefined }, stamp),
    disclose: toTeam,
  },
  RequestMoved: {
    evolve: redecide,
    disclose(data, viewer, { version }) {
      const record = ownRecord(viewer, data);
      if (!record) return toOnlookers(data, viewer);
      const placement = viewOccurrence(viewer, record, restoreOccurrence(data.placement), version);
      return {
        ...data,
        pinSet: undefined,
        pins: undefined,
        handPins: undefined,
        placement: storeOccurrence(placement),
      };
    },
  },
  RequestDropped: {
    evolve: redecide,
    disclose(data, viewer) {
      const record = ownRecord(viewer, data);
      if (!record) return toOnlookers(data, viewer);
      const { request, cause, status, reasons } = data;
      return { request, cause, status, reasons: viewReasons(viewer, record, reasons) };
    },
  },
  RequestUnpinned: {
    evolve: (state, { request }, stamp) => update(state, request, { handPins: undefined }, stamp),
    disclose: toTeam,
  },
  RequestBroken: {
    evolve: (state, { request, reasons }, marked) => update(state, request, { broken: { reasons, marked } }, marked),
    disclose(data, viewer) {
      const record = ownRecord(viewer, data);
      return record && { ...data, reasons: viewBreakage(viewer, record, data.reasons) };
    },
  },
  RequestMended: {
    evolve: (state, { request }, stamp) => update(state, request, { broken: undefined }, stamp),
    disclose: toTeam,
  },
  RequestRebound: {
    evolve(state, { request, instances }, stamp) {
      const record = recordOf(state, request);
      const ids = new Map(instances);
      const placement = rebind(lastPlacementOf(state, record), (id) => ids.get(id) ?? id);
      const decision = record.decision && { ...record.decision, placement, rebound: stamp.version };
      update(state, request, { decision }, stamp);
      // Whoever keeps bookings warm must read them again.
      state.worldVersion = stamp.version;
    },
    disclose: (data, viewer) => ownRecord(viewer, data) && { request: data.request },
  },
  TimelineFrozen: { evolve: (state, { until }, set) => setFreeze(state, { until, set }, set), disclose: toAll },
  TimelineUnfrozen: { evolve: (state, _, stamp) => setFreeze(state, undefined, stamp), disclose: toAll },
};
