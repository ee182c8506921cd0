import {
  decide,
  emptyPlan,
  evolve,
  fork,
  type NewEvent,
  oldestUndecided,
  type Outcome,
  type PlanState,
  planStream,
  queuedCount,
  recordDecision,
  type RequestRecord,
  requestsInOrder,
  SCHEDULER,
} from '#domain';
import { DEFAULT_EFFORT, ENGINE_VERSION } from '#satrn';
import { type Change, type EventStore, type Stream, VersionConflictError } from '#store';
import { Bookings, failure } from './bookings.js';
import { type Casualty, type DecisionReport, NOT_SOLVING, type TurnReport } from './turn.js';

/** A turn begins no further request after this long, so that decisions come out steadily and other plans get in. */
const TURN_MILLISECONDS = 50;

export interface DeskOptions {
  effort?: number;
  /** See `WorkerData`. */
  solving: Int32Array;
  /** A snapshot to go on from. */
  state?: PlanState;
}

interface Solved {
  record: RequestRecord;
  outcome: Outcome;
  milliseconds: number;
}

/** A decision is recorded under the id of the command that asked for it, which ties the two together in the history. */
type Draft = Solved & { commandId: string };

/** Decides one plan's waiting requests, oldest first, and commits the decisions in groups. */
export class PlanDesk {
  loadMilliseconds = 0;
  private readonly stream: Stream;
  private readonly effort: number;
  private readonly state: PlanState;
  private bookings: Bookings | undefined;
  private lastCommand = { id: '', first: 0, last: 0 };

  constructor(
    store: Pick<EventStore, 'stream'>,
    plan: string,
    private readonly options: DeskOptions,
  ) {
    this.stream = store.stream(planStream(plan));
    this.state = options.state ?? emptyPlan();
    this.effort = options.effort ?? DEFAULT_EFFORT;
  }

  async takeTurn(casualty?: Casualty): Promise<TurnReport> {
    const began = performance.now();
    await this.catchUp();
    const solved = this.solveSome(casualty, began);
    const drafts: Draft[] = [];
    for (const each of solved) drafts.push({ ...each, commandId: await this.commandOf(each.record) });
    const { recorded, conflicts } = await this.commit(drafts);
    const decisions = drafts.slice(0, recorded).map(reportOf);
    return { decisions, conflicts, version: this.state.version, waiting: queuedCount(this.state) };
  }

  private async catchUp(): Promise<void> {
    for await (const events of this.stream.readChanges(this.state.version)) {
      for (const event of events) evolve(this.state, event);
    }
  }

  private solveSome(casualty: Casualty | undefined, began: number): Solved[] {
    const oldest = oldestUndecided(this.state);
    if (!oldest) return [];
    if (oldest.position === casualty?.position) return this.giveUp(oldest, casualty.message);
    try {
      Atomics.store(this.options.solving, 0, oldest.position);
      if (!this.bookings?.canFollow(this.state)) this.bookings = new Bookings(this.state);
      this.bookings.follow(this.state);
      this.loadMilliseconds = Math.max(this.loadMilliseconds, performance.now() - began);
      return this.solveWith(this.bookings, casualty);
    } catch (error) {
      return this.giveUp(oldest, `The engine could not load the plan: ${(error as Error).message}`);
    } finally {
      Atomics.store(this.options.solving, 0, NOT_SOLVING);
    }
  }

  private solveWith(bookings: Bookings, casualty: Casualty | undefined): Solved[] {
    const solved: Solved[] = [];
    const deadline = performance.now() + TURN_MILLISECONDS;
    for (const record of requestsInOrder(this.state, this.state.queueHead)) {
      if (record.status !== 'queued') continue;
      if (record.position === casualty?.position) break;
      Atomics.store(this.options.solving, 0, record.position);
      const start = performance.now();
      const outcome = bookings.decide(this.state, record, this.effort);
      const end = performance.now();
      solved.push({ record, outcome, milliseconds: end - start });
      if (end > deadline || !bookings.canFollow(this.state)) break;
    }
    return solved;
  }

  private giveUp(record: RequestRecord, message: string): Solved[] {
    this.bookings = undefined;
    return [{ record, outcome: failure(record, message), milliseconds: 0 }];
  }

  /** Records as many of the drafts, from the first, as still hold. Edits that land meanwhile cost no second solve. */
  private async commit(drafts: readonly Draft[]): Promise<{ recorded: number; conflicts: number }> {
    const readVersion = this.state.version;
    for (let conflicts = 0; drafts.length > 0; conflicts++) {
      if (conflicts > 0) await this.catchUp();
      const changes = this.changesOf(drafts, readVersion);
      try {
        for (const event of await this.stream.append(this.state.version, changes)) evolve(this.state, event);
      } catch (error) {
        if (error instanceof VersionConflictError) continue;
        throw error;
      }
      const requests = drafts.map(({ record }) => record.id);
      if (changes.length === drafts.length) this.bookings?.confirm(this.state, requests);
      return { recorded: changes.length, conflicts };
    }
    return { recorded: 0, conflicts: 0 };
  }

  private changesOf(drafts: readonly Draft[], readVersion: number): Change<NewEvent>[] {
    const changes: Change<NewEvent>[] = [];
    const at = new Date().toISOString();
    const state = fork(this.state);
    for (const { record, outcome, commandId } of drafts) {
      if (state.requests.get(record.id)?.position !== record.position) break;
      const basis = { readVersion, engineVersion: ENGINE_VERSION, effortLimit: this.effort };
      const context = { actor: SCHEDULER, at, commandId, newId: () => crypto.randomUUID().replaceAll('-', '') };
      const decided = decide(state, context, (transaction) => recordDecision(transaction, outcome, basis));
      if (decided.refusal) break;
      const cause = { actor: SCHEDULER.user, at, commandId };
      for (const event of decided.events) evolve(state, { ...event, ...cause, version: state.version + 1 });
      changes.push({ ...cause, events: decided.events });
      // The next request was decided with this one booked.
      readVersion = state.version;
    }
    return changes;
  }

  private async commandOf({ submitted: { version } }: RequestRecord): Promise<string> {
    if (version < this.lastCommand.first || version > this.lastCommand.last) {
      const event = await this.stream.get(version);
      this.lastCommand = { id: event?.commandId ?? '', first: version, last: version + (event?.remaining ?? 0) };
    }
    return this.lastCommand.id;
  }
}

function reportOf({ record, outcome, milliseconds, commandId }: Draft): DecisionReport {
  return {
    request: record.id,
    status: outcome.status,
    commandId,
    solveMilliseconds: milliseconds,
    latencyMilliseconds: Math.max(0, Date.now() - Date.parse(record.submitted.at)),
    fault: outcome.status === 'failed' ? outcome.message : undefined,
  };
}
