import { randomUUID } from 'node:crypto';
import {
  type Actor,
  decide,
  type Decider,
  DECISION_EVENT_TYPES,
  markBroken,
  mayBreak,
  type PlanState,
  planStream,
  rebindTimeline,
  receiptOf,
  type Refusal,
  Viewer,
  worldOf,
} from '#domain';
import type { Logger } from '#service';
import { evolveStored, PlanStates, type Recorded, type StoreEvent } from '#store';
import type { Environment } from '../environment.js';
import { Refused } from '../graphql/errors.js';
import { Feed } from '../live/feed.js';
import { commandSeconds } from '../operations/metrics.js';
import { Aggregate, type Job } from '../storage/aggregate.js';
import type { Workshop } from '../workshop/workshop.js';
import { Past } from './past.js';
import { Surveyor } from './surveyor.js';

export interface Order {
  actor: Actor;
  commandId?: string;
  reason?: string;
  /** The command reads no placement, so it need not be decided again when the scheduler has written first. */
  ignoresDecisions?: boolean;
}

export interface Committed {
  /** The version of the command's last event or, if it had none, the plan's. */
  version: number;
  events: Recorded[];
  /** The command had taken effect before, and `events` are those of the first time. */
  repeated: boolean;
}

const isDecision = ({ type }: StoreEvent): boolean => DECISION_EVENT_TYPES.includes(type);

/** A plan in memory: its state, the way to change it, its live feed and its past. */
export class OpenPlan {
  readonly feed: Feed;
  readonly past: Past;
  usedAt = Date.now();
  private readonly closing = new AbortController();

  private constructor(
    readonly id: string,
    readonly aggregate: Aggregate<PlanState>,
    states: PlanStates,
    /** The version of the snapshot that it was read from, or 0. */
    readonly snapshotVersion: number,
    private readonly workshop: Workshop,
    private readonly logger: Logger,
  ) {
    this.feed = new Feed(aggregate);
    this.past = new Past(aggregate, states);
    aggregate.follow(this.closing.signal).catch((err: unknown) => {
      logger.error({ err, plan: id }, 'cannot read a plan');
      this.feed.wake();
    });
  }

  static async load(id: string, { store, logger }: Environment, workshop: Workshop): Promise<OpenPlan> {
    const [stream, states] = [store.stream(planStream(id)), new PlanStates(store, id)];
    const aggregate = new Aggregate(stream, await states.recent(), (state, event) =>
      evolveStored(stream.name, state, event),
    );
    const snapshotVersion = aggregate.state.version;
    await aggregate.catchUp();
    return new OpenPlan(id, aggregate, states, snapshotVersion, workshop, logger);
  }

  get state(): PlanState {
    return this.aggregate.state;
  }

  viewer(actor: Actor): Viewer {
    return new Viewer(this.state, actor);
  }

  /** Resolves once the command's events are durable, or throws its refusal. */
  async commit(
    { actor, commandId = randomUUID(), reason, ignoresDecisions }: Order,
    decider: Decider,
  ): Promise<Committed> {
    const name = { actor: actor.user, commandId };
    const timed = commandSeconds.startTimer();
    const live = this.state;
    const surveyor = new Surveyor(this.workshop, this.id, actor);
    let read = { durable: 0, drafted: 0, timeline: 0 };
    const job: Job<PlanState, Recorded[] | Refusal | 'repeated'> = {
      survives: ignoresDecisions ? isDecision : undefined,
      decide(state) {
        read = { durable: live.version, drafted: state.version, timeline: state.timelineVersion };
        if (receiptOf(state, name)) return { answer: () => 'repeated' };
        const at = new Date().toISOString();
        const decided = decide(state, { actor, at, commandId, ...surveyor.context() }, decider);
        if (decided.refusal) return { answer: () => decided.refusal };
        const change = decided.events.length > 0 ? { ...name, at, reason, events: decided.events } : undefined;
        return { change, answer: (events) => events };
      },
    };
    const outcome = await surveyor.run(() => this.aggregate.commit(job));
    if (outcome !== 'repeated' && !Array.isArray(outcome)) {
      timed({ outcome: outcome.kind });
      throw new Refused(outcome);
    }
    timed({ outcome: 'committed' });
    const repeated = outcome === 'repeated';
    const receipt = receiptOf(this.state, name);
    const events = repeated ? await this.aggregate.read(receipt?.first ?? 1, receipt?.last ?? 0) : outcome;
    const version = events.at(-1)?.version ?? this.state.version;
    if (!repeated && events.length > 0) {
      const queues = events.at(-1)?.type === 'RequestSubmitted';
      this.logger[queues ? 'info' : 'debug']({ ...name, plan: this.id, version, events: events.length }, 'committed');
    }
    // Decisions that got in ahead of a change of the world were made in the old one, and that change never saw them.
    const overtaken = !repeated && events[0]?.version > read.drafted + 1;
    const unsurveyed = !repeated && read.timeline > (surveyor.readVersion ?? Infinity);
    if ((overtaken || unsurveyed) && events.some((event) => mayBreak(this.state, event))) {
      if (overtaken) await this.rebindBetween(actor, read.durable, events[0].version - 1);
      await this.commit({ actor, ignoresDecisions: true }, markBroken);
    }
    return { version, events, repeated };
  }

  /** Brings into today's world the placements that were decided after one version and up to another. */
  private async rebindBetween(actor: Actor, after: number, version: number): Promise<void> {
    const former = { world: worldOf(await this.past.stateAt(version)), version };
    await this.commit({ actor, ignoresDecisions: true }, (transaction) =>
      rebindTimeline(transaction, former, (decided) => decided > after && decided <= version),
    );
  }

  close(): void {
    this.closing.abort();
  }
}
