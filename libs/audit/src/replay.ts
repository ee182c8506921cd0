import {
  Booked,
  bookingOf,
  DECISION_EVENT_TYPES,
  type Decision,
  emptyPlan,
  evolve,
  fork,
  isFrozen,
  oldestUndecided,
  placementOf,
  type PlanEvent,
  type PlanState,
  recordOf,
  requestOf,
  type RequestRecord,
  samePlacement,
  upcast,
} from '#domain';
import { DEFAULT_EFFORT, ENGINE_VERSION, Timeline } from '#satrn';
import { formatInstant, type Result } from '#schema';
import type { Recorded } from '#store';
import type { Finding } from './audit.js';

/** A decision that obeys every rule, but that the engine of this release was not asked to make again. */
export interface OnlyVerified {
  version: number;
  request: string;
  /** Another version of the engine made it, it came from a branch or the optimiser, or the engine had failed. */
  why: 'engine' | 'given' | 'failed';
  engineVersion: string;
}

export interface Tally {
  decisions: number;
  /** How many of them the engine made again, with the same answer. */
  repeated: number;
  onlyVerified: OnlyVerified[];
}

const ENGINE = { version: ENGINE_VERSION, effort: DEFAULT_EFFORT, Timeline };

/** Folds a plan's events and checks each decision, at a cost that follows the request and not the timeline. */
export class Replay {
  readonly tally: Tally = { decisions: 0, repeated: 0, onlyVerified: [] };
  private readonly state = emptyPlan();
  /** Dropped when the world changes, and built again for the next decision. */
  private booked: Booked | undefined;

  step(stored: Recorded): Finding | undefined {
    const event = upcast(stored);
    try {
      const fault = this.check(event);
      if (!fault) this.apply(event);
      return fault;
    } catch (error) {
      return { check: 'event', message: `It makes no sense where it stands: ${(error as Error).message}` };
    }
  }

  private apply(event: Recorded & PlanEvent): void {
    const { state } = this;
    const { worldVersion } = state;
    evolve(state, event);
    if (state.worldVersion !== worldVersion) this.booked = undefined;
    if (!this.booked || state.timelineVersion !== event.version) return;
    const data: { request?: string; requests?: string[] } = event.data as object;
    for (const id of data.requests ?? (data.request === undefined ? [] : [data.request])) {
      const record = recordOf(state, id);
      if (record.status === 'scheduled') this.booked.add(bookingOf(state, record));
      else this.booked.remove(id);
    }
  }

  private check(event: Recorded & PlanEvent): Finding | undefined {
    const { state } = this;
    const queued = DECISION_EVENT_TYPES.includes(event.type);
    const displaces = ['RequestMoved', 'RequestDropped', 'RequestWithdrawn'].includes(event.type);
    if (!queued && !displaces && event.type !== 'RequestKept') return undefined;
    const { request: id } = event.data as { request: string };
    const broke = (message: string): Finding => ({ check: 'rules', message: `Request "${id}" ${message}` });
    if (queued && oldestUndecided(state)?.id !== id) return broke('was not the next to be decided.');
    if (displaces && isFrozen(state, recordOf(state, id))) return broke('was frozen.');
    if (event.type === 'RequestWithdrawn') return undefined;

    const after = fork(state);
    evolve(after, event);
    const record = recordOf(after, id);
    const placement = placementOf(after, record);
    const booked = (this.booked ??= new Booked(state, ENGINE));
    const [violation] = placement ? booked.check({ request: requestOf(after, record), placement }) : [];
    if (violation) return broke(`breaks a rule: ${violation.message}.`);
    if (event.type === 'RequestKept') return undefined;
    if (isFrozen(after, record)) return broke('was placed where the timeline was frozen.');
    this.tally.decisions++;
    return this.decideAgain(booked, after, record);
  }

  private decideAgain(booked: Booked, after: PlanState, record: RequestRecord): Finding | undefined {
    const { engineVersion, effortLimit, given, decided } = record.decision as Decision;
    const why = given ? 'given' : record.status === 'failed' ? 'failed' : engineVersion !== ENGINE_VERSION && 'engine';
    if (why) {
      this.tally.onlyVerified.push({ version: decided.version, request: record.id, why, engineVersion });
      return undefined;
    }
    const again = booked.decide(requestOf(after, record), record.handPins, effortLimit);
    const placement = placementOf(after, record);
    if (again.status === record.status && (again.status !== 'scheduled' || samePlacement(again.placement, placement))) {
      this.tally.repeated++;
      return undefined;
    }
    const recorded = placement ? `scheduled at ${formatInstant(placement.start)}` : record.status;
    return {
      check: 'replay',
      message: `Request "${record.id}" is recorded as ${recorded}, but SATRN ${answerOf(again, placement?.start)}.`,
    };
  }
}

function answerOf(result: Result, recordedStart: number | undefined): string {
  if (result.status !== 'scheduled') return result.status === 'rejected' ? 'rejects it' : 'leaves it undecided';
  const { start } = result.placement;
  return start === recordedStart ? 'places it otherwise' : `schedules it at ${formatInstant(start)}`;
}
