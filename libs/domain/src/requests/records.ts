import type { Instant, Occurrence, Reason, RequestDoc } from '#schema';
import type { Stamp } from '../plan/event.js';
import { type Table, tally } from '../plan/table.js';
import { type PinsState, usePins } from './pins.js';

/** A request is `lifted` only between two events of one command, so no reader ever meets one. */
export type RequestStatus =
  'queued' | 'scheduled' | 'rejected' | 'undecided' | 'failed' | 'withdrawn' | 'cancelled' | 'lifted';

/** Why a request was decided outside the queue. */
export type Cause = 'reschedule' | 'pin' | 'repair' | 'merge' | 'optimization';

/** What a person has fixed of one occurrence. */
export interface HandPin {
  task: string;
  start?: Instant;
  end?: Instant;
  choices?: readonly number[];
}

/** What it takes to make the same decision again. */
export interface Basis {
  /** The version of the plan that the scheduler read. */
  readVersion: number;
  engineVersion: string;
  effortLimit: number;
}

export interface Decision extends Basis {
  decided: Stamp;
  effort?: number;
  /** In the names of its own day; `placementOf` gives today's. */
  placement?: Occurrence;
  reasons: readonly Reason[];
  cause?: Cause;
  /** It came from a branch or the optimiser, and was only verified. */
  given?: true;
  /** The version at which the placement was last written afresh, whose names it then has. */
  rebound?: number;
}

/** Who asked for a request on the branch that it was merged from. The version is of that plan. */
export interface RequestOrigin extends Omit<Stamp, 'pushed'> {
  plan: string;
}

export interface RequestRecord {
  id: string;
  /** In the names of its own day; `requestDocOf` gives today's. */
  doc: RequestDoc;
  team?: string;
  submitted: Stamp;
  origin?: RequestOrigin;
  pinSet: string;
  /** Its key in the queue. */
  position: number;
  status: RequestStatus;
  decision?: Decision;
  handPins?: readonly HandPin[];
  /** Why it cannot stay where it is, since the world changed. It holds its resources until it is mended. */
  broken?: { reasons: readonly Reason[]; marked: Stamp };
  /** The event that withdrew or cancelled it. */
  closed?: Stamp;
}

export interface RequestsState {
  requests: Table<string, RequestRecord>;
  /** The ids of all requests, in the order in which they are decided. None before `queueHead` is still queued. */
  queue: Table<number, string>;
  queueHead: number;
  queueTail: number;
  /** Requests of no team count under the empty name. */
  queuedByTeam: Table<string, number>;
  /** The version at which a placement was last added, moved or removed. */
  timelineVersion: number;
  /** The version at which a request was last changed by anything but the scheduler's decision. */
  rearrangedVersion: number;
  /** The latest position that a scheduled request has had. */
  lastPlaced: number;
  brokenCount: number;
}

/** A live request is on the timeline or on its way there, so what it pins must stay whole. */
export function isLive({ status }: RequestRecord): boolean {
  return status === 'queued' || status === 'scheduled' || status === 'lifted';
}

export function isClosed({ status }: RequestRecord): boolean {
  return status === 'withdrawn' || status === 'cancelled';
}

/** For ids that the state or an event gave. */
export function recordOf(state: RequestsState, id: string): RequestRecord {
  const record = state.requests.get(id);
  if (!record) throw new Error(`The plan has no request ${id}.`);
  return record;
}

export function lastChangeOf({ closed, decision, submitted }: RequestRecord): Stamp {
  return closed ?? decision?.decided ?? submitted;
}

/** Every change to a request goes through here, which keeps the queue and the counts true. */
export function putRequest(state: RequestsState & PinsState, record: RequestRecord, stamp: Stamp): void {
  const old = state.requests.get(record.id);
  const count = (request: RequestRecord, by: 1 | -1): void => {
    if (isLive(request)) usePins(state, request.pinSet, by);
    if (request.status === 'queued') tally(state.queuedByTeam, request.team ?? '', by);
    if (request.status === 'scheduled') state.timelineVersion = stamp.version;
    if (request.broken) state.brokenCount += by;
  };
  if (record.status === 'scheduled') state.lastPlaced = Math.max(state.lastPlaced, record.position);
  count(record, 1);
  if (old) count(old, -1);
  state.requests.set(record.id, record);
  if (old?.position !== record.position) {
    if (old) state.queue.delete(old.position);
    state.queue.set(record.position, record.id);
    state.queueTail = Math.max(state.queueTail, record.position + 1);
  }
  while (state.queueHead < state.queueTail && requestAt(state, state.queueHead)?.status !== 'queued') state.queueHead++;
}

function requestAt(state: RequestsState, position: number): RequestRecord | undefined {
  const id = state.queue.get(position);
  return id === undefined ? undefined : state.requests.get(id);
}

export function oldestUndecided(state: RequestsState): RequestRecord | undefined {
  return requestAt(state, state.queueHead);
}

export function* requestsInOrder(state: RequestsState, from = 0): Generator<RequestRecord> {
  for (let position = from; position < state.queueTail; position++) {
    const record = requestAt(state, position);
    if (record) yield record;
  }
}

export function scheduledRequests(state: RequestsState): RequestRecord[] {
  return [...requestsInOrder(state)].filter(({ status }) => status === 'scheduled');
}

export function queuedCount(state: RequestsState): number {
  return [...state.queuedByTeam.values()].reduce((sum, count) => sum + count, 0);
}
