import {
  type Outcome,
  placementOf,
  type PlanState,
  requestOf,
  type RequestRecord,
  scheduledRequests,
  worldOf,
} from '#domain';
import { Timeline } from '#satrn';
import type { Occurrence, Request } from '#schema';
import { Verifier } from '#verify';

/** Marks a booking whose decision is not in the store, so that it matches no record. */
const UNRECORDED = -1;

/** The engine's and the verifier's view of one plan's timeline, kept warm from one request to the next. */
export class Bookings {
  private readonly timeline: Timeline;
  private readonly verifier: Verifier;
  /** For each booked request, the version of the event that placed it. */
  private readonly booked = new Map<string, number>();
  private readonly worldVersion: number;
  private timelineVersion = UNRECORDED;
  private sound = true;

  constructor(state: PlanState) {
    const world = worldOf(state);
    this.timeline = new Timeline(world);
    this.verifier = new Verifier(world);
    this.worldVersion = state.worldVersion;
  }

  /** Whether `follow` can bring these bookings in line with a state. If not, they must be built afresh. */
  canFollow(state: PlanState): boolean {
    return this.sound && state.worldVersion === this.worldVersion;
  }

  /** Costs nothing unless someone else has changed the timeline, or a decision made here was not recorded. */
  follow(state: PlanState): void {
    if (state.timelineVersion === this.timelineVersion) return;
    const scheduled = new Map(scheduledRequests(state).map((record) => [record.id, record]));
    for (const [id, version] of this.booked) {
      if (scheduled.get(id)?.decision?.decided.version !== version) this.remove(id);
    }
    for (const record of scheduled.values()) {
      const placement = this.booked.has(record.id) ? undefined : placementOf(state, record);
      if (placement) this.add(requestOf(state, record), placement, record.decision?.decided.version);
    }
    this.timelineVersion = state.timelineVersion;
  }

  /** Decides a request and, if the verifier agrees with the placement, books it. */
  decide(state: PlanState, record: RequestRecord, effort: number): Outcome {
    try {
      const request = requestOf(state, record);
      const result = this.timeline.decide(request, { effort, notBefore: state.freeze?.until });
      if (result.status !== 'scheduled') return result;
      const [violation] = this.verifier.check(request, result.placement);
      if (violation) return failure(record, `The verifier refused the engine's placement: ${violation.message}`);
      this.timelineVersion = UNRECORDED;
      this.add(request, result.placement);
      return result;
    } catch (error) {
      // The engine may have been stopped half way through a change to its profiles.
      this.sound = false;
      return failure(record, `The engine crashed: ${(error as Error).message}`);
    }
  }

  /** Notes that all that was decided here is now in the state, which has had no other change to its timeline. */
  confirm(state: PlanState, requests: readonly string[]): void {
    for (const id of requests) {
      if (this.booked.has(id)) this.booked.set(id, state.requests.get(id)?.decision?.decided.version ?? UNRECORDED);
    }
    this.timelineVersion = state.timelineVersion;
  }

  private add(request: Request, placement: Occurrence, version = UNRECORDED): void {
    this.timeline.book(request, placement);
    this.verifier.add(request, placement);
    this.booked.set(request.id, version);
  }

  private remove(id: string): void {
    this.timeline.remove(id);
    this.verifier.remove(id);
    this.booked.delete(id);
  }
}

export function failure({ id }: RequestRecord, message: string): Outcome {
  return { request: id, status: 'failed', message };
}
