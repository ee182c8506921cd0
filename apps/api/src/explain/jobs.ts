/** These run in the workshop. They record nothing. */
import { type Advice, advise } from '#advice';
import {
  accessTo,
  type Actor,
  bookingOf,
  fork,
  isClosed,
  isFrozen,
  occurrencesIn,
  pinRequest,
  type PinSet,
  pinSetOf,
  placementOf,
  type PlanState,
  recordOf,
  refuse,
  refuseAsInvalid,
  Refused,
  requestDocOf,
  requestOf,
  type RequestRecord,
  scheduledRequests,
  submitRequest,
  Transaction,
  Viewer,
  viewOccurrence,
  worldOf,
} from '#domain';
import { Timeline } from '#satrn';
import type { RequestDoc } from '#schema';
import type { Booking } from '#verify';
import { randomId } from '../storage/ids.js';
import { type Bench, contextFor } from '../workshop/bench.js';
import { discloseAdvice } from './disclosure.js';
import { editsOf } from './edits.js';

/** A request with the revisions that it is explained by, which need not be in the plan. */
interface Subject {
  record: RequestRecord;
  pinSet: PinSet;
}

/** It has been trimmed for whoever asked. */
export interface Finding extends Subject {
  version: number;
  advice: Advice;
  /** For each fix. */
  edits: object[][];
}

/** A state in which the subject's revisions can be looked up. */
export function stateWith(state: PlanState, { pinSet }: Subject): PlanState {
  const forked = fork(state);
  forked.pinSets.set(pinSet.id, pinSet);
  return forked;
}

export async function dryRun(
  bench: Bench,
  { actor, doc, team, explain }: { actor: Actor; doc: RequestDoc; team?: string; explain: boolean },
): Promise<Finding> {
  const state = await bench.latest();
  const transaction = new Transaction(state, contextFor(actor));
  submitRequest(transaction, doc, { team, maxQueuedPerTeam: Infinity });
  const record = recordOf(transaction.state, doc.id.normalize());
  const subject = { record, pinSet: pinSetOf(transaction.state, record.pinSet) };
  return inquire(bench, new Viewer(state, actor), subject, { brief: !explain });
}

export async function explain(
  bench: Bench,
  { actor, request, task }: { actor: Actor; request: string; task?: string },
): Promise<Finding> {
  const state = await bench.latest();
  const viewer = new Viewer(state, actor);
  const record = state.requests.get(request);
  if (!record || accessTo(viewer, record) === 'none')
    refuse({ kind: 'notFound', message: `There is no request with the id "${request}".` });
  if (accessTo(viewer, record) !== 'all')
    refuse({ kind: 'forbidden', message: `Request "${request}" is another team's, so you see only its times.` });
  if (task !== undefined) {
    const placement = placementOf(state, record);
    if (!placement) refuseAsInvalid(`Request "${request}" is ${record.status}, so it has no tasks.`);
    if (![...occurrencesIn(viewOccurrence(viewer, record, placement))].some(({ id }) => id === task))
      refuse({ kind: 'notFound', message: `There is no task with the id "${task}".` });
  }
  const pinSet = (record.status !== 'scheduled' && todaysPins(viewer, record)) || pinSetOf(state, record.pinSet);
  return inquire(bench, viewer, { record: { ...record, pinSet: pinSet.id }, pinSet }, { task });
}

/** What rescheduling would pin. A queued request keeps its own, as does one whose models are now a faulty draft. */
function todaysPins(viewer: Viewer, record: RequestRecord): PinSet | undefined {
  if (record.status === 'queued') return undefined;
  try {
    return pinRequest(viewer, requestDocOf(viewer.state, record), randomId).pinSet;
  } catch (error) {
    // What a closed request pinned may have been deleted since.
    if (error instanceof Refused && !isClosed(record)) return undefined;
    throw error;
  }
}

function inquire(bench: Bench, asker: Viewer, subject: Subject, asked: { task?: string; brief?: boolean }): Finding {
  const { state } = asker;
  const { record } = subject;
  const viewer = asker.of(stateWith(state, subject));
  const request = requestOf(viewer.state, record);
  const { timeline, ...booked } = bookedIn(state);
  // The freeze came after a frozen request, so it is no reason for where that is.
  const notBefore = isFrozen(state, record) ? undefined : state.freeze?.until;
  const options = { effort: bench.engine.effort, pins: record.handPins, notBefore };
  const full = asked.brief
    ? { ...timeline.decide(request, options), fixes: [], delays: [], passedOver: [] }
    : advise(timeline, request, { ...options, ...booked, world: worldOf(state), task: asked.task });
  const advice = discloseAdvice(viewer, record, full);
  const edits = advice.status === 'scheduled' ? [] : advice.fixes.map((fix) => editsOf(state, request, fix));
  return { ...subject, version: state.version, advice, edits };
}

interface Booked {
  timeline: Timeline;
  bookings: Booking[];
  immovable: Set<string>;
}

/** An editor asks for a dry run at every change, so the timeline is kept while it holds. */
const kept = new WeakMap<PlanState, { version: number; booked: Booked }>();

function bookedIn(state: PlanState): Booked {
  const version = Math.max(state.worldVersion, state.timelineVersion);
  const known = kept.get(state);
  if (known?.version === version) return known.booked;
  const records = scheduledRequests(state);
  const bookings = records.map((record) => bookingOf(state, record));
  const timeline = new Timeline(worldOf(state));
  for (const { request, placement } of bookings) timeline.book(request, placement);
  const immovable = new Set(records.filter((record) => isFrozen(state, record)).map(({ id }) => id));
  const booked = { timeline, bookings, immovable };
  kept.set(state, { version, booked });
  return booked;
}
